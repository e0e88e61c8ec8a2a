import { addScaled, removeMeanOverDays, scaled } from '../../numerics/day-planes';
import { sizeOf, type Shape } from '../../numerics/grid';
import { CYCLE_RAD } from '../../numerics/phase';
import { planeOf, sharedFloats } from '../../numerics/shared-arrays';
import { SAFE_STEEP_SHARE, slippedShare, slipRisk, slipsBetween, stepsOf, type Phases } from '../../numerics/slip-risk';
import { fillGaps } from '../../numerics/smooth';
import { indicesUpTo } from '../../numerics/statistics';
import { unwrapByScales } from '../../numerics/unwrap-by-scales';
import type { Engine, Stage } from '../estimator';
import { defineKernel } from '../kernel';
import type { LinkedCells } from '../linking/link-cells';
import { qualityOf } from '../linking/unwrap-linked';

interface Day extends Phases {
  grid: Shape;
  risks: Float32Array;
  /** A day's step from the mean of the others, over its step from the mean of all. */
  scale: number;
}

const MOST_ROUNDS = 5;
/** Of a day's cells. */
const SETTLED_SHARE = 0.001;

const againstOthers = ({ phaseRad, quality, scale }: Day) => ({
  quality,
  phaseRad: scaled(phaseRad, scale),
});

/** Gives the share of the cells that took another cycle. */
const againKernel = defineKernel('unwrap-against-others', (day: Day): number => {
  const { grid, quality } = day;
  const before = againstOthers(day);
  if (stepsOf(before, grid).steepShare < SAFE_STEEP_SHARE) return 0;
  const afterRad = before.phaseRad.slice();
  const isDoubtful = new Uint8Array(quality.length);
  unwrapByScales(afterRad, quality, grid, isDoubtful);
  day.risks.set(isDoubtful);
  const added = slipsBetween(before, { phaseRad: afterRad, quality });
  addScaled(day.phaseRad, added, CYCLE_RAD);
  fillGaps(day.phaseRad, quality, grid);
  return slippedShare(added);
});

const riskKernel = defineKernel('risk-of-slips', (day: Day) => {
  const unwrapped = againstOthers(day);
  if (stepsOf(unwrapped, day.grid).steepShare > SAFE_STEEP_SHARE)
    addScaled(day.risks, slipRisk(unwrapped, day.grid), 1);
});

export const centreKernel = defineKernel('centre-days', removeMeanOverDays);

/**
 * The days were unwrapped against one of them, whose screen doubled the variance of every step. This unwraps each again,
 * in place, against the mean of the others. Gives the risk, per day and cell, that a cycle is still off.
 */
export async function settleAcrossDays(engine: Engine, linked: LinkedCells, stage: Stage): Promise<Float32Array> {
  const { grid, phaseRad } = linked;
  const size = sizeOf(grid);
  const dayCount = phaseRad.length / size;
  const [quality, risks] = [qualityOf(linked.weights), sharedFloats(phaseRad.length)];
  const days = indicesUpTo(dayCount).map((day) => ({
    grid,
    scale: dayCount / (dayCount - 1),
    phaseRad: planeOf(phaseRad, day, size),
    quality: planeOf(quality, day, size),
    risks: planeOf(risks, day, size),
  }));
  // Two days have only each other.
  for (let round = 0; round < MOST_ROUNDS && dayCount > 2; round++) {
    const changed = Math.max(...(await engine.map(againKernel, days, stage)));
    if (changed > 0) await engine.run(centreKernel, { grid, phaseRad });
    if (changed < SETTLED_SHARE) break;
  }
  await engine.map(riskKernel, days, stage);
  return risks;
}
