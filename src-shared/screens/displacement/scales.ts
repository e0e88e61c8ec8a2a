import type { Estimate } from '../../estimators/estimator';
import { blurred } from '../../numerics/blur';
import { cellMeans, groupedGrid } from '../../numerics/cell-means';
import { addScaled } from '../../numerics/day-planes';
import { cellSpacing, sizeOf, type CellGrid, type Shape, type Spacing } from '../../numerics/grid';
import { planeOf } from '../../numerics/shared-arrays';
import { evenSample, indicesUpTo, median } from '../../numerics/statistics';

/** One size of feature: a grid on which it is a few cells wide. */
export interface Scale {
  grid: CellGrid;
  /** The shorter side of a cell, in cells along each axis. */
  unit: Shape;
  /** 1 where most of the cell has data. */
  isCovered: Uint8Array;
}

/** In a scale's units: a feature is the ground within the first reach, against the ground within the second. */
const REACH = { feature: 1, surroundings: 3, chance: 5 };
/** Cells of a scale that hold one independent feature. */
export const CELLS_PER_FEATURE = 12;
const FEWEST_CELLS = 9;
/** Of a normal variable. */
export const MEDIAN_OVER_SIGMA = 0.6745;

export const blurredOn = ({ grid, unit }: Scale, values: Float32Array, reach: number): Float32Array =>
  blurred(values, grid, { rows: reach * unit.rows, cols: reach * unit.cols });

/** 1 in the cells that have data on most days. */
export function coveredCells({ grid, hasData }: Pick<Estimate, 'grid' | 'hasData'>): Uint8Array {
  const size = sizeOf(grid);
  if (!hasData || hasData.length === size) return hasData?.slice() ?? new Uint8Array(size).fill(1);
  const counts = new Uint16Array(size);
  for (let at = 0; at < hasData.length;) for (let cell = 0; cell < size; cell++) counts[cell] += hasData[at++];
  return Uint8Array.from(counts, (count) => Number(2 * count * size > hasData.length));
}

/** From the grid's own cells to nearly the whole scene, doubling the shorter side of the cells each time. */
export function scalesOf(grid: CellGrid, spacing: Spacing, covered: ArrayLike<number>): Scale[] {
  if (sizeOf(grid) < FEWEST_CELLS) return [];
  const { rowM, colM } = cellSpacing(grid, spacing);
  const sideM = Math.min(grid.rows > 1 ? rowM : Infinity, grid.cols > 1 ? colM : Infinity);
  const coarser = groupedGrid(grid, { rows: rowM < 1.5 * sideM ? 2 : 1, cols: colM < 1.5 * sideM ? 2 : 1 });
  const isCovered = Uint8Array.from(covered, (share) => Number(share > 0.5));
  const scale = { grid, unit: { rows: sideM / rowM, cols: sideM / colM }, isCovered };
  return [scale, ...scalesOf(coarser, spacing, cellMeans(covered, grid, coarser))];
}

/** At each scale, how far each place lies above its surroundings. `values` are on the first scale's grid. */
export function featuresOf(values: Float32Array, scales: Scale[]): Float32Array[] {
  return scales.map((scale, index) => {
    if (index > 0) values = cellMeans(values, scales[index - 1].grid, scale.grid);
    const features = blurredOn(scale, values, REACH.feature);
    const around = blurredOn(scale, values, REACH.surroundings);
    addScaled(features, around, -1);
    return features;
  });
}

/** The median size of the values where the scale has data. */
export function typicalOn({ isCovered }: Scale, values: Float32Array): number {
  const cells = values.length > 2000 ? evenSample(values.length) : indicesUpTo(values.length);
  const sizes = new Float32Array(cells.length);
  let count = 0;
  for (const cell of cells) if (isCovered[cell]) sizes[count++] = Math.abs(values[cell]);
  return median(sizes.subarray(0, count)) || 0;
}

/**
 * The variance that the atmosphere alone gives a feature, from the power that no motion explains. Mountains and noisy
 * ground have more of it than the scene at large.
 */
export function chanceVariances(scale: Scale, unexplained: Float32Array, freeDays: number): Float32Array {
  const local = blurredOn(scale, unexplained, REACH.chance);
  const typical = Math.max(1e-9, typicalOn(scale, local));
  return local.map((power) => Math.max(power, typical) / freeDays);
}

/**
 * The sigmas of a normal variable that are as rare as this sum of `terms` squares (Wilson and Hilferty), when their
 * variance was itself estimated from only a few features.
 */
export function rarity(squares: number, terms: number, { grid }: Scale, freeDays: number): number {
  const samples = freeDays * Math.max(1, sizeOf(grid) / CELLS_PER_FEATURE);
  const [own, other] = [2 / (9 * terms), 2 / (9 * samples)];
  const root = Math.cbrt(squares / terms);
  return ((1 - other) * root - (1 - own)) / Math.sqrt(own + other * root * root);
}

/** Each day's screen without the part that follows the terrain, which has seasons of its own. */
export function turbulentPlanes({ grid, phaseRad, heightDelay }: Estimate): Float32Array[] {
  const size = sizeOf(grid);
  return indicesUpTo(phaseRad.length / size).map((day) => {
    const plane = planeOf(phaseRad, day, size);
    return heightDelay
      ? plane.map((value, cell) => value - heightDelay.radPerM[day] * heightDelay.heightsM[cell])
      : plane;
  });
}
