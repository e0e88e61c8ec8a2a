import { averageCovariance } from '../../../atmosphere/covariance';
import { SOLAR_DAY_MS } from '../../../model/day-lengths';
import { sharedFloats } from '../../../numerics/shared-arrays';
import type { Engine, Problem, Stage } from '../../estimator';
import { cellHeightsM } from '../cell-heights';
import { coupledVariance } from '../coupled/coupled-variance';
import { fitCoupledPriors } from '../coupled/coupled-variograms';
import { gainsKernel } from '../day-gains';
import { fineGrid } from '../fine-grid';
import { guideRowsOf } from '../first-link';
import type { Guide } from '../observe-cells';
import type { SolvedScreens, Start } from '../solved-screens';
import { dayQualitiesOf } from '../survey/day-coherence';
import type { ChainedCells } from './fading-guide';
import { observeFading, type FadingPass } from './observe-fading';
import { slowChangesKernel } from './slow-changes';
import { gatheredKernel, solveKernel, startKernel, tieKernel } from './step-kernels';

/** Cells times days. The coupled solver holds about sixteen arrays of them. */
const MOST_VALUES = 8_000_000;
/** A step this long was too far from the answer to be the last. */
const POOR_GUIDE_RAD = 0.3;
/** A day that the survey's sample took for noise gets another hearing. */
const LEAST_FIRST_QUALITY = 0.1;

/** Where the ground fades, each day is seen against its neighbours in time, and all days are solved together. */
export async function fadingScreens(
  engine: Engine,
  problem: Problem,
  start: Start<ChainedCells>,
): Promise<SolvedScreens> {
  const { survey, linked, picks } = start;
  const { days, spacing, wavelengthM } = problem;
  const { look, pixelsPerLook } = survey;
  const timesDays = days.map((day) => (Date.parse(day) - Date.parse(days[0])) / SOLAR_DAY_MS);
  let qualities = dayQualitiesOf(survey.coherence).map((quality) => Math.max(LEAST_FIRST_QUALITY, quality));
  const first = { grid: linked.grid, surface: 'smooth' as const, phaseRad: linked.phaseRad };
  const [gains, slow] = await Promise.all([engine.run(gainsKernel, linked), engine.run(slowChangesKernel, first)]);
  let guide: Guide = { ...first, gains };

  async function step(
    pass: Pick<FadingPass, 'grid' | 'rowsUsed'> & { heightsM?: Float32Array; leastNoiseScale?: number; isFine?: true },
    weighing: Omit<Stage, 'title'>,
    solvedAt: number,
  ) {
    const { grid, rowsUsed, isFine, ...options } = pass;
    const scene = { timesDays, qualities, pixelsPerLook };
    const stage = { title: 'Weighing the pixels', ...weighing };
    const { cells, ...seen } = await observeFading(engine, problem, { guide, grid, rowsUsed, scene }, stage);
    const { gradient } = cells;
    const [phaseRad, diagonal, lasting] = [0, 1, 2].map(() => sharedFloats(gradient.length));
    const coupled = { ...options, grid, spacing, wavelengthM, look, gradient, phaseRad, diagonal, lasting };
    const beginning = { coupled, cells, slow, guide, picks };
    const [typicalWeight] = await Promise.all([engine.run(tieKernel, beginning), engine.run(startKernel, beginning)]);
    const solving = { title: 'Solving for the screens', until: solvedAt };
    const priors = await fitCoupledPriors(engine, coupled, { ...solving, until: (2 * weighing.until + solvedAt) / 3 });

    const fitted = { coupled, cells, slow, priors };
    const findVariance = async () =>
      coupledVariance(engine, coupled, { priors, gatheredRad2: await engine.run(gatheredKernel, fitted) }, solving);
    // The solver takes one thread, and the variance does not depend on what it finds.
    const [filtered, varianceRad2] = await Promise.all([
      engine.run(solveKernel, fitted),
      isFine ? findVariance() : new Float32Array(0),
    ]);
    guide = { ...guide, grid, phaseRad };
    qualities = seen.qualities;
    const { hasData, lastingShare, fadingDays } = cells;
    return { ...priors, ...filtered, typicalWeight, varianceRad2, hasData, lastingShare, fadingDays };
  }

  const rowsUsed = guideRowsOf(linked.grid, days.length, pixelsPerLook);
  const sample = { grid: linked.grid, rowsUsed: rowsUsed < linked.grid.cell.rows ? rowsUsed : undefined };
  let rough = await step(sample, { until: 0.3 }, 0.33);
  if (rough.changeRad > POOR_GUIDE_RAD) rough = await step(sample, { until: 0.36 }, 0.38);

  const grid = fineGrid(problem, averageCovariance(rough.variograms), rough.typicalWeight / linked.pixelsUsed, {
    pixelsPerLook: look,
    mostValues: MOST_VALUES,
  });
  const heightsM = problem.hasHeights
    ? await cellHeightsM(engine, grid, { title: 'Reading the DEM', until: 0.39 })
    : undefined;
  let fine = await step({ grid, heightsM, isFine: true }, { until: 0.68, endsPart: true }, 0.84);
  if (fine.changeRad > POOR_GUIDE_RAD) {
    // The new guide has fitted some of the noise, which a free fit would take for a rougher screen.
    fine = await step({ grid, heightsM, isFine: true, leastNoiseScale: 1 }, { until: 0.86 }, 0.88);
  }

  const { variograms, noiseScale, radPerM, hasData, varianceRad2 } = fine;
  return {
    ...{ grid, variograms, heightsM, radPerM, noiseScale, qualities, hasData, varianceRad2 },
    phaseRad: guide.phaseRad,
    slipRisks: { grid: linked.grid, values: linked.risks },
    layers: {
      lastingShare: { grid, surface: 'flat', values: fine.lastingShare },
      fadingDays: { grid, surface: 'flat', values: fine.fadingDays },
    },
  };
}
