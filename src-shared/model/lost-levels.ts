import type { RunRecord } from './run-record';

/** Each interferogram came with a constant of its own, and nothing else set the days' levels. */
export const areLevelsLost = ({ levelRule, subapertures }: RunRecord): boolean =>
  levelRule === 'closest-means' && subapertures.some(({ areLevelsMeasured }) => areLevelsMeasured === false);
