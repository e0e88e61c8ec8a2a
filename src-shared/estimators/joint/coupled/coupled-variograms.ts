import { semivarianceMm2 } from '../../../atmosphere/covariance';
import { fitVariograms } from '../../../atmosphere/fit-variogram';
import type { VariogramBin } from '../../../atmosphere/measure-variogram';
import { measureOnPyramid } from '../../../atmosphere/variogram-pyramid';
import type { VariogramRecord } from '../../../model/run-record';
import type { DayInformation } from '../../../numerics/day-information';
import { addScaled, setRatio } from '../../../numerics/day-planes';
import { cellSpacing, sizeOf, type Shape } from '../../../numerics/grid';
import { planeOf, sharedFloats } from '../../../numerics/shared-arrays';
import { indicesUpTo, mean, sum } from '../../../numerics/statistics';
import type { Engine, Stage } from '../../estimator';
import { defineKernel } from '../../kernel';
import type { ScreenCells } from '../day-prior';
import { withoutRoughHeightDelay } from '../height-delay';

/** A likelihood that couples the days, linearised about `phaseRad`. Plain data, in shared arrays. */
export interface CoupledDays extends ScreenCells, Omit<DayInformation, 'apply'> {
  /** Of the log-likelihood. */
  gradient: Float32Array;
  phaseRad: Float32Array;
  /** Of the cells, about their mean. */
  heightsM?: Float32Array;
  leastNoiseScale?: number;
  /** The pixels that share one sample of the noise. */
  look?: Shape;
}

export interface CoupledPriors {
  /** Per day, of its step from the mean over days. */
  variograms: VariogramRecord[];
  /** The noise that the variograms show, over the noise that the information claims. */
  noiseScale: number;
}

/** A day is taken to lean on this many days to each side, and on each this much less than on the one before. */
const LEANING = { days: 3, decay: 0.3 };
/** Beside stormy days a calm one cannot be measured, and must not pass for a perfect one. */
const LEAST_OWN_SHARE = 0.25;
const UNMIXING_ROUNDS = 12;
/** The lag at which the days' strengths are compared. */
const TELLING_CELLS = 4;

/** The shares in which each day is compared with its neighbours and with all days, on average over the scene. */
function leaningsOf({ grid, diagonal, lasting }: CoupledDays) {
  const size = sizeOf(grid);
  const days = indicesUpTo(diagonal.length / size);
  const weights = days.map((day) => mean(planeOf(diagonal, day, size)));
  const total = sum(weights);
  const leanings = days.map((day) => {
    const near = days
      .slice(Math.max(0, day - LEANING.days), day + LEANING.days + 1)
      .filter((other) => other !== day)
      .map((other) => ({ other, share: weights[other] * LEANING.decay ** Math.abs(other - day) }));
    const nearTotal = sum(near.map(({ share }) => share));
    const lastingShare = lasting ? Math.min(1, mean(planeOf(lasting, day, size)) / weights[day] || 0) : 0;
    const farShare = nearTotal > 0 ? lastingShare : 1;
    return {
      near: near.map(({ other, share }) => ({ other, share: ((1 - farShare) * share) / (nearTotal || 1) })),
      perWeight: farShare / (total - weights[day] || 1),
    };
  });
  return { weights, leanings };
}

type Mixing = ReturnType<typeof leaningsOf>;

/** Each day's own share of what was measured on its contrast with the others. */
function ownShares(mixed: number[], { weights, leanings }: Mixing): number[] {
  let shares = mixed.map(() => 1);
  for (let round = 0; round < UNMIXING_ROUNDS; round++) {
    const own = shares.map((share, day) => share * mixed[day]);
    const ofAll = sum(own.map((value, day) => value * weights[day] ** 2));
    shares = leanings.map(({ near, perWeight }, day) => {
      const nearby = near.map(({ other, share }) => share * (share + 2 * perWeight * weights[other]) * own[other]);
      const others = sum(nearby) + perWeight ** 2 * (ofAll - own[day] * weights[day] ** 2);
      return Math.max(LEAST_OWN_SHARE, own[day] / (own[day] + others));
    });
  }
  return shares;
}

const screenOf = ({ grid, phaseRad }: CoupledDays, day: number) => planeOf(phaseRad, day, sizeOf(grid));

const leanKernel = defineKernel('lean-days', (coupled: CoupledDays) => {
  const mixing = leaningsOf(coupled);
  const weightedSum = sharedFloats(sizeOf(coupled.grid));
  mixing.weights.forEach((weight, day) => addScaled(weightedSum, screenOf(coupled, day), weight));
  return { mixing, weightedSum };
});

const contrastKernel = defineKernel(
  'measure-contrast',
  (input: { coupled: CoupledDays; mixing: Mixing; weightedSum: Float32Array; day: number }) => {
    const { coupled, mixing, weightedSum, day } = input;
    const { grid, spacing, diagonal, gradient, heightsM } = coupled;
    const { near, perWeight } = mixing.leanings[day];
    const weights = planeOf(diagonal, day, sizeOf(grid));
    const contrastRad = new Float32Array(sizeOf(grid));
    setRatio(contrastRad, planeOf(gradient, day, sizeOf(grid)), weights);
    addScaled(contrastRad, screenOf(coupled, day), 1 + perWeight * mixing.weights[day]);
    addScaled(contrastRad, weightedSum, -perWeight);
    for (const { other, share } of near) addScaled(contrastRad, screenOf(coupled, other), -share);
    const screen = { grid, spacing, weights, phaseRad: contrastRad };
    return measureOnPyramid(heightsM ? withoutRoughHeightDelay(screen, heightsM) : screen);
  },
);

const fitKernel = defineKernel(
  'fit-contrasts',
  (input: { coupled: CoupledDays; mixing: Mixing; days: VariogramBin[][] }): CoupledPriors => {
    const { coupled, mixing, days } = input;
    const { grid, spacing } = coupled;
    const { variograms, noiseScales } = fitVariograms({ ...coupled, days });
    const { rowM, colM } = cellSpacing(grid, spacing);
    const mixed = variograms.map((variogram) => semivarianceMm2(variogram, TELLING_CELLS * Math.sqrt(rowM * colM)));
    const shares = ownShares(mixed, mixing);
    return {
      noiseScale: mean(noiseScales),
      variograms: variograms.map((variogram, day) => {
        const factor = (days[day].length > 0 ? shares[day] : 1) * (1 - 1 / days.length);
        const measured = variogram.measured.map((bin) => ({ ...bin, semivarianceMm2: factor * bin.semivarianceMm2 }));
        return { ...variogram, varianceMm2: factor * variogram.varianceMm2, measured };
      }),
    };
  },
);

/**
 * No day is seen alone, and a sum of steps gathers noise. So variograms are fitted to each day's contrast with the days
 * that it leans on, whose noise is known, and the others' part is then taken out.
 */
export async function fitCoupledPriors(engine: Engine, coupled: CoupledDays, stage: Stage): Promise<CoupledPriors> {
  const { mixing, weightedSum } = await engine.run(leanKernel, coupled);
  const inputs = mixing.weights.map((_, day) => ({ coupled, mixing, weightedSum, day }));
  return engine.run(fitKernel, { coupled, mixing, days: await engine.map(contrastKernel, inputs, stage) });
}

/** The days' own covariances, of which the steps from their mean hold a little less. */
export const ownCovariances = ({ variograms }: CoupledPriors) =>
  variograms.map((variogram) => ({ ...variogram, varianceMm2: variogram.varianceMm2 / (1 - 1 / variograms.length) }));
