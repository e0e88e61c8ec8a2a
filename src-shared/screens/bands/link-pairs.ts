import type { ProblemPair } from '../../estimators/estimator';
import { wrap } from '../../numerics/phase';
import { indicesUpTo } from '../../numerics/statistics';

export type DayPair = Pick<ProblemPair, 'first' | 'second'>;

/** For each pair of a cell: the sum of its products (`re`, `im`), of their moduli, and of their squared moduli. */
export const SUMS_PER_PAIR = 4;

const SWEEPS = 12;
/** Added to the incoherent share of a pair's power, which a few pixels may put at nothing by chance. */
const LEAST_INCOHERENT_SHARE = 0.1;

/** Near days, which stay coherent, and ever fewer far ones, which keep errors from adding up. */
export function pairsToLink(dayCount: number): DayPair[] {
  const lags = [];
  for (let lag = 1; lag < dayCount; lag = Math.max(lag + 1, Math.floor(1.5 * lag))) lags.push(lag);
  return lags.flatMap((lag) => indicesUpTo(dayCount - lag).map((first) => ({ first, second: first + lag })));
}

/** Gives a function that turns a cell's sums into a phase per day, up to a common one, and each day's relative weight. */
export function pairLinker(pairs: DayPair[], dayCount: number) {
  const ofDay = indicesUpTo(dayCount).map((day) =>
    pairs.flatMap(({ first, second }, pair) => {
      if (day !== first && day !== second) return [];
      return [{ pair, other: first + second - day, sign: day === second ? 1 : -1 }];
    }),
  );
  const [anglesRad, pairWeights] = [new Float64Array(pairs.length), new Float64Array(pairs.length)];
  const [phasesRad, weights, ties] = indicesUpTo(3).map(() => new Float64Array(dayCount));

  function weighPairs(sums: Float64Array): void {
    for (let pair = 0, at = 0; pair < pairs.length; pair++, at += SUMS_PER_PAIR) {
      const power = sums[at] ** 2 + sums[at + 1] ** 2;
      const coherence2 = power / sums[at + 2] ** 2;
      anglesRad[pair] = Math.atan2(sums[at + 1], sums[at]);
      // The further factor of coherence keeps the many pairs of noise from outweighing the few good ones.
      pairWeights[pair] = ((power / sums[at + 3]) * coherence2) / (1 - coherence2 + LEAST_INCOHERENT_SHARE) || 0;
    }
  }

  /** Joins the days one by one, the best tied first. Those that nothing ties to the rest keep a weight of 0. */
  function joinDays(): void {
    const strengths = ofDay.map((own) => own.reduce((total, { pair }) => total + pairWeights[pair], 0));
    weights.fill(0);
    ties.fill(0);
    phasesRad.fill(0);
    for (let day = strengths.indexOf(Math.max(...strengths)); day >= 0 && strengths[day] > 0;) {
      for (const { pair, other, sign } of ofDay[day]) {
        weights[day] = Math.max(weights[day], pairWeights[pair]);
        if (weights[other] > 0 || pairWeights[pair] <= ties[other]) continue;
        ties[other] = pairWeights[pair];
        phasesRad[other] = phasesRad[day] - sign * anglesRad[pair];
      }
      ties[day] = 0;
      const best = Math.max(...ties);
      day = best > 0 ? ties.indexOf(best) : -1;
    }
  }

  return (sums: Float64Array) => {
    weighPairs(sums);
    joinDays();
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let day = 0; day < dayCount; day++) {
        let [pull, total] = [0, 0];
        for (const { pair, other, sign } of ofDay[day]) {
          pull += pairWeights[pair] * wrap(phasesRad[other] + sign * anglesRad[pair] - phasesRad[day]);
          total += pairWeights[pair];
        }
        if (total > 0) phasesRad[day] += pull / total;
      }
    }
    return { phasesRad, weights };
  };
}
