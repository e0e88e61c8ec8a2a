import { sizeOf } from '../../numerics/grid';
import { sharedFloats } from '../../numerics/shared-arrays';
import { itemTwin } from '../../numerics/twins';
import { defineKernel } from '../kernel';
import { boxMeans } from '../../numerics/box-sums';
import { FULL_COHERENCE } from './layout';
import { planesOf, type OnePair, type PairCells } from './pair-cells';

/** A pair's coherence against the ground's is taken over this many cells on each side. */
const WIDE_RADIUS = 4;
/** Keeps the ratio of two small squared coherences near 1. */
const RATIO_FLOOR = 0.02;
/** A field that one pair lost shows as a squared coherence this far below the expected. */
const LOCAL_LOSS = 1.5;

/** Each cell's squared coherence over all pairs, NaN without data: what the ground is like there. */
export interface Ground {
  squares: Float32Array;
  wideSquares: Float32Array;
}

export const groundKernel = defineKernel(
  'mean-coherence',
  ({ cells, pickCells }: { cells: PairCells; pickCells: number[] }): Ground => {
    const size = sizeOf(cells.grid);
    const [totals, counts] = [new Float32Array(size), new Float32Array(size)];
    cells.pairs.forEach((_, pair) => {
      const { coherence } = planesOf(cells, pair);
      for (let cell = 0; cell < size; cell++) {
        totals[cell] += (coherence[cell] / FULL_COHERENCE) ** 2;
        if (coherence[cell]) counts[cell]++;
      }
    });
    const own = totals.map((total, cell) => total / counts[cell]);
    const near = boxMeans(own, cells.grid, 1);
    const ground = { squares: sharedFloats(size), wideSquares: sharedFloats(size) };
    // The more pairs, the more a cell's own mean says beside its neighbours'.
    for (let cell = 0; cell < size; cell++) {
      const ownShare = counts[cell] / (counts[cell] + 20);
      ground.squares[cell] = ownShare * own[cell] + (1 - ownShare) * near[cell];
    }
    for (const cell of pickCells) ground.squares[cell] = Math.max(own[cell], ground.squares[cell]);
    ground.wideSquares.set(boxMeans(own, cells.grid, WIDE_RADIUS));
    return ground;
  },
);

type Plane = Float32Array;
type Squares = [own: Plane, near: Plane, wide: Plane, ofGround: Plane, wideOfGround: Plane];

/** Leaves the cells without data as they are. */
const expectSquares = itemTwin(
  'expectSquares',
  ['changes', 'reads', 'reads', 'reads', 'reads', 'reads'],
  (into: Plane, ...rest: [...Squares, bias: number, ratioFloor: number, localLoss: number]) => {
    const [own, near, wide, ofGround, wideOfGround, bias, ratioFloor, localLoss] = rest;
    const aboveBias = (square: number) => Math.max(0, square - bias) + ratioFloor;
    for (let cell = 0; cell < into.length; cell++) {
      if (!(own[cell] > 0)) continue;
      const detail = aboveBias(ofGround[cell]) / aboveBias(wideOfGround[cell]);
      const expected = Math.min(wide[cell], bias) + Math.max(0, wide[cell] - bias) * detail;
      // Near 1 the weight is very sensitive, so it never passes what was measured around the cell.
      const most = Math.min(localLoss * near[cell], Math.max(own[cell], near[cell], ofGround[cell]));
      into[cell] = Math.min(expected, most);
    }
  },
);

/** By the byte of a coherence. */
const SQUARES = new Float32Array(FULL_COHERENCE + 1).map((_, byte) => (byte / FULL_COHERENCE) ** 2 || NaN);

/**
 * Writes the squared coherence that each cell is expected to have in place of its weight. A cell's own coherence is too
 * noisy to weigh by: the ground's gives the detail, and the pair's own the wide pattern. The bias has no pattern.
 */
export function poolCoherence({ cells, pair }: OnePair, ground: Ground, pickCells: number[], bias = 0): void {
  const { coherence, weights } = planesOf(cells, pair);
  const own = new Float32Array(coherence.length);
  for (let cell = 0; cell < own.length; cell++) own[cell] = SQUARES[coherence[cell]];
  const [near, wide] = [1, WIDE_RADIUS].map((radius) => boxMeans(own, cells.grid, radius));
  expectSquares(weights, own, near, wide, ground.squares, ground.wideSquares, bias, RATIO_FLOOR, LOCAL_LOSS);
  for (const cell of pickCells) if (coherence[cell]) weights[cell] = Math.max(weights[cell], own[cell]);
}
