import { closeLoops } from './cycle-flow';
import { flood } from './flood';
import { sizeOf, type Shape } from './grid';
import { CYCLE_RAD, nearestCycles, wrap } from './phase';

/** Keeps cuts through a gap short, without making them dearer than any through data. */
const GAP_WEIGHT = 1e-3;

/** Gives each cell of quality 0 the phase of the nearest other one, in place. */
export function bridgeGaps(phaseRad: Float32Array, quality: Float32Array, shape: Shape): void {
  if (!quality.includes(0)) return;
  flood(
    shape,
    (cell) => quality[cell] > 0,
    (cell, from) => (phaseRad[cell] = phaseRad[from]),
  );
}

/**
 * Unwraps in place, by whole cycles only. `quality` runs from 0 to 1, and cuts go where it is low. Cells of quality 0
 * are gaps: they are bridged, so that the two shores of a gap come out closest together. `expectedRad` is laid out as
 * `Steps` are.
 */
export function unwrap(phaseRad: Float32Array, quality: Float32Array, shape: Shape, expectedRad?: Float32Array): void {
  const size = sizeOf(shape);
  const { cols } = shape;
  if (!quality.some((value) => value > 0)) {
    phaseRad.fill(0);
    return;
  }
  bridgeGaps(phaseRad, quality, shape);

  const wrappedRad = new Float32Array(2 * size);
  const weights = new Float32Array(2 * size);
  function measure(step: number, from: number, to: number): void {
    wrappedRad[step] = wrap(phaseRad[to] - phaseRad[from] - (expectedRad?.[step] ?? 0));
    weights[step] = GAP_WEIGHT + (2 * quality[from] * quality[to]) / (quality[from] + quality[to] || 1);
  }
  for (let cell = 0; cell < size; cell++) {
    if (cell % cols < cols - 1) measure(2 * cell, cell, cell + 1);
    if (cell < size - cols) measure(2 * cell + 1, cell, cell + cols);
  }

  const cycles = closeLoops({ shape, wrappedRad, expectedRad, weights });
  for (let cell = 1; cell < size; cell++) {
    const from = cell < cols ? cell - 1 : cell - cols;
    const step = cell < cols ? 2 * from : 2 * from + 1;
    const reachedRad = phaseRad[from] + (expectedRad?.[step] ?? 0) + wrappedRad[step] + CYCLE_RAD * cycles[step];
    phaseRad[cell] += CYCLE_RAD * nearestCycles(reachedRad - phaseRad[cell]);
  }
}
