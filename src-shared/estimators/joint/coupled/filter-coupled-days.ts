import type { DayInformation } from '../../../numerics/day-information';
import { addScaled, addToDays } from '../../../numerics/day-planes';
import { sizeOf } from '../../../numerics/grid';
import { planeOf } from '../../../numerics/shared-arrays';
import { solveDays } from '../../../numerics/solve-days';
import { evenSample, mean, sum, weightedMean } from '../../../numerics/statistics';
import type { Stencil } from '../../../numerics/stencil';
import { dayPrior } from '../day-prior';
import { hasRelief } from '../height-delay';
import { stencilFor } from '../prior-stencil';
import { ownCovariances, type CoupledDays, type CoupledPriors } from './coupled-variograms';

/** Slow changes hold much of the error and little of a day's information, so the prior is fitted for less of it. */
const SLOW_WEIGHT_SHARE = 0.1;

export interface FilteredCoupledDays {
  /** Per day; 0 without heights. */
  radPerM: number[];
  /** How far the screens moved, where there are data. */
  changeRad: number;
}

/** No data see what all days share. The priors give most of it to the stormy days, and the solver would be slow to. */
function removeCommonPart(phaseRad: Float32Array, stencils: Stencil[]): void {
  const stiffnesses = stencils.map((stencil) => sum(Object.values(stencil)));
  const commonRad = new Float32Array(phaseRad.length / stencils.length);
  const total = sum(stiffnesses);
  stiffnesses.forEach((own, day) => addScaled(commonRad, planeOf(phaseRad, day, commonRad.length), own / total));
  addToDays(phaseRad, commonRad, -1);
}

/** Replaces the screens by their posterior mean, in place, and uses up the gradient. Their mean over days means nothing afterwards. */
export function filterCoupledDays(
  coupled: CoupledDays,
  information: DayInformation,
  priors: CoupledPriors,
): FilteredCoupledDays {
  const { grid, gradient, phaseRad, heightsM } = coupled;
  const size = sizeOf(grid);
  const { noiseScale } = priors;
  const stencils = ownCovariances(priors).map((covariance, day) => {
    const meanWeight = mean(planeOf(information.diagonal, day, size));
    if (meanWeight === 0) planeOf(phaseRad, day, size).fill(0);
    return stencilFor(dayPrior({ ...coupled, covariance, noiseScale }).bands, SLOW_WEIGHT_SHARE * (meanWeight || 1));
  });

  removeCommonPart(phaseRad, stencils);
  const sampled = evenSample(phaseRad.length);
  const beforeRad = sampled.map((at) => phaseRad[at]);
  const freeShape = heightsM && hasRelief(heightsM) ? heightsM : undefined;
  const radPerM = solveDays({ shape: grid, information, gradient, stencils, freeShape }, phaseRad);
  const changeRad2 = weightedMean(
    sampled.map((at, index) => (phaseRad[at] - beforeRad[index]) ** 2),
    sampled.map((at) => information.diagonal[at]),
  );
  return { radPerM, changeRad: Math.sqrt(changeRad2) };
}
