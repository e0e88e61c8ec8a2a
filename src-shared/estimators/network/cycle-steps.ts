import { boxSums } from '../../numerics/box-sums';
import { productOf } from '../../numerics/day-planes';
import { regionsOf } from '../../numerics/flood';
import type { Shape } from '../../numerics/grid';
import { CYCLE_RAD } from '../../numerics/phase';
import { mean } from '../../numerics/statistics';
import { trustIn } from './closure';
import type { PairPlanes } from './pair-cells';
import { addVote, denseCutsOf, mostVoted, unwrappedGuide } from './unwrap-pair';

/** Cells of one pair that stand whole cycles above the ground around them. */
export interface SteppedPatch {
  cells: Int32Array;
  cycles: number;
}

/** A smaller patch is one noisy cell or two, not an error of unwrapping. */
export const FEWEST_PATCH_CELLS = 9;
/** Two squares of this weight each, whose means differ by so much, hint at a step in this many places. */
const HINT = { weight: 3, stepRad: 0.7 * CYCLE_RAD, places: 6 };
/** A cell this far from any cycle of the guide is noise, and goes with its neighbours. */
const AMBIGUOUS_RAD = 2;
/** What an edge must gain by the repair, and its least length by trust. */
const EDGE = { leastGain: 0.4, leastTrust: 8 };
/** Fringes too dense for our own unwrapping look like steps too, but have steep flanks, or lie among its cuts. */
const DENSE = { flankCycles: 0.15, cutShare: 0.25 };

interface Cycles {
  /** Above our own unwrapping. */
  above: Float32Array;
  /** Those of the patches found so far. */
  taken: Float32Array;
}

/** By how much a shift brings a value nearer to zero, from -1 to 1. */
export const gainOf = (cycles: number, shift: number): number =>
  (Math.abs(cycles) - Math.abs(cycles - shift)) / Math.abs(shift);

/** Spares most pairs an unwrapping of our own. */
function hintsAtSteps({ phaseRad, weights }: PairPlanes, grid: Shape): boolean {
  const { cols } = grid;
  const [totals, sumsRad] = [weights, productOf(weights, phaseRad)].map((values) => boxSums(values, grid, 1));
  const stepsTo = (cell: number, other: number) =>
    totals[other] > HINT.weight &&
    Math.abs(sumsRad[cell] / totals[cell] - sumsRad[other] / totals[other]) > HINT.stepRad;
  let places = 0;
  for (let cell = 0; cell < totals.length && places < HINT.places; cell++) {
    if (totals[cell] <= HINT.weight) continue;
    const below = cell + 3 * cols;
    if ((below < totals.length && stepsTo(cell, below)) || ((cell % cols) + 3 < cols && stepsTo(cell, cell + 3)))
      places++;
  }
  return places === HINT.places;
}

/** Each cell's cycles above our own unwrapping, less those of most of the scene. NaN without weight. */
function cyclesAbove(guideRad: Float32Array, { phaseRad, weights }: PairPlanes, grid: Shape): Float32Array {
  const apart = guideRad.map((ownRad, cell) => (phaseRad[cell] - ownRad) / CYCLE_RAD);
  const isSure = apart.map((own, cell) =>
    Number(weights[cell] > 0 && CYCLE_RAD * Math.abs(own - Math.round(own)) < AMBIGUOUS_RAD),
  );
  const [counts, totals] = [isSure, productOf(isSure, apart)].map((values) => boxSums(values, grid, 1));
  const votes = new Map<number, number>();
  const cycles = apart.map((own, cell) => {
    if (weights[cell] === 0) return NaN;
    const whole = Math.round(isSure[cell] || counts[cell] < 1 ? own : totals[cell] / counts[cell]);
    addVote(votes, whole, trustIn(1 / weights[cell]));
    return whole;
  });
  const usual = mostVoted(votes);
  return cycles.map((own) => own - usual);
}

function isStepped(patch: SteppedPatch, { above, taken }: Cycles, { phaseRad, weights }: PairPlanes, { cols }: Shape) {
  const cyclesBetween = (cell: number, other: number) => (phaseRad[cell] - phaseRad[other]) / CYCLE_RAD;
  const edge = { gain: 0, trust: 0 };
  const flank = { rise: 0, trust: 0 };
  for (const cell of patch.cells) {
    const col = cell % cols;
    for (const step of [-cols, cols, col > 1 ? -1 : 0, col < cols - 2 ? 1 : 0]) {
      const other = cell + step;
      const shift = patch.cycles - taken[other];
      // A higher patch within this one is judged after it.
      if (!shift || !(above[other] / patch.cycles < 1)) continue;
      const trust = trustIn(1 / weights[cell] + 1 / weights[other]);
      edge.gain += trust * gainOf(cyclesBetween(cell, other), shift);
      edge.trust += trust;
      for (const from of [cell - step, other]) {
        if (!(weights[from] > 0) || above[from] !== above[from + step]) continue;
        flank.rise += trust * Math.sign(shift) * cyclesBetween(from, from + step);
        flank.trust += trust;
      }
    }
  }
  const isFlat = Math.abs(flank.rise) < DENSE.flankCycles * flank.trust;
  return isFlat && edge.trust > EDGE.leastTrust && edge.gain > EDGE.leastGain * edge.trust;
}

/**
 * Finds the unwrapping errors that a pair shows by itself: its phase steps by whole cycles along an edge over which its
 * fringes run on unbroken. No loop is needed, so a chain of pairs is checked too.
 */
export function findSteppedPatches(planes: PairPlanes, grid: Shape): SteppedPatch[] {
  if (!hintsAtSteps(planes, grid)) return [];
  const guideRad = unwrappedGuide(planes, grid);
  const [above, isDense] = [cyclesAbove, denseCutsOf].map((find) => find(guideRad, planes, grid));
  const taken = new Float32Array(above.length);
  const lowestFirst = [...new Set(above)].filter(Boolean).sort((a, b) => Math.abs(a) - Math.abs(b));
  return lowestFirst.flatMap((cycles) => {
    const patches = regionsOf(grid, (cell) => above[cell] === cycles)
      .filter((cells) => cells.length >= FEWEST_PATCH_CELLS)
      .filter((cells) => mean(cells.map((cell) => isDense[cell])) < DENSE.cutShare)
      .map((cells) => ({ cells: Int32Array.from(cells), cycles }))
      .filter((patch) => isStepped(patch, { above, taken }, planes, grid));
    for (const { cells } of patches) for (const cell of cells) taken[cell] = cycles;
    return patches;
  });
}
