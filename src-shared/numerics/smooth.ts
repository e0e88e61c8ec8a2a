import { scaled } from './day-planes';
import type { Shape } from './grid';
import { solve } from './solve';
import { typicalPositive, weightedMean } from './statistics';
import { NO_STENCIL, stiffnessOf, type Stencil } from './stencil';

/**
 * Replaces noisy values by the posterior mean under the stencil's prior, about their own mean. `weights` are inverse
 * variances, 0 in gaps. Values must be finite there too. The nearer the first guess, the fewer the iterations;
 * it is overwritten too.
 */
export function smooth(
  values: Float32Array,
  weights: Float32Array,
  shape: Shape,
  stencil: Stencil,
  firstGuess = values,
): void {
  const typicalWeight = typicalPositive(weights);
  if (typicalWeight === 0) {
    values.fill(0);
    return;
  }
  const centre = stencil.level > 0 ? weightedMean(values, weights) : 0;
  solve({ shape, stencil, weights, values, centre, ...stiffnessOf(stencil, typicalWeight) }, firstGuess);
  values.set(firstGuess);
}

const FILL_STIFFNESS = 1e4;
const HOLD_WEIGHT = 1e3 * FILL_STIFFNESS;

/** Stretches a membrane over the cells whose `known` is 0, in place. `cellAspect` is a cell's height over its width. */
export function fillGaps(values: Float32Array, known: Float32Array, shape: Shape, cellAspect = 1): void {
  if (!known.includes(0)) return;
  // About their own level, which single precision could not hold so stiffly.
  const level = weightedMean(values, known);
  const filled = scaled(values, 1, -level);
  const weights = new Float32Array(known.length);
  for (let cell = 0; cell < known.length; cell++) if (known[cell] > 0) weights[cell] = HOLD_WEIGHT;
  const stencil = { ...NO_STENCIL, rows: FILL_STIFFNESS / cellAspect, cols: FILL_STIFFNESS * cellAspect };
  smooth(filled, weights, shape, stencil);
  for (let cell = 0; cell < values.length; cell++) if (known[cell] === 0) values[cell] = filled[cell] + level;
}
