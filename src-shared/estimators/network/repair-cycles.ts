import { throwIfCancelled } from '../../cancellation';
import { labelRegions } from '../../numerics/flood';
import { sizeOf, type Shape } from '../../numerics/grid';
import { CYCLE_RAD } from '../../numerics/phase';
import { boxMeans } from '../../numerics/box-sums';
import { closureReader, sumClosures, trustIn, type Closure } from './closure';
import { FEWEST_PATCH_CELLS, gainOf, type SteppedPatch } from './cycle-steps';
import { loopsThrough, type Loop } from './loops';
import { MARK, planesOf, type PairCells, type PairPlanes } from './pair-cells';

/**
 * A loop that does not close accuses all its pairs alike. The guilty one has a step along the patch's edge, or stands
 * accused by its other loops too. The surest evidence goes first, so that an innocent pair is cleared before its turn.
 */
interface Round {
  /** Closures are averaged over this many cells on each side. */
  radius: number;
  /** Of the loops: what the repair must gain, as a share of what it would if they were all a cycle off. */
  leastClosureGain: number;
  /** Of the edge, likewise. It is negative where the repair makes a step. */
  leastEdgeGain: number;
  fewestLoops: number;
}

const ROUNDS: Round[] = [
  { radius: 1, leastClosureGain: 0.2, leastEdgeGain: 0.3, fewestLoops: 1 },
  { radius: 1, leastClosureGain: 0.6, leastEdgeGain: -0.5, fewestLoops: 1.5 },
  { radius: 0, leastClosureGain: 0.2, leastEdgeGain: 0.3, fewestLoops: 1 },
];

const MOST_HEARINGS_A_PAIR = 12;
/** Loops clear a stepped patch if its repair would open most of them, and they have this trust in a usual cell. */
const CLEARS = { gain: -0.5, trust: 0.05 };

/** Sums over the loops through one pair, in each cell. */
function accusationsOf(loops: Loop[], read: (loop: Loop) => Closure, size: number) {
  const { totals: cycles, trusts, counts } = sumClosures(loops, read, size, 1);
  for (let cell = 0; cell < size; cell++) cycles[cell] /= CYCLE_RAD * trusts[cell];
  return { cycles, trusts, counts };
}

class Patch {
  cells = 0;
  loops = 0;
  closure = { gain: 0, trust: 0 };
  edge = { gain: 0, trust: 0 };

  isProven({ leastClosureGain, leastEdgeGain, fewestLoops }: Round): boolean {
    const edgeGain = this.edge.gain / this.edge.trust || 0;
    const isAccused = this.closure.gain > leastClosureGain * this.closure.trust;
    return isAccused && edgeGain > leastEdgeGain && this.loops >= fewestLoops * this.cells;
  }
}

interface Patches {
  labels: Int32Array;
  patches: Patch[];
  shift: number;
}

/** Averaging may leave a patch's rim outside it, so the step is taken to the cell `reach` away. */
function weighEdges({ phaseRad, weights }: PairPlanes, { cols }: Shape, found: Patches, reach: number): void {
  const { labels, patches, shift } = found;
  for (let cell = 0; cell < labels.length; cell++) {
    if (!labels[cell]) continue;
    const { edge } = patches[labels[cell]];
    const col = cell % cols;
    for (const step of [-cols, cols, col >= reach ? -1 : 0, col < cols - reach ? 1 : 0]) {
      const other = cell + reach * step;
      if (labels[cell + step] !== 0 || labels[other] !== 0) continue;
      const trust = trustIn(1 / weights[cell] + 1 / weights[other]);
      edge.gain += trust * gainOf((phaseRad[cell] - phaseRad[other]) / CYCLE_RAD, shift);
      edge.trust += trust;
    }
  }
}

/** Returns whether it repaired a patch worth reporting. */
function repairPair(planes: PairPlanes, grid: Shape, loops: Loop[], read: (loop: Loop) => Closure, round: Round) {
  const size = sizeOf(grid);
  const { cycles, trusts, counts } = accusationsOf(loops, read, size);
  const meanCycles = round.radius > 0 ? boxMeans(cycles, grid, round.radius) : cycles;
  const shifts = new Int16Array(size);
  const distinct = new Set<number>();
  for (let cell = 0; cell < size; cell++) {
    if (planes.weights[cell] > 0 && Math.abs(meanCycles[cell]) > 0.5)
      distinct.add((shifts[cell] = Math.round(meanCycles[cell])));
  }
  let hasRepaired = false;
  for (const shift of distinct) {
    const labels = labelRegions(grid, (cell) => shifts[cell] === shift);
    const patches: Patch[] = [];
    for (let cell = 0; cell < size; cell++) {
      if (!labels[cell]) continue;
      const patch = (patches[labels[cell]] ??= new Patch());
      patch.cells++;
      patch.loops += counts[cell];
      patch.closure.gain += trusts[cell] * gainOf(cycles[cell] || 0, shift);
      patch.closure.trust += trusts[cell];
    }
    weighEdges(planes, grid, { labels, patches, shift }, round.radius + 1);
    const isProven = patches.map((patch) => patch.isProven(round));
    for (let cell = 0; cell < size; cell++) {
      if (!isProven[labels[cell]]) continue;
      planes.phaseRad[cell] -= CYCLE_RAD * shift;
      if (patches[labels[cell]].cells < FEWEST_PATCH_CELLS) continue;
      planes.marks[cell] |= MARK.repaired;
      hasRepaired = true;
    }
  }
  return hasRepaired;
}

/**
 * Takes whole cycles out of the patches that the loops prove wrong, in place. The worst pairs are tried first. Errors
 * that overlap hide each other, so a repair reopens the case of every pair in its loops.
 */
export function repairCycles(cells: PairCells, loops: Loop[], bestFirst: number[]): void {
  const read = closureReader(cells);
  const through = cells.pairs.map((_, pair) => loopsThrough(loops, pair));
  const suspects = bestFirst.filter((pair) => through[pair].length > 0).reverse();
  const waiting = ROUNDS.map(() => new Set(suspects));
  for (let hearings = 0; hearings < MOST_HEARINGS_A_PAIR * suspects.length; hearings++) {
    throwIfCancelled();
    const round = waiting.findIndex(({ size }) => size > 0);
    if (round < 0) return;
    const [pair] = waiting[round];
    waiting[round].delete(pair);
    if (!repairPair(planesOf(cells, pair), cells.grid, through[pair], read, ROUNDS[round])) continue;
    for (const leg of through[pair].flat()) for (const pairs of waiting) pairs.add(leg.pair);
  }
}

/**
 * Takes the cycles out of each pair's stepped patches, in place. Where the loops close, the step is in all of a day's
 * pairs, and may be the ground's own: it stays, in doubt.
 */
export function repairSteps(cells: PairCells, loops: Loop[], stepped: SteppedPatch[][]): void {
  const read = closureReader(cells);
  stepped.forEach((patches, pair) => {
    if (patches.length === 0) return;
    const { phaseRad, marks } = planesOf(cells, pair);
    const { cycles, trusts } = accusationsOf(loopsThrough(loops, pair), read, sizeOf(cells.grid));
    for (const patch of patches) {
      let [gain, trust] = [0, 0];
      for (const cell of patch.cells) {
        gain += trusts[cell] * gainOf(cycles[cell] || 0, patch.cycles);
        trust += trusts[cell];
      }
      const isCleared = gain < CLEARS.gain * trust && trust > CLEARS.trust * patch.cells.length;
      for (const cell of patch.cells) {
        if (!isCleared) phaseRad[cell] -= CYCLE_RAD * patch.cycles;
        marks[cell] |= isCleared ? MARK.guessed : MARK.repaired;
      }
    }
  });
}
