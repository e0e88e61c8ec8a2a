import { sizeOf } from '../../numerics/grid';
import { wrap } from '../../numerics/phase';
import { mean, median } from '../../numerics/statistics';
import { FULL_COHERENCE } from './layout';
import { planesOf, type OnePair } from './pair-cells';

/** How the coherence that a product states relates to the noise of its phase. */
export interface NoiseLaw {
  /** The squared coherence that pure noise shows: about 1 / looks. */
  bias: number;
  /** The phase's variance is this times (1 - g²) / g²: about 1 / (2 looks). */
  scaleRad2: number;
}

/** Three cells in a line. */
export interface NoiseSample {
  /** The squared coherence expected of each. */
  squares: [number, number, number];
  /** The product of two neighbours' phasors, whose mean is their squared coherence without bias. */
  product: number;
  /** The second difference of their phases, which no steady fringe rate touches. */
  bendRad: number;
}

const SAMPLES_IN_ALL = 40_000;
const FEWEST_SAMPLES = 50;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
/** The bias is read from this share of the samples, the least coherent. */
const LOWEST_SHARE = 0.15;
/** That of four looks. More than this is fringes, not bias. */
const MOST_BIAS = 0.25;
const USUAL_LOOKS = 10;
const SQUARE_LIMITS = { least: 0.002, most: 0.98 };
/** A bend of more variance than this is too often wrapped. */
const MOST_BEND_RAD2 = 2;
/** The median of a squared normal variable. */
const MEDIAN_SQUARE = 0.455;
const LEAST_SCALE_RAD2 = 1e-5;
/** The mean cosine of the bends: what a pair's coherence must promise, and the share of it below which it lies. */
const PROMISE = { least: 0.2, keptShare: 0.4 };

export function sampleNoise({ cells, pair }: OnePair): NoiseSample[] {
  const { phaseRad, coherence, weights: squares } = planesOf(cells, pair);
  const { cols } = cells.grid;
  const size = sizeOf(cells.grid);
  const samples: NoiseSample[] = [];
  const count = Math.min(2 * size, Math.ceil(SAMPLES_IN_ALL / cells.pairs.length));
  for (let index = pair * count; index < (pair + 1) * count; index++) {
    const cell = Math.floor(((index * GOLDEN_RATIO) % 1) * size);
    const [before, after] = index % 2 ? [cell - cols, cell + cols] : [cell - 1, cell + 1];
    const isInLine = index % 2 || (cell % cols > 0 && after % cols > 0);
    if (!isInLine || !coherence[before] || !coherence[cell] || !coherence[after]) continue;
    samples.push({
      squares: [squares[before], squares[cell], squares[after]],
      product: (coherence[cell] * coherence[after] * Math.cos(phaseRad[after] - phaseRad[cell])) / FULL_COHERENCE ** 2,
      bendRad: wrap(phaseRad[before] - 2 * phaseRad[cell] + phaseRad[after]),
    });
  }
  return samples;
}

export const unbiasedSquare = (square: number, bias: number): number =>
  Math.max(SQUARE_LIMITS.least, Math.min(SQUARE_LIMITS.most, (square - bias) / (1 - bias)));

/** That of its bend, over the law's scale. */
function unitVarianceOf({ squares }: NoiseSample, bias: number): number {
  const [before, middle, after] = squares.map((square) => 1 / unbiasedSquare(square, bias) - 1);
  return before + 4 * middle + after;
}

/** Whether a pair's phase is noise where its coherence says that it is not, as with another pair's coherence file. */
export function beliesCoherence(samples: NoiseSample[], { bias, scaleRad2 }: NoiseLaw): boolean {
  const promised = mean(samples.map((sample) => Math.exp((-scaleRad2 * unitVarianceOf(sample, bias)) / 2)));
  const kept = mean(samples.map(({ bendRad }) => Math.cos(bendRad)));
  const chance = 1 / Math.sqrt(2 * samples.length);
  return promised > PROMISE.least && kept + chance < PROMISE.keptShare * promised;
}

function biasOf(samples: NoiseSample[]): number {
  const stated = ({ squares }: NoiseSample) => (squares[1] + squares[2]) / 2;
  const lowest = samples.toSorted((a, b) => stated(a) - stated(b)).slice(0, Math.ceil(LOWEST_SHARE * samples.length));
  const measured = mean(lowest.map(({ product }) => product));
  return Math.max(0, Math.min(MOST_BIAS, (mean(lowest.map(stated)) - measured) / (1 - measured) || 0));
}

/**
 * From the roughness of the phase itself, since products seldom state their looks, and never the effective ones. The
 * screens' own roughness counts as noise here; the variograms tell the two apart later.
 */
export function fitNoiseLaw(samples: NoiseSample[], statedLooks = USUAL_LOOKS): NoiseLaw {
  if (samples.length < FEWEST_SAMPLES) {
    return { bias: Math.min(MOST_BIAS, 1 / statedLooks), scaleRad2: 1 / (2 * statedLooks) };
  }
  const bias = biasOf(samples);
  const bends = samples
    .map((sample) => ({ unit: unitVarianceOf(sample, bias), bendRad: sample.bendRad }))
    .sort((a, b) => a.unit - b.unit);
  // Fewer and better samples, until the worst of them seldom wraps.
  for (let count = bends.length; ; count = Math.ceil(0.8 * count)) {
    const ratios = bends.slice(0, count).map(({ unit, bendRad }) => (bendRad * bendRad) / unit);
    const scaleRad2 = Math.max(LEAST_SCALE_RAD2, median(ratios) / MEDIAN_SQUARE);
    const isLast = count < Math.max(FEWEST_SAMPLES, bends.length / 20);
    if (isLast || scaleRad2 * bends[count - 1].unit < MOST_BEND_RAD2) return { bias, scaleRad2 };
  }
}
