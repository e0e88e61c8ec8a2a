import { averageCovariance } from '../../atmosphere/covariance';
import { typicalPositive } from '../../numerics/statistics';
import type { Engine, Problem } from '../estimator';
import { trustPicks } from '../linking/trust-picks';
import { unwrapLinked } from '../linking/unwrap-linked';
import { addPicks } from './add-picks';
import { cellHeightsM } from './cell-heights';
import { settleAcrossDays } from './cycles-across-days';
import { gainsKernel } from './day-gains';
import { filterDays, type Filtered } from './filter-days';
import { fineGrid } from './fine-grid';
import { observeCells, type Guide } from './observe-cells';
import type { SolvedScreens, Start } from './solved-screens';
import { dayQualitiesOf } from './survey/day-coherence';

/** A guide is poor if it lies this far from the answer, or if only this share of what it left was noise. */
const POOR_GUIDE = { changeRad: 0.3, noiseScale: 0.45 };

const hadPoorGuide = ({ changeRad, noiseScale }: Filtered) =>
  changeRad > POOR_GUIDE.changeRad || noiseScale < POOR_GUIDE.noiseScale;

/** Where nothing fades, all days see one reflectivity, and each is filtered alone. */
export async function steadyScreens(
  engine: Engine,
  problem: Problem,
  { survey, linked, picks }: Start,
): Promise<SolvedScreens> {
  const { days } = problem;
  const { look, pixelsPerLook } = survey;
  trustPicks(linked, picks);
  await unwrapLinked(engine, linked, { title: 'Unwrapping', until: 0.24 });
  const risks = await settleAcrossDays(engine, linked, { title: 'Unwrapping', until: 0.25 });
  const coarse = await filterDays(
    engine,
    problem,
    { observed: linked, look },
    { title: 'Fitting the variograms', until: 0.27 },
  );
  const weightPerPixel = typicalPositive(linked.weights) / linked.pixelsUsed;
  const grid = fineGrid(problem, averageCovariance(coarse.variograms), weightPerPixel, {
    pixelsPerLook: survey.look,
  });
  const heightsM = problem.hasHeights
    ? await cellHeightsM(engine, grid, { title: 'Reading the DEM', until: 0.28 })
    : undefined;

  async function refine(guide: Guide, until: [weighed: number, solved: number], leastNoiseScale?: number) {
    const observed = await observeCells(
      engine,
      problem,
      { guide, grid, pixelsPerLook },
      { title: 'Weighing the pixels', until: until[0], endsPart: true },
    );
    addPicks(observed, guide, picks);
    const stage = { title: 'Solving for the screens', until: until[1] };
    return {
      observed,
      ...(await filterDays(engine, problem, { observed, guide, heightsM, leastNoiseScale, look }, stage)),
    };
  }
  const gains = await engine.run(gainsKernel, linked);
  const guide: Guide = { grid: linked.grid, surface: 'smooth', phaseRad: linked.phaseRad, gains };
  let refined = await refine(guide, [0.64, 0.72]);
  if (hadPoorGuide(refined)) {
    // The new guide has fitted some of the noise, which a free fit would take for a rougher screen.
    refined = await refine({ ...guide, grid, phaseRad: refined.observed.phaseRad }, [0.8, 0.84], 1);
  }
  const { observed, variograms, radPerM, noiseScale } = refined;

  // Variograms and weights describe a day's step from the mean. A day's own error is larger by this.
  await refined.weightsToVariances(days.length / (days.length - 1), {
    title: 'Working out the uncertainty',
    until: 0.88,
  });
  return {
    ...{ grid, variograms, heightsM, radPerM, noiseScale },
    phaseRad: observed.phaseRad,
    hasData: observed.hasData,
    varianceRad2: observed.weights,
    qualities: dayQualitiesOf(survey.coherence),
    slipRisks: { grid: linked.grid, values: risks },
  };
}
