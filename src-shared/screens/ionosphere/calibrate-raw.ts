import { cellMeans, groupedGrid } from '../../numerics/cell-means';
import { productOf, scaled } from '../../numerics/day-planes';
import type { CellGrid, Shape } from '../../numerics/grid';
import { mean, median } from '../../numerics/statistics';

/** One day's planes. */
export interface RawDay {
  rawRad: Float32Array;
  mainRad: Float32Array;
  weights: Float32Array;
}

/** Of a normal variable's square. */
export const MEDIAN_OVER_VARIANCE = 0.455;
/** Cells further than this from their neighbours, in sigmas, are trusted less. */
const OUTLIER_SIGMAS = 4;
/** The weights that a cell came with count as this many days of evidence. */
const PRIOR_DAYS = 10;
const BLOCK_SIDE = 3;
/** More than this is the ionosphere's own curvature. */
const MOST_EXCESS = 3;

/** How far each cell lies off the line through two neighbours, squared, over the variance that the weights claim. */
function bendsOf(values: Float32Array, weights: Float32Array, { rows, cols }: Shape) {
  const squares = values.map((value, cell) => {
    const bends = [cell % cols > 0 && cell % cols < cols - 1 && 1, cell >= cols && cell < (rows - 1) * cols && cols]
      .filter((step) => step !== false)
      .map((step) => {
        const variance = 4 / weights[cell] + 1 / weights[cell - step] + 1 / weights[cell + step];
        return variance < Infinity ? (2 * value - values[cell - step] - values[cell + step]) ** 2 / variance : NaN;
      });
    return bends[cell % bends.length];
  });
  const scale = median(squares.filter((square) => square > 0)) / MEDIAN_OVER_VARIANCE || 1;
  return { squares, scale };
}

/** The noise shows best beside the smoother of ionosphere and troposphere. */
function noiseOf({ rawRad, mainRad, weights }: RawDay, shape: Shape) {
  const restRad = rawRad.map((value, cell) => value - mainRad[cell]);
  const [own, rest] = [rawRad, restRad].map((values) => bendsOf(values, weights, shape));
  return own.scale < rest.scale ? own : rest;
}

/** Where ground fades its noise adds up from day to day, which no pair's coherence shows. */
function weighCells(days: RawDay[], shape: Shape): void {
  const [totals, counts] = [0, 1].map(() => days[0].weights.map(() => PRIOR_DAYS));
  for (const day of days) {
    const { squares, scale } = noiseOf(day, shape);
    squares.forEach((square, cell) => {
      if (!(square >= 0)) return;
      totals[cell] += square / scale;
      counts[cell]++;
    });
  }
  for (const { weights } of days)
    weights.forEach((weight, cell) => (weights[cell] = (weight * counts[cell]) / totals[cell]));
}

/** How much more noise the means over blocks of cells have than the weights claim. Neighbours can share their error. */
export function gatheredExcess(days: RawDay[], grid: CellGrid): number {
  const blocks = groupedGrid(grid, { rows: BLOCK_SIDE, cols: BLOCK_SIDE });
  const scales = days.flatMap(({ rawRad, mainRad, weights }) => {
    if (!weights.some(Boolean)) return [];
    const means = cellMeans(weights, grid, blocks);
    const meansOf = (values: Float32Array) =>
      cellMeans(productOf(values, weights), grid, blocks).map((total, block) => total / means[block] || 0);
    const gathered = { rawRad: meansOf(rawRad), mainRad: meansOf(mainRad), weights: scaled(means, BLOCK_SIDE ** 2) };
    return [noiseOf(gathered, blocks).scale];
  });
  return Math.min(MOST_EXCESS, Math.max(1, mean(scales) || 1));
}

/** Makes the weights the inverse variances of the noise, in place. */
export function calibrateRaw(days: RawDay[], grid: CellGrid): void {
  weighCells(days, grid);
  for (const day of days) {
    const { squares, scale } = noiseOf(day, grid);
    squares.forEach((square, cell) => (day.weights[cell] /= Math.max(scale, square / OUTLIER_SIGMAS ** 2 || 0)));
  }
}
