import type { Engine, Estimate, Problem } from '../../estimators/estimator';
import { groupedUntil } from '../../numerics/cell-means';
import { sizeOf, type CellGrid } from '../../numerics/grid';
import { wholeBand } from '../bands/band';
import { measureBand, type BandPhases } from '../bands/band-phases';
import { withoutPairTrends } from '../bands/pair-trends';

/** The phase that the screens left in the pixels. */
export interface LeftOver extends BandPhases {
  grid: CellGrid;
}

const MOST_CELLS = 160 ** 2;
/** Enough to link days on ground that fades. An interferogram's pixel holds many looks already. */
const FEWEST_PIXELS = { images: 64, pairs: 4 };

export async function measureLeftOver(engine: Engine, problem: Problem, estimate: Estimate): Promise<LeftOver> {
  const { shape, spacing, network } = problem;
  const fewest = network ? FEWEST_PIXELS.pairs : FEWEST_PIXELS.images;
  const grid = groupedUntil(
    estimate.grid,
    spacing,
    (cells) => sizeOf(cells) <= MOST_CELLS && sizeOf(cells.cell) >= fewest,
  );
  const screens = { grid: estimate.grid, surface: estimate.surface, phaseRad: estimate.phaseRad };
  const stage = { title: 'Looking for ground motion', until: 1 };
  const band = wholeBand(shape, network?.pairs);
  const levelled = await withoutPairTrends(engine, band, estimate);
  return { grid, ...(await measureBand(levelled, { band, screens, grid }, stage)) };
}
