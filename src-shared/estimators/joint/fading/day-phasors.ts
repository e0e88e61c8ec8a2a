import { sizeOf } from '../../../numerics/grid';
import { blur } from '../../../numerics/phasor-windows';
import { planeOf } from '../../../numerics/shared-arrays';
import { sum } from '../../../numerics/statistics';
import { itemTwin } from '../../../numerics/twins';
import { coherenceOf, type DayCoherence } from '../survey/day-coherence';
import type { Survey } from '../survey/survey-stack';
import type { DayPair } from './choose-pairs';
import { FULL, signedOf, type PairedCells } from './pair-cells';

export interface Chaining {
  paired: PairedCells;
  survey: Survey;
  /** Per day, as far as they are done: the unwrapped screens, and their quality from 0 in gaps to 1. */
  phaseRad: Float32Array;
  quality: Float32Array;
}

/** A partner's gap was filled from around it. Leaning on it a little lets a chain that broke start again. */
const GAP_SHARE = 0.3;
/** Of the scene's coherence: ground that shows less may still add up in a wide window. */
const LEAST_STRENGTH = 0.2;

const weightOf = ({ coherence }: DayPair) => coherence / (1 - coherence ** 2);

type Plane = Float32Array;
/** A pair's coherence, and the pixels with data on each of its days. */
type PairPlanes = [pairRe: Int8Array, pairIm: Int8Array, counts: Plane, otherCounts: Plane];

function planesOfPair({ grid, pairs, coherences, counts }: PairedCells, pair: number): PairPlanes {
  const size = sizeOf(grid);
  const partOf = (part: number) => signedOf(planeOf(coherences, 2 * pair + part, size));
  return [partOf(0), partOf(1), planeOf(counts, pairs[pair].first, size), planeOf(counts, pairs[pair].second, size)];
}

/** `square` is the pair's squared coherence over the scene. */
const addStrength = itemTwin(
  'addStrength',
  ['changes', 'changes', 'reads', 'reads', 'reads', 'reads'],
  (found: Plane, expected: Plane, ...rest: [...PairPlanes, square: number, perLook: number, perFull: number]) => {
    const [pairRe, pairIm, counts, otherCounts, square, perLook, perFull] = rest;
    for (let cell = 0; cell < found.length; cell++) {
      const looks = Math.min(counts[cell], otherCounts[cell]) * perLook;
      const own = (pairRe[cell] ** 2 + pairIm[cell] ** 2) * perFull * perFull;
      found[cell] += square * (looks > 1 ? looks * own - 1 : looks * square);
      expected[cell] += square * square * (looks > 1 ? looks - 1 : looks);
    }
  },
);

/** Each cell's coherence over the scene's, from all the pairs. */
export function strengthsOf({ paired, survey }: Chaining): Float32Array {
  const { grid, pairs } = paired;
  const [found, expected] = [new Float32Array(sizeOf(grid)), new Float32Array(sizeOf(grid))];
  pairs.forEach(({ coherence }, pair) =>
    addStrength(found, expected, ...planesOfPair(paired, pair), coherence ** 2, 1 / survey.pixelsPerLook, 1 / FULL),
  );
  const squares = found.map((value, cell) => Math.max(0, value / expected[cell] || 0));
  const around = blur(squares.slice(), grid);
  return squares.map((square, cell) => Math.max(LEAST_STRENGTH, Math.sqrt(0.7 * square + 0.3 * around[cell])));
}

interface Partner {
  day: number;
  pair: number;
  weight: number;
  /** -1 where the pair is stored the other way round. */
  sign: number;
}

/** Of the noise of the partners' weighted sum, the share that each two of them have in common. */
function overlapOf(partners: Partner[], coherence: DayCoherence): number {
  const products = partners.flatMap((a) =>
    partners.map((b) => (a === b ? 0 : a.weight * b.weight * coherenceOf(coherence, a.day, b.day))),
  );
  return (
    sum(products) /
    (sum(partners.map(({ weight }) => weight)) ** 2 - sum(partners.map(({ weight }) => weight ** 2)) || 1)
  );
}

type Sums = [re: Plane, im: Plane, noise: Plane, together: Plane];
type PartnerPlanes = [otherRad: Plane, otherQuality: Plane, baseRad: Plane, strengths: Plane];
type Shares = [weight: number, sign: number, gapShare: number, perLook: number, perFull: number];

const addPartner = itemTwin(
  'addPartner',
  [...Array(4).fill('changes'), ...Array(8).fill('reads')],
  (...parameters: [...Sums, ...PairPlanes, ...PartnerPlanes, ...Shares]) => {
    const [re, im, noise, together, pairRe, pairIm, counts, otherCounts, ...rest] = parameters;
    const [otherRad, otherQuality, baseRad, strengths, weight, sign, gapShare, perLook, perFull] = rest;
    for (let cell = 0; cell < re.length; cell++) {
      const looks = Math.min(counts[cell], otherCounts[cell]) * perLook;
      const share = weight * strengths[cell] * (otherQuality[cell] > 0 ? 1 : gapShare);
      const cos = share * looks * perFull * Math.cos(otherRad[cell] - baseRad[cell]);
      const sin = share * looks * perFull * Math.sin(otherRad[cell] - baseRad[cell]);
      re[cell] += pairRe[cell] * cos - sign * pairIm[cell] * sin;
      im[cell] += pairRe[cell] * sin + sign * pairIm[cell] * cos;
      noise[cell] += share * share * looks;
      together[cell] += share * Math.sqrt(looks);
    }
  },
);

/** The day's interferograms with its partners' screens put back, added up, and taken against `baseRad`. */
export function phasorsOf(chaining: Chaining, partners: Partner[], strengths: Float32Array, baseRad: Float32Array) {
  const { paired, survey, phaseRad, quality } = chaining;
  const { grid } = paired;
  const size = sizeOf(grid);
  const [re, im, noise, together] = [0, 1, 2, 3].map(() => new Float32Array(size));
  for (const { day, pair, weight, sign } of partners) {
    const planes: PartnerPlanes = [planeOf(phaseRad, day, size), planeOf(quality, day, size), baseRad, strengths];
    const shares: Shares = [weight, sign, GAP_SHARE, 1 / survey.pixelsPerLook, 1 / FULL];
    addPartner(re, im, noise, together, ...planesOfPair(paired, pair), ...planes, ...shares);
  }
  const overlap = overlapOf(partners, survey.coherence);
  for (let cell = 0; cell < size; cell++) {
    noise[cell] += Math.min(1, overlap * strengths[cell]) * (together[cell] ** 2 - noise[cell]);
  }
  return { shape: grid, re, im, noise };
}

/** The days that are done, and that a pair joins to this one. */
export const partnersOf = (pairs: DayPair[], day: number, done: Set<number>): Partner[] =>
  pairs.flatMap((link, pair) => {
    const [other, sign] = link.first === day ? [link.second, 1] : [link.first, -1];
    const isPartner = (link.first === day || link.second === day) && done.has(other);
    return isPartner ? [{ day: other, pair, weight: weightOf(link), sign }] : [];
  });
