import { averageCovariance } from '../../../atmosphere/covariance';
import type { Covariance } from '../../../model/covariance';
import type { DayInformation } from '../../../numerics/day-information';
import { addScaled, cosineWave, meanOverDays, raiseTo, scaled, setSum } from '../../../numerics/day-planes';
import { sizeOf } from '../../../numerics/grid';
import { planeOf, sharedFloats } from '../../../numerics/shared-arrays';
import { mean } from '../../../numerics/statistics';
import type { Engine, Stage } from '../../estimator';
import { defineKernel } from '../../kernel';
import { dayPrior } from '../day-prior';
import { ownCovariances, type CoupledDays, type CoupledPriors } from './coupled-variograms';

/** Each cell's information on a cosine in time that has `halfWaves` over the stack. `wave` and `pulls` are scratch. */
function informationOnWave(
  information: DayInformation,
  size: number,
  halfWaves: number,
  [wave, pulls]: Float32Array[],
) {
  const values = cosineWave(halfWaves, wave.length / size);
  values.forEach((value, day) => planeOf(wave, day, size).fill(value));
  information.apply(wave, pulls);
  const weights = new Float32Array(size);
  values.forEach((value, day) => addScaled(weights, planeOf(pulls, day, size), value));
  raiseTo(weights, 0);
  return weights;
}

/** An error that many days share is held by the calm ones, so it is their precisions that are averaged. */
function sharedCovariance(days: Covariance[]): Covariance {
  const average = averageCovariance(days);
  const strengths = days.map((day) => day.varianceMm2 * (average.lengthM / day.lengthM) ** (2 * average.smoothness));
  return { ...average, varianceMm2: 1 / mean(strengths.map((strength) => 1 / strength)) };
}

/** The diagonal leaves out a day's share in the mean over days. */
const ownWeights = (weights: Float32Array, dayCount: number) => scaled(weights, 1 / (1 - 1 / dayCount));

/** The error that gathers from day to day, summed over octaves of slow changes, each filtered with its own information. */
export function gatheredVariance(
  coupled: CoupledDays,
  information: DayInformation,
  priors: CoupledPriors,
): Float32Array {
  const { diagonal } = information;
  const size = sizeOf(coupled.grid);
  const dayCount = priors.variograms.length;
  const shared = dayPrior({
    ...coupled,
    covariance: sharedCovariance(ownCovariances(priors)),
    noiseScale: priors.noiseScale,
  });
  const gatheredRad2 = sharedFloats(size);
  const scratch = [0, 1].map(() => new Float32Array(diagonal.length));
  for (let first = 1; first < dayCount; first *= 2) {
    const last = Math.min(2 * first, dayCount) - 1;
    const weights = informationOnWave(information, size, Math.round(Math.sqrt(first * last)), scratch);
    addScaled(gatheredRad2, shared.varianceRad2(weights), (last - first + 1) / (dayCount - 1));
  }
  addScaled(gatheredRad2, shared.varianceRad2(ownWeights(meanOverDays(diagonal, size), dayCount)), -1);
  raiseTo(gatheredRad2, 0);
  return gatheredRad2;
}

const dayKernel = defineKernel(
  'coupled-day-variance',
  (
    day: Parameters<typeof dayPrior>[0] &
      Record<'weights' | 'gatheredRad2' | 'into', Float32Array> & { dayCount: number },
  ) => setSum(day.into, dayPrior(day).varianceRad2(ownWeights(day.weights, day.dayCount)), day.gatheredRad2, 1, 1),
);

/** Each day's `Estimate.varianceRad2`: what the day would have if the others were known, plus the gathered error. */
export async function coupledVariance(
  engine: Engine,
  { grid, spacing, wavelengthM, diagonal }: CoupledDays,
  { priors, gatheredRad2 }: { priors: CoupledPriors; gatheredRad2: Float32Array },
  stage: Stage,
): Promise<Float32Array> {
  const varianceRad2 = sharedFloats(diagonal.length);
  const days = ownCovariances(priors).map(({ varianceMm2, lengthM, smoothness }, day, { length: dayCount }) => ({
    ...{ grid, spacing, wavelengthM, gatheredRad2, dayCount },
    covariance: { varianceMm2, lengthM, smoothness },
    noiseScale: priors.noiseScale,
    weights: planeOf(diagonal, day, sizeOf(grid)),
    into: planeOf(varianceRad2, day, sizeOf(grid)),
  }));
  await engine.map(dayKernel, days, stage);
  return varianceRad2;
}
