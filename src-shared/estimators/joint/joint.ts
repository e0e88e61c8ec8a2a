import { z } from 'zod';
import { sharedCopy } from '../../numerics/shared-arrays';
import type { Engine, Estimate, Estimator, Problem } from '../estimator';
import { nameUnfitDays } from '../linking/name-unfit-days';
import { tellingPicks } from '../linking/trust-picks';
import { networkScreens } from '../network/network-screens';
import { readHistories, type PixelHistory } from '../pixel-histories';
import { dropChanceCells } from './drop-chance-cells';
import { fadingGuide } from './fading/fading-guide';
import { fadingScreens } from './fading/fading-screens';
import { finishSolved } from './finish-solved';
import { firstLink } from './first-link';
import { loneDay, withKnownScatterers, withKnownScene } from './mean-screen';
import { steadyScreens } from './steady-screens';
import { fades } from './survey/day-coherence';
import { surveyStack } from './survey/survey-stack';

const options = z.object({});

/** Every pixel weighs by its own stability anyway, so a pick adds something only where it outweighs its whole cell. */
const TELLING_SHARE = 1;
/** Linking steady ground takes a days x days matrix in each cell. The model of fading holds there too, and does not. */
const MOST_STEADY_DAYS = 32;

async function fromAllDays(engine: Engine, problem: Problem, histories: PixelHistory[]): Promise<Estimate> {
  const { spacing, wavelengthM, looks, days } = problem;
  const survey = await surveyStack(engine, problem);
  const isFading = days.length > MOST_STEADY_DAYS || fades(survey.coherence);
  const linking = { title: 'Linking the days', until: 0.2 };
  const chained = isFading ? await fadingGuide(engine, problem, survey, linking) : undefined;
  const linked = chained ?? (await firstLink(engine, problem, survey, linking));
  await nameUnfitDays(engine, problem, linked, { title: 'Checking the days', until: 0.22 });
  if (!chained) dropChanceCells(linked);
  const picks = tellingPicks(linked, problem, histories, TELLING_SHARE);

  const key = { step: 'joint-solution', spacing, wavelengthM, looks, days, picks: picks.map(({ pixel }) => pixel) };
  const { estimate, warnings } = await engine.cached(key, async () => {
    const solved = chained
      ? await fadingScreens(engine, problem, { survey, linked: chained, picks })
      : await steadyScreens(engine, problem, { survey, linked, picks });
    return finishSolved(engine, problem, solved);
  });
  for (const warning of warnings) engine.warn(warning);
  return { ...estimate, facts: { pixelsPerLook: survey.look } };
}

/** The screens' posterior mean under the likelihood of every pixel and a fitted prior, with its variance. */
export const joint: Estimator<typeof options> = {
  title: 'Joint',
  summary:
    'The most accurate, with a sigma for every map. It needs no tuning: use it unless you are comparing methods.',
  options,
  uses: ['scene', 'dem'],
  takesPairs: true,
  givesBlind: true,
  awaitsCheck: true,

  async estimate(problem, _options, engine) {
    if (problem.network) return networkScreens(engine, problem, problem.network);
    const histories = await readHistories(engine, problem.scatterers);
    const relative = problem.days.length > 1 ? await fromAllDays(engine, problem, histories) : loneDay(problem);
    const { grid, surface, phaseRad } = relative;
    const isTied = problem.hasScene || problem.scatterers.some(({ known }) => known);
    const blind = { grid, surface, phaseRad: isTied ? sharedCopy(phaseRad) : phaseRad };
    if (problem.hasScene) return { ...(await withKnownScene(engine, problem, relative)), blind };
    return { ...(await withKnownScatterers(engine, problem, histories, relative)), blind };
  },
};
