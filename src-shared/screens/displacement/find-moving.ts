import { cellMeans } from '../../numerics/cell-means';
import { labelRegions } from '../../numerics/flood';
import { cellIndexOf, centreOfCell, sizeOf } from '../../numerics/grid';
import { onGrid } from '../../numerics/resample';
import { indicesUpTo, mean } from '../../numerics/statistics';
import {
  blurredOn,
  CELLS_PER_FEATURE,
  chanceVariances,
  featuresOf,
  MEDIAN_OVER_SIGMA,
  rarity,
  typicalOn,
  type Scale,
} from './scales';

/** A feature that stands out. */
export interface Sighting {
  /** On the first scale's grid. */
  cell: number;
  /** Along each history, in sigmas of chance. */
  sizes: number[];
}

/** What the atmosphere alone does at each scale. */
export interface Chance {
  scales: Scale[];
  variances: Float32Array[];
  freeDays: number;
}

/** In sigmas: no feature counts below the first, and one that counts reaches as far as it passes the second. */
const RARITY = { least: 3.7, edge: 2.5 };
/** Where ground fades, slow histories hold more noise than the days at large, or are damped more. Within these limits, each goes by its own spread. */
const OWN_SPREAD = { least: 0.6, most: 1.5, fewestCells: 400 };
/** A feature much weaker than a finer one nearby is only that one's blur. */
const OWN_FEATURE_SHARE = 0.8;
/**
 * A bowl stands out only as far as its steepest slope. Its skirt ends where the blur of those cells falls to this share.
 * One that stands out by `clearRarity` has a skirt that matters further out; wide skirts on all would join up over a scene.
 */
const SKIRT = { share: 0.06, reach: 1, clearReach: 2, clearRarity: 8 };

/** `planes` over their `spreads` are the days; `fields` are their parts along orthonormal histories. */
export function chanceOf(planes: Float32Array[], spreads: number[], fields: Float32Array[], scales: Scale[]): Chance {
  const powers = scales.map(({ grid }) => new Float32Array(sizeOf(grid)));
  const add = (values: Float32Array, factor: number) =>
    featuresOf(values, scales).forEach((features, index) => {
      const power = powers[index];
      for (let cell = 0; cell < power.length; cell++) power[cell] += factor * features[cell] ** 2;
    });
  planes.forEach((plane, day) => add(plane, spreads[day] ** -2));
  for (const field of fields) add(field, -1);
  const freeDays = planes.length - fields.length;
  return { scales, freeDays, variances: scales.map((scale, at) => chanceVariances(scale, powers[at], freeDays)) };
}

/**
 * The share of the screens' error that is slow, as motion is. Where ground fades, a method damps the finest features
 * of slow histories or lets noise pile up in them, so that they differ from those of the other days. Elsewhere it is near 0.
 */
export function slowShareOf(fields: Float32Array[], { scales: [finest], variances }: Chance): number {
  if (sizeOf(finest.grid) <= OWN_SPREAD.fewestCells) return 0;
  const powers = fields.map((field) => {
    const sizes = featuresOf(field, [finest])[0].map((value, cell) => value / Math.sqrt(variances[0][cell]));
    return (typicalOn(finest, sizes) / MEDIAN_OVER_SIGMA) ** 2;
  });
  return 1 - Math.min(mean(powers), 1 / mean(powers));
}

function largestAround(values: Float32Array, { grid: { rows, cols } }: Scale, cell: number): number {
  const [row, col, reach] = [Math.floor(cell / cols), cell % cols, 4];
  let largest = 0;
  for (let near = Math.max(0, row - reach); near <= Math.min(rows - 1, row + reach); near++) {
    for (let at = Math.max(0, col - reach); at <= Math.min(cols - 1, col + reach); at++) {
      largest = Math.max(largest, values[near * cols + at]);
    }
  }
  return largest;
}

function squaredSizes(scale: Scale, sizes: Float32Array[]): Float32Array {
  const squares = new Float32Array(sizeOf(scale.grid));
  const least = squares.length > OWN_SPREAD.fewestCells ? OWN_SPREAD.least : 1;
  for (const plane of sizes) {
    const spread = Math.min(OWN_SPREAD.most, Math.max(least, typicalOn(scale, plane) / MEDIAN_OVER_SIGMA));
    for (let cell = 0; cell < squares.length; cell++)
      squares[cell] += (scale.isCovered[cell] * plane[cell] ** 2) / spread ** 2;
  }
  return squares;
}

/** Finds what stands out from chance in `fields`, each at its own scale, and marks its ground in `isMoving`. */
export function findMoving(fields: Float32Array[], { scales, variances, freeDays }: Chance, isMoving: Uint8Array) {
  const features = fields.map((field) => featuresOf(field, scales));
  const { grid: finest } = scales[0];
  const sightings: Sighting[] = [];
  let finer: Float32Array = new Float32Array(sizeOf(finest));

  scales.forEach((scale, index) => {
    const { grid } = scale;
    if (index > 0) finer = cellMeans(finer, scales[index - 1].grid, grid);
    const sizes = features.map((own) => own[index].map((value, cell) => value / Math.sqrt(variances[index][cell])));
    const squares = squaredSizes(scale, sizes);
    const rarities = squares.map((square) => rarity(square, fields.length, scale, freeDays));
    const needed = Math.max(RARITY.least, 0.5 + Math.sqrt(2 * Math.log(1 + sizeOf(grid) / CELLS_PER_FEATURE)));
    const labels = labelRegions(grid, (cell) => rarities[cell] > RARITY.edge);
    const counted = new Set<number>();
    rarities.forEach((value, cell) => {
      if (value < needed || counted.has(labels[cell])) return;
      if (squares[cell] > OWN_FEATURE_SHARE ** 2 * largestAround(finer, scale, cell)) counted.add(labels[cell]);
    });
    if (counted.size === 0) return;

    const marks = Float32Array.from(labels, (label) => Number(counted.has(label)));
    for (const cell of indicesUpTo(marks.length).filter((cell) => marks[cell])) {
      const { row, col } = centreOfCell(grid, cell);
      const place = { row: Math.min(row, grid.image.rows - 1), col: Math.min(col, grid.image.cols - 1) };
      sightings.push({ cell: cellIndexOf(finest, place), sizes: sizes.map((plane) => plane[cell]) });
      finer[cell] = Math.max(finer[cell], squares[cell]);
    }
    const clear = new Set(labels.filter((label, cell) => counted.has(label) && rarities[cell] > SKIRT.clearRarity));
    const clearMarks = Float32Array.from(labels, (label) => Number(clear.has(label)));
    const wide = blurredOn(scale, clearMarks, SKIRT.clearReach);
    const values = blurredOn(scale, marks, SKIRT.reach).map((share, cell) => Math.max(share, wide[cell]));
    onGrid({ grid, surface: 'linear', values }, finest).forEach((share, cell) => {
      if (share > SKIRT.share) isMoving[cell] = 1;
    });
  });
  return sightings;
}
