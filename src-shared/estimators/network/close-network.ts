import { cellGrid, sizeOf, type Shape } from '../../numerics/grid';
import { wrap } from '../../numerics/phase';
import { sharedFloats } from '../../numerics/shared-arrays';
import { indicesUpTo, median, sum } from '../../numerics/statistics';
import { bridgeGaps } from '../../numerics/unwrap';
import { defineKernel } from '../kernel';
import { closureMap, closureReader, trustIn, type Closure } from './closure';
import type { SteppedPatch } from './cycle-steps';
import { loopsOf, type Loop } from './loops';
import { planesOf, type PairCells, type PairPlanes } from './pair-cells';
import { removePairOffsets } from './pair-offsets';
import { removePairRamps } from './pair-ramps';
import { repairCycles, repairSteps } from './repair-cycles';

/** A pair is at odds with the network if all its loops are this far from closing, and this much further than is usual. */
const AT_ODDS = { closureRad: 0.5, ratio: 3.5 };
/** Closures are averaged over blocks of this many cells a side, which takes their noise out. */
const BLOCK_SIDE = 8;

interface OpenNetwork {
  cells: PairCells;
  /** Per pair. */
  meanWeights: number[];
  stepped: SteppedPatch[][];
}

export interface ClosedNetwork {
  /** Without those through a pair that is set aside. */
  loops: Loop[];
  /** As the pairs came, but for their constants. Absent without loops. */
  closureRad?: Float32Array;
  areLevelsMeasured: boolean;
  /** The pairs that were set aside, because none of their loops closes. */
  atOdds: number[];
}

/** The standard deviation of the closure's wide pattern. NaN for a loop without data. */
function spreadRadOf({ closureRad, varianceRad2 }: Closure, shape: Shape): number {
  const blocks = cellGrid(shape, { rows: BLOCK_SIDE, cols: BLOCK_SIDE });
  const [totals, trusts] = [0, 1].map(() => new Float64Array(sizeOf(blocks)));
  for (let row = 0, cell = 0; row < shape.rows; row++) {
    const firstBlock = Math.floor(row / BLOCK_SIDE) * blocks.cols;
    for (let col = 0; col < shape.cols; col++, cell++) {
      const block = firstBlock + ((col / BLOCK_SIDE) | 0);
      const trust = trustIn(varianceRad2[cell]);
      totals[block] += trust * closureRad[cell];
      trusts[block] += trust;
    }
  }
  const squareRad2 = sum(totals.map((total, block) => total ** 2 / trusts[block] || 0)) / sum(trusts);
  return Math.sqrt(Math.max(0, squareRad2 - (sum(totals) / sum(trusts)) ** 2));
}

/** A pair of the wrong sign, of other days than its name says, or with a ramp of its own, spoils all its loops. */
function pairsAtOdds(cells: PairCells, loops: Loop[]): number[] {
  const read = closureReader(cells);
  const spreads = loops
    .map((loop) => ({ loop, rad: spreadRadOf(read(loop), cells.grid) }))
    .filter(({ rad }) => rad >= 0);
  return indicesUpTo(cells.pairs.length).filter((pair) => {
    const isOwn = ({ loop }: { loop: Loop }) => loop.some((leg) => leg.pair === pair);
    const own = spreads.filter(isOwn);
    if (own.length < 2 || own.some(({ rad }) => rad < AT_ODDS.closureRad)) return false;
    const usualRad = median(spreads.filter((spread) => !isOwn(spread)).map(({ rad }) => rad));
    return own.every(({ rad }) => rad > AT_ODDS.ratio * usualRad);
  });
}

/** Gaps take the nearest phase, and noise the cycles nearest to it, so that least squares has a start everywhere. */
function fillPairGaps({ phaseRad, weights, coherence }: PairPlanes, grid: Shape): void {
  const nearestRad = phaseRad.slice();
  bridgeGaps(nearestRad, weights, grid);
  for (let cell = 0; cell < phaseRad.length; cell++) {
    if (weights[cell] === 0)
      phaseRad[cell] = nearestRad[cell] + (coherence[cell] && wrap(phaseRad[cell] - nearestRad[cell]));
  }
}

/** Makes the pairs agree with each other, in place. */
export const closeKernel = defineKernel(
  'close-network',
  ({ cells, meanWeights, stepped }: OpenNetwork): ClosedNetwork => {
    const bestFirst = indicesUpTo(meanWeights.length)
      .filter((pair) => meanWeights[pair] > 0)
      .sort((a, b) => meanWeights[b] - meanWeights[a]);
    let loops = loopsOf(cells.pairs, bestFirst);
    const areLevelsMeasured = removePairOffsets(cells, bestFirst);
    const closureRad = loops.length > 0 ? sharedFloats(sizeOf(cells.grid)) : undefined;
    if (closureRad) closureMap(cells, loops, closureRad);
    repairSteps(cells, loops, stepped);
    repairCycles(cells, loops, bestFirst);
    if (removePairRamps(cells, loops)) removePairOffsets(cells, bestFirst);
    const atOdds = pairsAtOdds(cells, loops);
    if (atOdds.length > 0) {
      // They have had a say in the other pairs' constants and cycles.
      const sound = bestFirst.filter((pair) => !atOdds.includes(pair));
      loops = loopsOf(cells.pairs, sound);
      removePairOffsets(cells, sound);
      repairCycles(cells, loops, sound);
    }
    cells.pairs.forEach((_, pair) => {
      if (atOdds.includes(pair)) planesOf(cells, pair).weights.fill(0);
      fillPairGaps(planesOf(cells, pair), cells.grid);
    });
    return { loops, closureRad, areLevelsMeasured, atOdds };
  },
);
