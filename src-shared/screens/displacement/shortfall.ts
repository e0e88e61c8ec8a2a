import type { Problem } from '../../estimators/estimator';
import type { MotionTerm } from '../../model/separation';
import { cellMeans } from '../../numerics/cell-means';
import { labelRegions } from '../../numerics/flood';
import { sizeOf, type CellGrid } from '../../numerics/grid';
import { beyond, inner, orthonormal } from '../../numerics/orthonormal';
import { radPerMm, wrap } from '../../numerics/phase';
import { onGrid } from '../../numerics/resample';
import { indexOfLargest, indicesUpTo, mean, sum } from '../../numerics/statistics';
import { historiesOf } from './histories';
import type { LeftOver } from './left-over';

/** A plane a day each. */
interface DisplacementLayers {
  grid: CellGrid;
  valuesMm: Float32Array;
  sigmasMm: Float32Array;
}

const FEWEST_CELLS = 4;
/** A patch's shortfall has one history, but its size differs from cover to cover by about this share. */
const UNEVEN_SHARE = 0.4;
/** Of a patch's own size. Where the pixels tell the shortfall less well than this, their noise would multiply the patch. */
const USUAL_SHORTFALL = 0.5;

function cellsByLabel(labels: ArrayLike<number>): number[][] {
  const groups: number[][] = [];
  for (let cell = 0; cell < labels.length; cell++) if (labels[cell] > 0) (groups[labels[cell]] ??= []).push(cell);
  return groups;
}

/** From each day to the next, the multiple of a pattern that is left in these cells. */
function leftSteps({ grid, phaseRad, weights }: LeftOver, cells: number[], pattern: Float32Array): number[] {
  const size = sizeOf(grid);
  return indicesUpTo(weights.length / size - 1).map((day) => {
    let [together, alone] = [0, 0];
    for (const cell of cells) {
      const [before, after] = [day * size + cell, (day + 1) * size + cell];
      const weight = Math.min(weights[before], weights[after]) * pattern[cell];
      together += weight * wrap(phaseRad[after] - phaseRad[before]);
      alone += weight * pattern[cell];
    }
    return together / alone || 0;
  });
}

/** The series that the steps add up to, about its mean. */
function summed(steps: number[]): number[] {
  let total = 0;
  const series = [0, ...steps.map((step) => (total += step))];
  const level = mean(series);
  return series.map((value) => value - level);
}

/** Fits steps, not days, since the noise of fading ground adds up. What chance could give is discounted. */
function fitSteps(steps: number[], basis: number[][]) {
  const misfits = beyond(basis, steps);
  const noise = inner(misfits, misfits) / (steps.length - basis.length);
  const fitted = steps.map((step, at) => step - misfits[at]);
  const histories = basis.map(summed);
  const series = summed(fitted);
  const variances = series.map((_, day) => noise * sum(histories.map((history) => history[day] ** 2)));
  const standsOut = Math.max(0, 1 - (basis.length * noise) / inner(fitted, fitted)) || 0;
  const likelyShare = 1 / (1 + mean(variances) / USUAL_SHORTFALL ** 2);
  const trust = Math.min(standsOut, likelyShare);
  return series.map((value, day) => ({ value: trust * value, variance: likelyShare * variances[day] }));
}

/**
 * An estimator damps what is unlike the atmosphere, and on fading ground that is anything slow. So its screens hold
 * only a part of the motion. The rest is still in the pixels, in each patch's own shape, and is added here in place.
 */
export function makeUpShortfall(
  { grid, valuesMm, sigmasMm }: DisplacementLayers,
  leftOver: LeftOver,
  { days, wavelengthM }: Problem,
  terms: MotionTerm[],
): void {
  const size = sizeOf(grid);
  const labels = labelRegions(grid, (cell) => valuesMm[cell] !== 0 || valuesMm[valuesMm.length - size + cell] !== 0);
  const patches = cellsByLabel(labels);
  // A patch's shape is that of the day on which it stands furthest from its mean.
  const pattern = new Float32Array(size);
  patches.forEach((cells) => {
    const powers = days.map((_, day) => cells.reduce((power, cell) => power + valuesMm[day * size + cell] ** 2, 0));
    const start = indexOfLargest(powers) * size;
    for (const cell of cells) pattern[cell] = valuesMm[start + cell];
  });
  const coarse = cellMeans(pattern, grid, leftOver.grid).map((valueMm) => valueMm * radPerMm(wavelengthM));
  const basis = orthonormal(
    historiesOf(terms, days).map((history) => history.slice(1).map((value, day) => value - history[day])),
  );

  cellsByLabel(onGrid({ grid, surface: 'flat', values: labels }, leftOver.grid)).forEach((cells, label) => {
    if (cells.length < FEWEST_CELLS) return;
    fitSteps(leftSteps(leftOver, cells, coarse), basis).forEach(({ value, variance }, day) => {
      const share2 = variance + (UNEVEN_SHARE * value) ** 2;
      for (const cell of patches[label]) {
        const at = day * size + cell;
        valuesMm[at] += value * pattern[cell];
        sigmasMm[at] = Math.sqrt(sigmasMm[at] ** 2 + share2 * pattern[cell] ** 2);
      }
    });
  });
}
