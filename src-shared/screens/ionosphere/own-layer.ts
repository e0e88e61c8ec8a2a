import { Matrix, pseudoInverse } from 'ml-matrix';
import { bandsOf } from '../../estimators/blocks';
import type { ProblemPair } from '../../estimators/estimator';
import { defineKernel } from '../../estimators/kernel';
import { cosineWaves, fromCosineWaves } from '../../numerics/cosine-transform';
import { cellIndexOf, sizeOf, wholeWindow, type CellGrid, type Spacing } from '../../numerics/grid';
import { combined } from '../../numerics/orthonormal';
import { planeOf } from '../../numerics/shared-arrays';
import { fillGaps } from '../../numerics/smooth';
import { indicesUpTo, mean, sum, typicalPositive } from '../../numerics/statistics';
import { ringPowers, waveRings } from '../wave-rings';
import type { DayIonosphere } from './weigh-views';

/** The layer counts as noisy in a ring only where the main band lacks this many sigmas of it. */
const NOISE_SIGMAS = 2;
const FEWEST_WAVES = 8;

/** The means over cells of one pair, with its gaps filled. Its pixels are the product's ionosphere. */
export const layerKernel = defineKernel(
  'ionosphere-layer',
  async ({ grid, pair }: { grid: CellGrid; pair: number }, pixels) => {
    const [sums, counts] = [new Float64Array(sizeOf(grid)), new Float32Array(sizeOf(grid))];
    for (const window of bandsOf(wholeWindow(grid.image), 1)) {
      const { phaseRad } = await pixels.readPair(pair, window);
      for (let row = 0, at = 0; row < window.rows; row++) {
        for (let col = 0; col < window.cols; col++, at++) {
          if (Number.isNaN(phaseRad[at])) continue;
          const cell = cellIndexOf(grid, { row: window.row + row, col });
          sums[cell] += phaseRad[at];
          counts[cell]++;
        }
      }
    }
    const means = counts.map((count, cell) => sums[cell] / count || 0);
    if (!counts.some(Boolean)) return undefined;
    fillGaps(means, counts, grid);
    return means;
  },
);

interface LayerViews {
  grid: CellGrid;
  spacing: Spacing;
  /** The main band's screens, a plane a day, about their mean over days. */
  mainRad: Float32Array;
  pairs: ProblemPair[];
  pairsRad: Float32Array[];
  /** Per pair, as the product states them. Their sign is that of the phase. */
  sigmasRad?: (Float32Array | undefined)[];
}

/** The days about their mean by least squares, and per day the variance that the pairs' failure to close shows. */
function solveDays({ pairs, pairsRad }: LayerViews, dayCount: number) {
  const design = pairs.map(({ first, second }) =>
    indicesUpTo(dayCount).map((day) => Number(day === second) - Number(day === first)),
  );
  const shares = pseudoInverse(new Matrix(design), 1e-9).to2DArray();
  const daysRad = shares.map((row) => combined(pairsRad, row));
  const misfitsRad2 = pairs.map(({ first, second }, pair) => {
    const misfitRad = combined([pairsRad[pair], daysRad[second], daysRad[first]], [1, -1, 1]);
    const levelRad = mean(misfitRad);
    return mean(misfitRad.map((value) => (value - levelRad) ** 2));
  });
  const pairRad2 = sum(misfitsRad2) / Math.max(1, pairs.length - dayCount + 1);
  return { shares, daysRad, closureRad2: shares.map((row) => pairRad2 * Math.hypot(...row) ** 2) };
}

/**
 * Per day, how much more variance each cell has than the scene at large, by the product's own sigmas. Their scale
 * depends on the product's filter, so that is still measured. Undefined where they say nothing.
 */
function statedExcess(shares: number[][], sigmasRad: LayerViews['sigmasRad']): Float32Array[] | undefined {
  const variances = sigmasRad?.flatMap((plane) => (plane ? [plane.map((sigma) => sigma * sigma)] : []));
  if (variances?.length !== shares[0].length) return undefined;
  return shares.map((row) => {
    const squares = row.map((share) => share * share);
    const dayRad2 = combined(variances, squares);
    const usualRad2 = typicalPositive(dayRad2);
    return dayRad2.map((variance) => Math.max(1, variance / usualRad2 || 0));
  });
}

/**
 * A product's layer is already filtered, so its noise is not white. But true ionosphere is in the main band too, and
 * noise is not: ring by ring, the power that the two do not share weighs one against the other.
 */
export const weighLayerKernel = defineKernel('weigh-ionosphere-layer', (views: LayerViews): DayIonosphere[] => {
  const { grid, spacing, mainRad } = views;
  const size = sizeOf(grid);
  const { shares, daysRad, closureRad2 } = solveDays(views, mainRad.length / size);
  const rings = waveRings(grid, spacing, FEWEST_WAVES);
  const layer = daysRad.map((dayRad) => cosineWaves(dayRad, grid));
  const main = daysRad.map((_, day) => cosineWaves(planeOf(mainRad, day, size), grid));
  const [own, shared, whole] = [
    [layer, layer],
    [layer, main],
    [main, main],
  ].map(([a, b]) => {
    const days = a.map((waves, day) => ringPowers(rings, waves, b[day]));
    return rings.counts.map((_, ring) => mean(days.map((powers) => powers[ring])));
  });
  const weighings = rings.counts.map((count, ring) => {
    const gain = shared[ring] / own[ring];
    const doubt2 = Math.max(0, whole[ring] / own[ring] - gain ** 2) / (count * (daysRad.length - 1));
    if (!(1 - gain > NOISE_SIGMAS * Math.sqrt(doubt2)))
      return { ofLayer: 1, ofMain: 0, variance: doubt2 * own[ring] || 0 };
    const ionosphere = Math.max(0, Math.min(shared[ring], 0.99 * whole[ring]));
    const [noise, troposphere] = [own[ring] - ionosphere, whole[ring] - ionosphere];
    const variance = 1 / (1 / ionosphere + 1 / noise + 1 / troposphere);
    return { ofLayer: variance / noise, ofMain: variance / troposphere || 0, variance };
  });
  const varianceRad2 = sum(weighings.map(({ variance }, ring) => variance * rings.counts[ring])) / size;
  const excess = statedExcess(shares, views.sigmasRad);
  return layer.map((waves, day) => {
    const usualRad2 = Math.max(varianceRad2, closureRad2[day]);
    const weighed = waves.map((wave, at) => {
      const { ofLayer, ofMain } = weighings[rings.ringOf[at]] ?? { ofLayer: 1, ofMain: 0 };
      return ofLayer * wave + ofMain * main[day][at];
    });
    return {
      ionosphereRad: fromCosineWaves(weighed, grid),
      varianceRad2: excess?.[day].map((factor) => factor * usualRad2) ?? new Float32Array(size).fill(usualRad2),
    };
  });
});
