import { sizeOf } from '../../numerics/grid';
import { indicesUpTo, median } from '../../numerics/statistics';
import { defineKernel } from '../kernel';
import type { PairCells } from './pair-cells';

/** Of a cell's largest weight: what a pair has in its gaps, which are filled, and what holds the mean over days. */
const SHARE = { gap: 1e-4, leastGap: 1e-9, ridge: 1e-11 };

/** What fills the gaps of a pair that is nearly all noise may be a cycle off, and must not outvote a fair pair's. */
function gapSharesOf(meanWeights: number[]): number[] {
  const usual = median(meanWeights.filter((weight) => weight > 0)) || 1;
  return meanWeights.map((weight) => SHARE.leastGap + SHARE.gap * Math.min(1, weight / usual) ** 2);
}

export interface CellRun {
  cells: PairCells;
  /** Per pair. */
  meanWeights: number[];
  /** One plane a day. */
  into: Float32Array;
  first: number;
  end: number;
}

/**
 * Weighted least squares in each of a run of cells: the days' phases about their mean. Cholesky's factor is zero
 * before each day's earliest partner, so a network of short pairs costs in proportion to its days.
 */
export const leastSquaresKernel = defineKernel('link-pairs', ({ cells, meanWeights, into, first, end }: CellRun) => {
  const gapShares = gapSharesOf(meanWeights);
  const { pairs, dayCount, phaseRad, weights } = cells;
  const size = sizeOf(cells.grid);
  const earliest = Int32Array.from(indicesUpTo(dayCount));
  for (const pair of pairs) earliest[pair.second] = Math.min(earliest[pair.second], pair.first);
  const [matrix, x] = [new Float64Array(dayCount * dayCount), new Float64Array(dayCount)];

  for (let cell = first; cell < end; cell++) {
    let largest = 0;
    for (let at = cell; at < weights.length; at += size) if (weights[at] > largest) largest = weights[at];
    largest ||= 1;
    for (let day = 0; day < dayCount; day++) {
      for (let other = earliest[day]; other < day; other++) matrix[day * dayCount + other] = 0;
      matrix[day * (dayCount + 1)] = SHARE.ridge * largest;
      x[day] = 0;
    }
    for (let pair = 0, at = cell; pair < pairs.length; pair++, at += size) {
      const { first: a, second: b } = pairs[pair];
      const weight = weights[at] + gapShares[pair] * largest;
      matrix[a * (dayCount + 1)] += weight;
      matrix[b * (dayCount + 1)] += weight;
      matrix[b * dayCount + a] -= weight;
      x[a] -= weight * phaseRad[at];
      x[b] += weight * phaseRad[at];
    }
    for (let day = 0, row = 0; day < dayCount; day++, row += dayCount) {
      for (let other = earliest[day]; other <= day; other++) {
        const otherRow = other * dayCount;
        let left = matrix[row + other];
        for (let at = Math.max(earliest[day], earliest[other]); at < other; at++) {
          left -= matrix[row + at] * matrix[otherRow + at];
        }
        matrix[row + other] = other < day ? left / matrix[otherRow + other] : Math.sqrt(left);
        if (other < day) x[day] -= matrix[row + other] * x[other];
      }
      x[day] /= matrix[row + day];
    }
    let totalRad = 0;
    for (let day = dayCount - 1, row = day * dayCount; day >= 0; day--, row -= dayCount) {
      totalRad += x[day] /= matrix[row + day];
      for (let other = earliest[day]; other < day; other++) x[other] -= matrix[row + other] * x[day];
    }
    for (let day = 0; day < dayCount; day++) into[day * size + cell] = x[day] - totalRad / dayCount;
  }
});
