import type { DayInformation } from '../../numerics/day-information';
import { addScaled } from '../../numerics/day-planes';
import { sizeOf } from '../../numerics/grid';
import { planeOf, sharedFloats } from '../../numerics/shared-arrays';
import { cellTwin, itemTwin } from '../../numerics/twins';
import { FULL_COHERENCE, MOST_GAIN, NOISY_MARK } from './layout';
import { planesOf, type PairCells } from './pair-cells';

/** A pair that skips more days than this ties its days to the stack as a whole, as those of a star do. */
const MOST_DAYS_SKIPPED = 4;

/** The arrays that a pair works on: its own, and its two days'. */
export function daysOfPair(cells: PairCells, pair: number, planes: Float32Array): [Float32Array, Float32Array] {
  const { first, second } = cells.pairs[pair];
  return [planeOf(planes, first, sizeOf(cells.grid)), planeOf(planes, second, sizeOf(cells.grid))];
}

type Planes = Float32Array;
type Sizes = [size: number, pairCount: number, dayCount: number];

/** The sums of each day's weights: of all its pairs, and of the long ones. */
export function sumPairWeights(cells: PairCells): Omit<DayInformation, 'apply'> {
  const diagonal = sharedFloats(cells.dayCount * sizeOf(cells.grid));
  let lasting: Float32Array | undefined;
  cells.pairs.forEach(({ first, second }, pair) => {
    const isLong = second - first - 1 > MOST_DAYS_SKIPPED;
    for (const planes of isLong ? [diagonal, (lasting ??= sharedFloats(diagonal.length))] : [diagonal]) {
      for (const plane of daysOfPair(cells, pair, planes)) addScaled(plane, planesOf(cells, pair).weights, 1);
    }
  });
  return { diagonal, lasting };
}

/** `ends` holds each pair's first day and its second. */
const applyPairs = cellTwin(
  'applyPairs',
  ['fills', 'reads', 'reads', 'table'],
  (into: Planes, x: Planes, weights: Planes, ends: Float32Array, ...[size, pairCount]: Sizes) => {
    into.fill(0);
    for (let pair = 0, at = 0; pair < pairCount; pair++) {
      const [first, second] = [(ends[2 * pair] * size) | 0, (ends[2 * pair + 1] * size) | 0];
      for (let cell = 0; cell < size; cell++, at++) {
        const pull = weights[at] * (x[second + cell] - x[first + cell]);
        into[first + cell] -= pull;
        into[second + cell] += pull;
      }
    }
  },
);

export function pairInformation(
  cells: PairCells,
  { diagonal, lasting }: Omit<DayInformation, 'apply'>,
): DayInformation {
  const { grid, pairs, dayCount, weights } = cells;
  const ends = Float32Array.from(pairs.flatMap(({ first, second }) => [first, second]));
  return {
    diagonal,
    lasting,
    apply: (x, into) => applyPairs(into, x, weights, ends, sizeOf(grid), pairs.length, dayCount),
  };
}

/** Writes a pair's pull on its second day. Where `scaleRad2` is 0, no cell counts as noisy. */
const findPulls = itemTwin(
  'findPairPulls',
  ['fills', 'reads', 'reads', 'reads', 'reads', 'reads', 'reads'],
  (
    pulls: Float32Array,
    phaseRad: Float32Array,
    firstRad: Float32Array,
    secondRad: Float32Array,
    weights: Float32Array,
    coherence: Uint8Array,
    marks: Uint8Array,
    scaleRad2: number,
  ) => {
    for (let cell = 0; cell < pulls.length; cell++) {
      let leftRad = phaseRad[cell] - secondRad[cell] + firstRad[cell];
      if (scaleRad2 > 0 && marks[cell] & NOISY_MARK) {
        const inverseCoherence = Math.sqrt(1 + 1 / (weights[cell] * scaleRad2));
        leftRad = Math.sin(leftRad) * Math.min(MOST_GAIN, (coherence[cell] / FULL_COHERENCE) * inverseCoherence);
      }
      pulls[cell] = weights[cell] > 0 ? weights[cell] * leftRad : 0;
    }
  },
);

/**
 * Writes the log-likelihood's gradient at `screensRad`. With each pair's `NoiseLaw.scaleRad2`, noisy cells count by
 * the part of their phasor that lies across the screens' phase: it needs no cycles, and its mean is the error times
 * the true coherence, however low that is. Without, every cell is taken at its unwrapped phase.
 */
export function pairGradient(cells: PairCells, screensRad: Float32Array, into: Float32Array, scalesRad2?: number[]) {
  const pulls = new Float32Array(sizeOf(cells.grid));
  into.fill(0);
  cells.pairs.forEach((_, pair) => {
    const { phaseRad, weights, coherence, marks } = planesOf(cells, pair);
    findPulls(
      pulls,
      phaseRad,
      ...daysOfPair(cells, pair, screensRad),
      weights,
      coherence,
      marks,
      scalesRad2?.[pair] ?? 0,
    );
    daysOfPair(cells, pair, into).forEach((plane, isSecond) => addScaled(plane, pulls, isSecond ? 1 : -1));
  });
}
