import { InputError } from '../../errors';
import { pairNameOf, piecesOf, type PairDays } from '../../model/network';
import { median, sum } from '../../numerics/statistics';
import type { Estimate, Problem, ProblemPair } from '../estimator';

/** Below these shares a warning would only be noise. */
const NOTABLE_SHARE = { repaired: 0.01, uncertain: 0.02 };
const MOST_NAMED = 8;
/** Of a usual pair's weight. Where all the pairs across a step in time have less, no loop checks them. */
const WEAK_JOIN_SHARE = 0.2;

function listOf(pairs: PairDays[]): string {
  const more = pairs.length > MOST_NAMED ? ` and ${pairs.length - MOST_NAMED} more` : '';
  return pairs.slice(0, MOST_NAMED).map(pairNameOf).join(', ') + more;
}

/** Undefined if the pairs join all days. */
function describePieces(days: string[], pairs: PairDays[]): string | undefined {
  const pieces = piecesOf(pairs);
  if (pieces[0]?.length === days.length) return undefined;
  const alone = days.filter((day) => !pieces.flat().includes(day)).map((day) => [day]);
  return [...pieces, ...alone].map((piece) => piece.join(', ')).join('; ');
}

/** An empty pair joins nothing, and the prior must not join its days unseen. */
export function checkJoined({ days }: Problem, pairs: ProblemPair[], found: { hasData: boolean }[]): void {
  const named = pairs.map(({ first, second }) => ({ first: days[first], second: days[second] }));
  const empty = named.filter((_, pair) => !found[pair].hasData);
  if (empty.length === pairs.length) throw new InputError('No pair has any data here.');
  const pieces = describePieces(
    days,
    named.filter((pair) => !empty.includes(pair)),
  );
  if (!pieces) return;
  throw new InputError(
    empty.length > 0
      ? `There is no data in ${listOf(empty)}, so the network falls into pieces: ${pieces}. Leave the empty pairs out.`
      : `No pair joins these pieces of the network: ${pieces}. Estimate each alone.`,
  );
}

/** Names the steps in time that only pairs of little weight reach across. */
export function describeWeakJoins(days: string[], pairs: ProblemPair[], meanWeights: number[]): string[] {
  const limit = WEAK_JOIN_SHARE * median(meanWeights.filter((weight) => weight > 0));
  const weak = days.slice(1).flatMap((day, before) => {
    const across = sum(meanWeights.filter((_, pair) => pairs[pair].first <= before && pairs[pair].second > before));
    return across > 0 && across < limit ? [`from ${days[before]} to ${day}`] : [];
  });
  if (weak.length === 0) return [];
  return [
    `Only barely coherent pairs lead ${weak.slice(0, MOST_NAMED).join(', and ')}. The levels of the maps on one side ` +
      'may be off against those on the other, by more than their sigma. A reference point removes that.',
  ];
}

function uncertainShareOf({ uncertainCycles, hasData }: Estimate): number {
  let [uncertain, all] = [0, 0];
  hasData?.forEach((has, at) => {
    uncertain += has * (uncertainCycles?.[at % uncertainCycles.length] ?? 0);
    all += has;
  });
  return uncertain / all;
}

export function warningsOf(estimate: Estimate, days: string[]): string[] {
  const { pairs = [], areLevelsMeasured } = estimate.facts ?? {};
  const empty = pairs.filter(({ coveredShare }) => coveredShare === 0);
  const setAside = pairs.filter(({ isSetAside }) => isSetAside);
  const repaired = pairs.filter((pair) => pair.repairedShare > NOTABLE_SHARE.repaired && !pair.isSetAside);
  const pieces = describePieces(
    days,
    pairs.filter((pair) => !setAside.includes(pair) && !empty.includes(pair)),
  );
  const uncertainShare = uncertainShareOf(estimate);
  return [
    empty.length > 0 && `There is no data in ${listOf(empty)}.`,
    setAside.length > 0 && `The phase of ${listOf(setAside)} is noise or closes no loop, so it has no weight.`,
    pieces && `Without those pairs the network falls into pieces, and nothing is measured between them: ${pieces}.`,
    repaired.length > 0 &&
      `Unwrapping errors were repaired in ${listOf(repaired)}.` +
        (repaired.some(({ loops }) => loops > 0) ? ' See the closure layer.' : ' No loop confirms them.'),
    !areLevelsMeasured &&
      "Each pair has a constant of its own, so the days' levels are not measured: each map's mean is set to zero.",
    uncertainShare > NOTABLE_SHARE.uncertain &&
      `On ${Math.round(100 * uncertainShare)}% of the scene the maps may be off by a whole cycle, as the ground is ` +
        'incoherent or cut off, or loops of pairs do not close. See the uncertain-cycles layer.',
  ].filter((warning) => typeof warning === 'string');
}
