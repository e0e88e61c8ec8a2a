import { growCell, sizeOf, type CellGrid } from '../../numerics/grid';
import { planeOf, sharedBytes, sharedFloats } from '../../numerics/shared-arrays';
import { weightedMean } from '../../numerics/statistics';
import type { Problem, ProblemPair } from '../estimator';
import { FULL_COHERENCE, NOISY_MARK } from './layout';

/** What is known of a cell's whole cycles. These are bits. */
export const MARK = {
  /** Its noise may pass half a cycle, so its cycles are taken from the screens. */
  noisy: NOISY_MARK,
  /** Its cycles were chosen across a gap between connected components, among fringes too dense to follow, or over a step. */
  guessed: 2,
  /** Its cycles were changed. */
  repaired: 4,
} as const;

/** One plane for each pair. The arrays are shared ones. */
export interface PairPlanes {
  phaseRad: Float32Array;
  /** Inverse variances, 0 without data and in noise. Before they are calibrated, the squared coherence that they will come from. */
  weights: Float32Array;
  /** The cell's own coherence, 0 without data. */
  coherence: Uint8Array;
  /** The unwrapper's component plus 1, or 0 where it names none. */
  components: Uint8Array;
  marks: Uint8Array;
}

/** A network on the estimator's cells. */
export interface PairCells extends PairPlanes {
  grid: CellGrid;
  pairs: ProblemPair[];
  dayCount: number;
}

/** Cells times pairs, each of which takes 11 bytes; and cells times days, of which the solver keeps several arrays. */
const MOST_VALUES = { ofPairs: 2 ** 25, ofDays: 12_000_000 };
const MOST_CELLS = 1_200_000;
/** Coarser maps than this save no more time. */
const MOST_LOOKS = 256;

/** On the smallest cells that fit in memory. */
export function emptyPairCells({ shape, spacing, looks, days }: Problem, pairs: ProblemPair[]): PairCells {
  const mostCells = Math.min(MOST_CELLS, MOST_VALUES.ofPairs / pairs.length, MOST_VALUES.ofDays / days.length);
  const grid = growCell(
    shape,
    spacing,
    (grid) => sizeOf(grid) <= mostCells && sizeOf(grid.cell) >= Math.min(MOST_LOOKS, sizeOf(looks)),
  );
  const length = pairs.length * sizeOf(grid);
  return {
    ...{ grid, pairs, dayCount: days.length },
    ...{ phaseRad: sharedFloats(length), weights: sharedFloats(length) },
    ...{ coherence: sharedBytes(length), components: sharedBytes(length), marks: sharedBytes(length) },
  };
}

export function planesOf(cells: PairCells, pair: number): PairPlanes {
  const size = sizeOf(cells.grid);
  return {
    phaseRad: planeOf(cells.phaseRad, pair, size),
    weights: planeOf(cells.weights, pair, size),
    coherence: planeOf(cells.coherence, pair, size),
    components: planeOf(cells.components, pair, size),
    marks: planeOf(cells.marks, pair, size),
  };
}

/** What a kernel is given that works on one pair. */
export interface OnePair {
  cells: PairCells;
  pair: number;
}

export const eachPair = <More extends object>(cells: PairCells, more?: More) =>
  cells.pairs.map((_, pair) => ({ ...more, cells, pair }) as More & OnePair);

export const coherenceByte = (coherence: number): number =>
  Math.max(1, Math.min(FULL_COHERENCE, Math.floor(FULL_COHERENCE * coherence + 0.5)));

export const levelOf = ({ phaseRad, weights }: PairPlanes): number => weightedMean(phaseRad, weights);
