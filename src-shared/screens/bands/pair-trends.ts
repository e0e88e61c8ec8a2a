import { blocksOf } from '../../estimators/blocks';
import { dayCountOf } from '../../estimators/day-screens';
import type { Engine, Estimate } from '../../estimators/estimator';
import { defineKernel } from '../../estimators/kernel';
import { cellGrid, sizeOf, type CellGrid, type Window } from '../../numerics/grid';
import { indicesUpTo, sum } from '../../numerics/statistics';
import { unwrap } from '../../numerics/unwrap';
import { defineAlteration } from '../altered-engine';
import { removePlane } from '../planes';
import type { Plane } from '../stored-screens';
import type { Band } from './band';
import { sumPairs, type Measuring } from './band-phases';
import { SUMS_PER_PAIR } from './link-pairs';

/** A pair's own constant, at the middle of the scene, and its own tilt. */
interface Trend extends Plane {
  levelRad: number;
}

const BLOCKS_A_SIDE = 8;
/** Of the best block's coherent sum. Weaker ones have no say in the tilt. */
const LEAST_STRENGTH = 0.2;

const blockKernel = defineKernel('sum-pair-blocks', (task: Measuring & { cells: Window }, pixels) =>
  sumPairs(task, task.band.pairs ?? [], pixels),
);

function trendOf(re: Float32Array, im: Float32Array, grid: CellGrid): Trend {
  const phaseRad = re.map((value, block) => Math.atan2(im[block], value));
  const lengths = re.map((value, block) => Math.hypot(value, im[block]));
  const longest = Math.max(...lengths);
  const strengths = lengths.map((length) => length / longest || 0);
  unwrap(phaseRad, strengths, grid);
  const isStrong = Uint8Array.from(strengths, (strength) => Number(strength > LEAST_STRENGTH));
  const tilt = removePlane(phaseRad, grid, isStrong);
  const [cosine, sine] = [Math.cos, Math.sin].map((part) =>
    sum(phaseRad.map((ownRad, block) => strengths[block] * part(ownRad))),
  );
  return { ...tilt, levelRad: Math.atan2(sine, cosine) };
}

const withoutTrends = defineAlteration(
  'without-pair-trends',
  (pixels, { band, trends }: { band: Band; trends: Trend[] }) => ({
    async readPair(index, window) {
      const read = await pixels.readPair(index, window);
      const { levelRad, radPerRow, radPerCol } = trends[index];
      for (let row = 0, pixel = 0; row < window.rows; row++) {
        const rowRad = levelRad + radPerRow * (window.row + row - (band.shape.rows - 1) / 2);
        for (let col = 0; col < window.cols; col++, pixel++) {
          read.phaseRad[pixel] -= rowRad + radPerCol * (window.col + col - (band.shape.cols - 1) / 2);
        }
      }
      return read;
    },
  }),
);

/**
 * Most processors leave each pair a constant of its own, and some a tilt. The screens are rid of them, so whatever compares
 * the pairs with the screens must be too. A band that shows the ionosphere keeps its tilts, which are that.
 */
export async function withoutPairTrends(
  engine: Engine,
  band: Band,
  estimate: Estimate,
  { keepsTilts = false } = {},
): Promise<Engine> {
  const { pairs } = band;
  if (!pairs || estimate.facts?.areLevelsMeasured !== false) return engine;
  const screens = { grid: estimate.grid, surface: estimate.surface, phaseRad: estimate.phaseRad };
  const { image } = estimate.grid;
  const grid = cellGrid(image, {
    rows: Math.ceil(image.rows / BLOCKS_A_SIDE),
    cols: Math.ceil(image.cols / BLOCKS_A_SIDE),
  });
  const tasks = blocksOf(grid, dayCountOf(screens), engine.chunk).map((cells) => ({ band, screens, grid, cells }));
  const blocks = (await engine.map(blockKernel, tasks, { title: 'Levelling the pairs', until: 0 })).flat();
  const trends = indicesUpTo(pairs.length).map((pair) => {
    const [re, im] = [0, 1].map((part) => {
      const plane = new Float32Array(sizeOf(grid));
      for (const { index, sums } of blocks) plane[index] = sums[SUMS_PER_PAIR * pair + part];
      return plane;
    });
    return { ...trendOf(re, im, grid), ...(keepsTilts && { radPerRow: 0, radPerCol: 0 }) };
  });
  return withoutTrends(engine, { band, trends });
}
