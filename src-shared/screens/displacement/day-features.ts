import type { Estimate } from '../../estimators/estimator';
import { cellMeans, groupedUntil } from '../../numerics/cell-means';
import { scaled } from '../../numerics/day-planes';
import { centreOfCell, sizeOf, type Pixel, type Spacing } from '../../numerics/grid';
import { daySpreads } from './day-spread';
import { coveredCells, featuresOf, scalesOf, turbulentPlanes, type Scale } from './scales';

/** What every run looks through for things that are not atmosphere. */
export interface DayFeatures {
  /** Each has a plane a day, in that day's spreads. `unitM` is the shorter side of its cells. */
  byScale: { scale: Scale; unitM: number; features: Float32Array[] }[];
  spreadsRad: number[];
}

/** Every run looks, so it looks at no more cells than this. */
const MOST_CELLS = 128 ** 2;

export function dayFeaturesOf(estimate: Estimate, spacing: Spacing): DayFeatures {
  const grid = groupedUntil(estimate.grid, spacing, (cells) => sizeOf(cells) <= MOST_CELLS);
  const { uncertainCycles = [] } = estimate;
  const isSound = coveredCells(estimate);
  for (let cell = 0; cell < uncertainCycles.length; cell++) if (uncertainCycles[cell]) isSound[cell] = 0;
  const scales = scalesOf(grid, spacing, cellMeans(isSound, estimate.grid, grid));
  if (scales.length === 0) return { byScale: [], spreadsRad: [] };
  const planes = turbulentPlanes(estimate).map((plane) => cellMeans(plane, estimate.grid, grid));
  const spreadsRad = daySpreads(planes, scales[0], spacing);
  const byDay = planes.map((plane, day) => featuresOf(scaled(plane, 1 / spreadsRad[day]), scales));
  const byScale = scales.map((scale, index) => ({
    scale,
    unitM: scale.unit.cols * scale.grid.cell.cols * spacing.colM,
    features: byDay.map((day) => day[index]),
  }));
  return { byScale, spreadsRad };
}

/** The pixel at a cell's middle, or the nearest one of the image. */
export function pixelAt({ grid }: Scale, cell: number): Pixel {
  const { row, col } = centreOfCell(grid, cell);
  return { row: Math.min(Math.round(row), grid.image.rows - 1), col: Math.min(Math.round(col), grid.image.cols - 1) };
}
