import { addScaled, setSum } from '../../numerics/day-planes';
import { sizeOf } from '../../numerics/grid';
import { cosinesOf } from '../../numerics/phase';
import { sharedFloats } from '../../numerics/shared-arrays';
import { indicesUpTo, mean, weightedMean } from '../../numerics/statistics';
import type { ProblemPair } from '../estimator';
import { defineKernel } from '../kernel';
import { levelOf, MARK, planesOf, type PairCells } from './pair-cells';
import { daysOfPair } from './pair-likelihood';

export interface PairAgreement {
  quality: number;
  repairedShare: number;
  coveredShare: number;
}

/** How well the screens explain each pair over its cells, and each cell over its pairs: the mean cosine of what is left. */
export const agreementKernel = defineKernel(
  'pair-agreement',
  ({ cells, phaseRad: screensRad }: { cells: PairCells; phaseRad: Float32Array }) => {
    const { grid } = cells;
    const size = sizeOf(grid);
    const [values, before, counts] = [sharedFloats(size), new Float32Array(size), new Float32Array(size)];
    const leftRad = new Float32Array(size);
    const pairs = cells.pairs.map((_, pair): PairAgreement => {
      const planes = planesOf(cells, pair);
      const { phaseRad, coherence, marks } = planes;
      const [firstRad, secondRad] = daysOfPair(cells, pair, screensRad);
      setSum(leftRad, phaseRad, secondRad, 1, -1);
      addScaled(leftRad, firstRad, 1);
      const [cosines, ownCosines] = [cosinesOf(leftRad), cosinesOf(phaseRad, -levelOf(planes))];
      let count = 0;
      let repaired = 0;
      let agreement = 0;
      for (let cell = 0; cell < size; cell++) {
        if (!coherence[cell]) continue;
        const cosine = cosines[cell];
        values[cell] += cosine;
        before[cell] += ownCosines[cell];
        counts[cell]++;
        count++;
        if (marks[cell] & MARK.repaired) repaired++;
        else agreement += cosine;
      }
      const quality = Math.max(0, agreement / count || 0);
      return { quality, repairedShare: repaired / count || 0, coveredShare: count / size };
    });
    for (const sums of [values, before]) {
      for (let cell = 0; cell < size; cell++) sums[cell] = Math.max(0, sums[cell] / counts[cell] || 0);
    }
    const means = { before: weightedMean(before, counts), after: weightedMean(values, counts) };
    return { pairs, coherence: { grid, values, ...means } };
  },
);

/** A poor day spoils all its pairs, while a long pair is poor by itself. So a day is judged by its two best. */
export function dayQualities(pairs: ProblemPair[], qualities: number[], dayCount: number): number[] {
  const ofDays = indicesUpTo(dayCount).map((day) => {
    const own = qualities.filter((_, pair) => pairs[pair].first === day || pairs[pair].second === day);
    return mean(own.sort((a, b) => b - a).slice(0, 2)) || 0;
  });
  const best = Math.max(...ofDays);
  return ofDays.map((quality) => quality / best || 0);
}
