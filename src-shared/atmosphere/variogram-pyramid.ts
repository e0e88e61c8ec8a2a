import { setScaled } from '../numerics/day-planes';
import { cellGrid, cellSpacing, sizeOf } from '../numerics/grid';
import { joinCells } from '../numerics/join-cells';
import { isSparse, measureVariogram, type ObservedScreen, type VariogramBin } from './measure-variogram';

const LAGS_PER_LEVEL = 2;
/** A level of fewer cells is the last, and gives all its lags. */
const FEWEST_CELLS = 256;

/** Joins cells in pairs along the shorter side, or along both if they are near square. */
function coarser({ grid, spacing, phaseRad, weights }: ObservedScreen): ObservedScreen {
  const { rowM, colM } = cellSpacing(grid, spacing);
  const rowShift = Number(grid.rows > 1 && (rowM < Math.SQRT2 * colM || grid.cols === 1));
  const colShift = Number(grid.cols > 1 && (colM < Math.SQRT2 * rowM || grid.rows === 1));
  const coarse = cellGrid(grid.image, { rows: grid.cell.rows << rowShift, cols: grid.cell.cols << colShift });
  const groups = cellGrid(grid, { rows: 1 << rowShift, cols: 1 << colShift });
  const { means, meanWeights } = joinCells(groups, weights, phaseRad);
  setScaled(meanWeights, meanWeights, sizeOf(groups.cell), 0);
  return { grid: coarse, spacing, phaseRad: means, weights: meanWeights };
}

/**
 * Short lags between cells that double in size from level to level. Averaging takes the noise out of the long
 * distances, where a plain variogram of noisy cells would be mostly nugget.
 */
export function measureOnPyramid(screen: ObservedScreen): VariogramBin[] {
  if (sizeOf(screen.grid) < FEWEST_CELLS || isSparse(screen)) return measureVariogram(screen);
  return [...measureVariogram(screen, LAGS_PER_LEVEL), ...measureOnPyramid(coarser(screen))];
}
