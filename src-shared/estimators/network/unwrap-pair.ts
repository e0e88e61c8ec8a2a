import { productOf } from '../../numerics/day-planes';
import { flood } from '../../numerics/flood';
import { sizeOf, type Shape } from '../../numerics/grid';
import { cosinesOf, CYCLE_RAD, sinesOf, wrap } from '../../numerics/phase';
import { indexOfLargest } from '../../numerics/statistics';
import { unwrapByScales } from '../../numerics/unwrap-by-scales';
import { boxMeans, boxSums } from '../../numerics/box-sums';
import { MARK, type PairPlanes } from './pair-cells';

/** A phase of this inverse variance is within half a cycle of the truth, for sure. */
const SURE_WEIGHT = 4;
/** A cell this sure stands for itself, since any average blurs dense fringes. */
const OWN_WEIGHT = 2;
const RADII = [1, 2, 4, 8];
const UNVOUCHED = 1;
/** Where this share of the cells within this radius lie on a cut, unwrapping is a guess. */
const DENSE_CUTS = { share: 0.08, radius: 4 };

/** Each cell's phase from the smallest square around it that holds enough weight, unwrapped. */
export function unwrappedGuide({ phaseRad, weights }: PairPlanes, grid: Shape): Float32Array {
  const size = sizeOf(grid);
  const [guideRad, sureness] = [phaseRad.slice(), weights.slice()];
  // One bright cell must not decide for a whole square.
  const capped = weights.map((weight) => Math.min(weight, SURE_WEIGHT));
  const isOpen = Uint8Array.from(weights, (weight) => Number(weight > 0 && weight < OWN_WEIGHT));
  const phasors = isOpen.includes(1) ? [cosinesOf, sinesOf].map((partsOf) => productOf(capped, partsOf(phaseRad))) : [];
  for (const radius of RADII) {
    if (!isOpen.includes(1)) break;
    const [totals, re, im] = [capped, ...phasors].map((values) => boxSums(values, grid, radius));
    for (let cell = 0; cell < size; cell++) {
      if (!isOpen[cell]) continue;
      sureness[cell] = Math.sqrt(re[cell] ** 2 + im[cell] ** 2);
      guideRad[cell] = Math.atan2(im[cell], re[cell]);
      if (totals[cell] >= SURE_WEIGHT) isOpen[cell] = 0;
    }
  }
  const quality = sureness.map((sure, cell) => (sure / (sure + SURE_WEIGHT)) * Math.sqrt(weights[cell] / sure) || 0);
  unwrapByScales(guideRad, quality, grid, new Uint8Array(size));
  return guideRad;
}

/** 1 among fringes too dense to follow. */
export function denseCutsOf(guideRad: Float32Array, { weights }: PairPlanes, grid: Shape): Float32Array {
  const { cols } = grid;
  const isCutTo = (cell: number, other: number) =>
    weights[other] > 0 && Math.abs(guideRad[other] - guideRad[cell]) > Math.PI;
  const isCut = guideRad.map((_, cell) =>
    weights[cell] > 0 ? Number(isCutTo(cell, cell + cols) || ((cell + 1) % cols > 0 && isCutTo(cell, cell + 1))) : NaN,
  );
  if (!isCut.includes(1)) return isCut.fill(0);
  return boxMeans(isCut, grid, DENSE_CUTS.radius).map((share) => Number(share > DENSE_CUTS.share));
}

export function unwrapPair(planes: PairPlanes, grid: Shape): void {
  const guideRad = unwrappedGuide(planes, grid);
  const isDense = denseCutsOf(guideRad, planes, grid);
  const { phaseRad, marks } = planes;
  for (let cell = 0; cell < phaseRad.length; cell++) {
    if (isDense[cell]) marks[cell] |= MARK.guessed;
    phaseRad[cell] = guideRad[cell] + wrap(phaseRad[cell] - guideRad[cell]);
  }
}

/** The key with the largest total. */
export function mostVoted(votes: Map<number, number>): number {
  return [...votes.keys()][indexOfLargest([...votes.values()])] ?? 0;
}

export const addVote = (votes: Map<number, number>, key: number, weight: number) =>
  votes.set(key, (votes.get(key) ?? 0) + weight);

/**
 * An unwrapper knows nothing of the cycles between its connected components, nor in what it left out of them. Those
 * cycles are taken from our own unwrapping, outward from the largest component. Within a component nothing changes.
 */
export function joinComponents(planes: PairPlanes, grid: Shape): void {
  const { phaseRad, weights, components, marks } = planes;
  const areas = new Array<number>(256).fill(0);
  for (let cell = 0; cell < components.length; cell++) if (weights[cell] > 0) areas[components[cell]]++;
  const main = indexOfLargest(areas.map((area, component) => (component === UNVOUCHED ? 0 : area)));
  if (areas.every((area, component) => area === 0 || component === main)) return;
  if (areas[main] === 0) return unwrapPair(planes, grid);

  const guideRad = unwrappedGuide(planes, grid);
  const cycles = phaseRad.map((ownRad, cell) => Math.round((ownRad - guideRad[cell]) / CYCLE_RAD));
  function nearestCycles(isSeed: (component: number) => boolean): Float32Array {
    const nearest = cycles.slice();
    flood(
      grid,
      (cell) => weights[cell] > 0 && isSeed(components[cell]),
      (cell, from) => (nearest[cell] = nearest[from]),
    );
    return nearest;
  }

  const ofMain = nearestCycles((component) => component === main);
  const votes = areas.map(() => new Map<number, number>());
  for (let cell = 0; cell < cycles.length; cell++) {
    if (components[cell] !== main) addVote(votes[components[cell]], ofMain[cell] - cycles[cell], weights[cell]);
  }
  const shifts = votes.map(mostVoted);
  for (let cell = 0; cell < cycles.length; cell++) {
    if (components[cell] === main || components[cell] === UNVOUCHED || weights[cell] === 0) continue;
    cycles[cell] += shifts[components[cell]];
    phaseRad[cell] += CYCLE_RAD * shifts[components[cell]];
    marks[cell] |= MARK.guessed;
  }
  const ofVouched = nearestCycles((component) => component !== UNVOUCHED);
  for (let cell = 0; cell < cycles.length; cell++) {
    if (components[cell] === UNVOUCHED) phaseRad[cell] += CYCLE_RAD * (ofVouched[cell] - cycles[cell]);
  }
}
