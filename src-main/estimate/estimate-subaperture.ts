import type { EstimateSettings } from '../../src-shared/model/settings';
import { InputError } from '../../src-shared/errors';
import type { Engine } from '../../src-shared/estimators/estimator';
import { chooseMethod } from '../../src-shared/estimators/methods';
import { readHistories } from '../../src-shared/estimators/pixel-histories';
import { partOf, type JobContext } from '../workers/job';
import { checkedEstimate } from './checked-estimate';
import { dividedEngine, type Division } from './divided-engine';
import { findDrift, withDriftLayer } from './drift';
import type { PixelFiles } from './file-source';
import { describeScatterer, type SubaperturePlan } from './plan-run';
import { poolEngine } from './pool-engine';
import { estimateSeparated } from './separation/estimate-separated';

const DRIFT_SHARE = 0.1;

/** Runs the chosen method on one sub-aperture, and also gives its scatterers' own samples. */
export async function estimateSubaperture(
  plan: SubaperturePlan,
  settings: EstimateSettings,
  context: JobContext,
  division?: Division,
) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const { driftScale } = plan;
  const drift =
    driftScale === undefined
      ? undefined
      : await findDrift(poolEngine(plan.files, partOf(context, 0, DRIFT_SHARE), warn), plan.problem);
  const whole = poolEngine({ ...plan.files, drift }, partOf(context, drift ? DRIFT_SHARE : 0, 1), warn);
  const engine = division ? dividedEngine(whole, division) : whole;
  const histories = await readHistories(engine, plan.problem.scatterers);
  const empty = histories.findIndex(({ amplitudes }) => amplitudes.every((amplitude) => amplitude === 0));
  if (empty >= 0) {
    const place = plan.files.mask ? 'no data, or under the mask' : 'no data';
    throw new InputError(
      `${describeScatterer(plan.scatterers[empty])} lies on ${place}, in ${plan.files.images[0].file} and on every other day.`,
    );
  }
  const { estimator } = chooseMethod(settings.method, settings.options);
  const { problem, separation } = plan;
  const estimateBy = (own: Engine) => checkedEstimate(own, plan, settings);
  const engineOn = (files: PixelFiles) => poolEngine(files, context, warn);
  const work = () => estimateSeparated({ problem, separation, engine, histories, estimateBy, engineOn });
  const found = await (estimator.readsOnce ? work() : whole.keepingDecoded(work, !division?.part));
  const estimate = drift && driftScale ? withDriftLayer(found.estimate, drift, driftScale) : found.estimate;
  return { ...found, estimate, warnings };
}
