import type { VariogramRecord } from '../../model/run-record';
import type { Covariance } from '../../model/covariance';
import { fitVariograms } from '../../atmosphere/fit-variogram';
import type { ObservedScreen } from '../../atmosphere/measure-variogram';
import { measureOnPyramid } from '../../atmosphere/variogram-pyramid';
import { setScaled } from '../../numerics/day-planes';
import { sizeOf, type CellGrid, type Shape } from '../../numerics/grid';
import { onGrid } from '../../numerics/resample';
import { planeOf } from '../../numerics/shared-arrays';
import { smooth } from '../../numerics/smooth';
import { evenSample, indicesUpTo, mean, weightedMean } from '../../numerics/statistics';
import type { DayScreens } from '../day-screens';
import type { Engine, Problem, Stage } from '../estimator';
import { defineKernel } from '../kernel';
import { dayPrior } from './day-prior';
import { addHeightDelay, withoutRoughHeightDelay } from './height-delay';
import { stencilFor } from './prior-stencil';

/** Noisy screens on cells: one plane per day of unwrapped phases and of their inverse variances, 0 in gaps. */
export interface Observations {
  grid: CellGrid;
  phaseRad: Float32Array;
  weights: Float32Array;
}

export interface Filtering {
  observed: Observations;
  /** Screens near the answer. */
  guide?: DayScreens;
  /** Of the cells, about their mean. */
  heightsM?: Float32Array;
  leastNoiseScale?: number;
  /** The pixels that share one sample of the noise. */
  look?: Shape;
}

/** One day's share of a `Filtering`. */
interface DayFiltering {
  screen: ObservedScreen;
  wavelengthM: number;
  covariance: Covariance;
  noiseScale: number;
  guide?: DayScreens;
  heightsM?: Float32Array;
}

const priorOf = ({ screen, ...day }: DayFiltering) => dayPrior({ ...screen, ...day });

const measureKernel = defineKernel('measure-day', ({ screen, heightsM }: Pick<DayFiltering, 'screen' | 'heightsM'>) =>
  measureOnPyramid(heightsM ? withoutRoughHeightDelay(screen, heightsM) : screen),
);

const fitKernel = defineKernel('fit-variograms', fitVariograms);

/** Replaces the day's phases by their posterior mean. */
const filterKernel = defineKernel('filter-day', (day: DayFiltering) => {
  const { screen, guide, heightsM } = day;
  const { grid, phaseRad, weights } = screen;
  const meanWeight = mean(weights);
  if (meanWeight === 0) {
    phaseRad.fill(0);
    return { radPerM: 0, changeRad2: 0 };
  }
  const guideRad = guide ? onGrid({ ...guide, values: guide.phaseRad }, grid) : phaseRad;
  const sampled = evenSample(weights.length);
  const beforeRad = sampled.map((cell) => guideRad[cell]);

  const stencil = stencilFor(priorOf(day).bands, meanWeight);
  let radPerM = 0;
  if (heightsM) radPerM = addHeightDelay(screen, heightsM, stencil);
  else smooth(phaseRad, weights, grid, stencil, guideRad);

  const changesRad2 = sampled.map((cell, index) => (phaseRad[cell] - beforeRad[index]) ** 2);
  return {
    radPerM,
    changeRad2: weightedMean(
      changesRad2,
      sampled.map((cell) => weights[cell]),
    ),
  };
});

const varianceKernel = defineKernel('day-variance', (day: DayFiltering & { factor: number }) => {
  const { weights } = day.screen;
  setScaled(weights, priorOf(day).varianceRad2(weights), day.factor, 0);
});

function screensByDay({ grid, phaseRad, weights }: Observations, { spacing }: Problem): ObservedScreen[] {
  const size = sizeOf(grid);
  return indicesUpTo(phaseRad.length / size).map((day) => ({
    grid,
    spacing,
    phaseRad: planeOf(phaseRad, day, size),
    weights: planeOf(weights, day, size),
  }));
}

export interface Filtered {
  variograms: VariogramRecord[];
  /** Per day; 0 without heights. */
  radPerM: number[];
  /** How far the filtered screens lie from the guide, where there are data. */
  changeRad: number;
  /** The noise that the variograms show, over the noise that the weights claimed. */
  noiseScale: number;
  /** Replaces the weights by the variance of the filtered screens at the pixels, times `factor`. */
  weightsToVariances(factor: number, stage: Stage): Promise<unknown>;
}

/** Fits each day's variogram and filters the day with it, in place. */
export async function filterDays(
  engine: Engine,
  problem: Problem,
  filtering: Filtering,
  stage: Stage,
): Promise<Filtered> {
  const { observed, guide, heightsM, leastNoiseScale, look } = filtering;
  const { spacing, wavelengthM } = problem;
  const screens = screensByDay(observed, problem);
  const days = await engine.map(
    measureKernel,
    screens.map((screen) => ({ screen, heightsM })),
    { ...stage, until: 0 },
  );
  const { variograms, noiseScales } = await engine.run(fitKernel, {
    days,
    grid: observed.grid,
    spacing,
    wavelengthM,
    leastNoiseScale,
    look,
  });
  const inputs = screens.map((screen, day) => ({
    ...{ screen, wavelengthM, heightsM },
    noiseScale: noiseScales[day],
    covariance: variograms[day],
    guide: guide && { ...guide, phaseRad: planeOf(guide.phaseRad, day, sizeOf(guide.grid)) },
  }));
  const outcomes = await engine.map(filterKernel, inputs, stage);
  return {
    variograms,
    radPerM: outcomes.map(({ radPerM }) => radPerM),
    noiseScale: mean(noiseScales),
    weightsToVariances: (factor, last) =>
      engine.map(
        varianceKernel,
        inputs.map((day) => ({ ...day, factor })),
        last,
      ),
    changeRad: Math.sqrt(mean(outcomes.map(({ changeRad2 }) => changeRad2))),
  };
}
