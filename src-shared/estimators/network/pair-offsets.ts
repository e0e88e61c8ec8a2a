import { setScaled } from '../../numerics/day-planes';
import { CYCLE_RAD, wrap } from '../../numerics/phase';
import { quantile, sum } from '../../numerics/statistics';
import { closureReader, trustIn, type Closure } from './closure';
import { independentLoops, type Loop } from './loops';
import { levelOf, planesOf, type PairCells } from './pair-cells';
import { addVote, mostVoted } from './unwrap-pair';

/** Multilooking alone leaves a loop's mean this far from closing. */
const CLOSED_RAD = 0.35;
const SAMPLED_CELLS = 20_000;

/** The closure that most of the scene shares, and its standard error. */
function commonClosure({ closureRad, varianceRad2 }: Closure) {
  const stride = Math.floor(closureRad.length / SAMPLED_CELLS) | 1;
  let [re, im, squares] = [0, 0, 0];
  for (let cell = 0; cell < closureRad.length; cell += stride) {
    const trust = trustIn(varianceRad2[cell]);
    re += trust * Math.cos(closureRad[cell]);
    im += trust * Math.sin(closureRad[cell]);
    squares += trust * trust;
  }
  const fractionRad = Math.atan2(im, re);
  const votes = new Map<number, number>();
  for (let cell = 0; cell < closureRad.length; cell += stride) {
    addVote(votes, Math.round((closureRad[cell] - fractionRad) / CYCLE_RAD), trustIn(varianceRad2[cell]));
  }
  const sigmaRad = Math.sqrt(squares / 2) / Math.hypot(re, im);
  return { offsetRad: fractionRad + CYCLE_RAD * mostVoted(votes), sigmaRad, hasData: squares > 0 };
}

/** For a loop whose pairs share no cell: the sum of their own means. */
function closureOfMeans(cells: PairCells, loop: Loop): number {
  return sum(loop.map(({ pair, sign }) => sign * levelOf(planesOf(cells, pair))));
}

/**
 * Each pair comes with a constant of its own. Shifts the pairs in place so that every loop closes over most of the
 * scene. Returns whether they closed already, but for whole cycles: only then are the days' levels measured.
 */
export function removePairOffsets(cells: PairCells, bestFirst: number[]): boolean {
  const read = closureReader(cells);
  const loops = independentLoops(cells.pairs, bestFirst);
  const gapsRad = loops.map((loop) => {
    const { offsetRad, sigmaRad, hasData } = commonClosure(read(loop));
    return hasData ? Math.max(0, Math.abs(wrap(offsetRad)) - 3 * sigmaRad) : 0;
  });
  const areClosed = !(quantile(gapsRad, 0.75) > CLOSED_RAD);
  loops.forEach((loop, index) => {
    const common = commonClosure(read(loop));
    const offsetRad = common.hasData ? common.offsetRad : closureOfMeans(cells, loop);
    // A small remainder is noise, which belongs to all the loop's pairs and not to its last.
    const keptRad = areClosed && gapsRad[index] <= CLOSED_RAD ? wrap(offsetRad) : 0;
    const { phaseRad } = planesOf(cells, loop[0].pair);
    setScaled(phaseRad, phaseRad, 1, keptRad - offsetRad);
  });
  return areClosed;
}
