import { setSum } from './day-planes';
import { sizeOf, type Shape } from './grid';
import { nearestCycles } from './phase';
import { blur } from './phasor-windows';
import { seededRandom, type Random } from './random';
import { evenSample, median } from './statistics';
import { wholeTwin } from './twins';
import { unwrap } from './unwrap';

export interface Phases {
  phaseRad: Float32Array;
  /** From 0 in gaps to 1. */
  quality: Float32Array;
}

const DRAWS = 6;
/** A step this near to half a cycle could have gone the other way. */
const STEEP_RAD = 2.2;
/** Of the steps' RMS: steps are not independent, so the whole of it would raise many false alarms. */
const SHAKE_SHARE = 0.7;
/** A cell's slip counts if this share of the cells around it slipped too. Fresh noise alone flips single cells. */
const SLIPPED_AROUND = { shaken: 0.2, redrawn: 0.45 };

/** Writes the summed squares of the steps between cells with data, and the numbers of steep ones and of all. */
const sumSteps = wholeTwin(
  'sumSteps',
  ['reads', 'reads', 'fills'],
  (phaseRad: Float32Array, quality: Float32Array, sums: Float32Array, rows: number, cols: number, steepRad: number) => {
    let [squares, steep, count] = [0, 0, 0];
    for (const step of [1, cols]) {
      for (let cell = step; cell < rows * cols; cell++) {
        if (quality[cell] === 0 || quality[cell - step] === 0 || (step < cols && cell % cols === 0)) continue;
        const stepRad = Math.abs(phaseRad[cell] - phaseRad[cell - step]);
        squares += stepRad * stepRad;
        if (stepRad > steepRad) steep++;
        count++;
      }
      if (cols === 1) break;
    }
    sums.set([squares, steep, count]);
  },
);

/** Of the steps between cells with data: their RMS, and the share that is steep. */
export function stepsOf({ phaseRad, quality }: Phases, { rows, cols }: Shape) {
  const sums = new Float32Array(3);
  sumSteps(phaseRad, quality, sums, rows, cols, STEEP_RAD);
  const [squares, steep, count] = sums;
  return { rmsRad: Math.sqrt(squares / (count || 1)), steepShare: steep / (count || 1) };
}

/** With fewer steep steps than this, cuts are short and safe. */
export const SAFE_STEEP_SHARE = 0.001;

/** The whole cycles by which each cell of `after` differs from `before`, beyond what most cells do. 0 in the gaps of either. */
export function slipsBetween(before: Phases, after: Phases): Float32Array {
  const isSeen = (cell: number) => before.quality[cell] > 0 && after.quality[cell] > 0;
  const stepsRad = new Float32Array(after.phaseRad.length);
  setSum(stepsRad, after.phaseRad, before.phaseRad, 1, -1);
  const usualRad =
    median(
      evenSample(stepsRad.length, 500)
        .filter(isSeen)
        .map((cell) => stepsRad[cell]),
    ) || 0;
  for (let cell = 0; cell < stepsRad.length; cell++)
    stepsRad[cell] = isSeen(cell) ? nearestCycles(stepsRad[cell] - usualRad) : 0;
  return stepsRad;
}

/** The share of the cells that took another cycle, each counted once for every cycle. */
export function slippedShare(slips: Float32Array): number {
  let total = 0;
  for (let cell = 0; cell < slips.length; cell++) total += Math.abs(slips[cell]);
  return total / slips.length;
}

/**
 * How often each cell of an unwrapped field, or one near it, takes another cycle when it is unwrapped again with every
 * step expected to be a random one of the usual size. `redraw` may give wrapped phases with fresh noise for each time.
 */
export function slipRisk(unwrapped: Phases, shape: Shape, redraw?: (random: Random) => Phases): Float32Array {
  const random = seededRandom(sizeOf(shape));
  const shakeRad = SHAKE_SHARE * stepsOf(unwrapped, shape).rmsRad;
  const least = redraw ? SLIPPED_AROUND.redrawn : SLIPPED_AROUND.shaken;
  const risks = new Float32Array(sizeOf(shape));
  const expectedRad = new Float32Array(2 * sizeOf(shape));
  for (let draw = 0; draw < DRAWS; draw++) {
    const drawn = redraw?.(random) ?? { ...unwrapped, phaseRad: unwrapped.phaseRad.slice() };
    for (let step = 0; step < expectedRad.length; step++) expectedRad[step] = shakeRad * random.normal();
    unwrap(drawn.phaseRad, drawn.quality, shape, expectedRad);
    const around = blur(slipsBetween(unwrapped, drawn).map(Math.abs), shape);
    for (let cell = 0; cell < risks.length; cell++) if (around[cell] > least) risks[cell] += 1 / DRAWS;
  }
  return redraw ? blur(blur(risks, shape), shape, 2) : risks;
}
