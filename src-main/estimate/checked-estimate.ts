import type { Engine, Estimate } from '../../src-shared/estimators/estimator';
import { checkDays, checkScreens } from '../../src-shared/estimators/fitness/check-days';
import { chooseMethod } from '../../src-shared/estimators/methods';
import type { EstimateSettings } from '../../src-shared/model/settings';
import { refitWindow, withHiddenCoherence } from '../../src-shared/screens/hidden-coherence';
import type { SubaperturePlan } from './plan-run';

/** Waits for both, so that no task is left running. The first one's failure counts first. */
async function both<First, Second>(first: Promise<First>, second: Promise<Second>): Promise<[First, Second]> {
  await Promise.allSettled([first, second]);
  return [await first, await second];
}

/** The chosen method's estimate, with the checks of its pixels and screens, and its coherence. */
export async function checkedEstimate(
  engine: Engine,
  plan: SubaperturePlan,
  settings: EstimateSettings,
): Promise<Estimate> {
  const { problem, separation, files } = plan;
  const { estimator, options } = chooseMethod(settings.method, settings.options);
  const mayBeUnflattened = files.images.some(({ source }) => source.mayBeUnflattened);
  const bperpM = files.stack.network?.bperpM;
  const baselines = separation?.heights?.radPerM ?? (bperpM && problem.days.map((day) => bperpM[day]));

  // The check and the refit take one thread each, and fill the gaps that the estimator leaves.
  const checking = checkDays(engine, problem, mayBeUnflattened);
  if (!estimator.awaitsCheck || problem.days.length < 2) await checking;
  const [refit, estimate] = await both(
    checking.then(() => refitWindow(engine, problem, settings)),
    estimator.estimate(problem, options, engine),
  );
  const [, withCoherence] = await both(
    checkScreens(engine, problem, estimate, mayBeUnflattened, baselines),
    withHiddenCoherence(engine, problem, refit, estimate),
  );
  return withCoherence;
}
