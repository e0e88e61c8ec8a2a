import type { Engine, Estimate, Problem } from '../../estimators/estimator';
import { defineKernel } from '../../estimators/kernel';
import { cellGrid, sizeOf } from '../../numerics/grid';
import { radPerMm } from '../../numerics/phase';
import { planeOf } from '../../numerics/shared-arrays';
import { rootMeanSquare } from '../../numerics/statistics';
import { wholeBand } from '../bands/band';
import { withoutPairTrends } from '../bands/pair-trends';
import { defaultLooks } from '../default-looks';
import { duringShare } from '../during-share';
import { leversOf, type Baselines } from './levers';
import { observeHeights } from './observe-heights';
import { splitKernel, type Heights } from './split-heights';
import { withoutHeights } from './without-heights';

/** Heights whose phase is above this have blurred the screens that they were fitted to, and are fitted once more. */
const BLURRING_RAD = 0.3;
const ROUNDS = 2;

const widenKernel = defineKernel(
  'widen-by-heights',
  ({ estimate, addedRad2 }: { estimate: Estimate; addedRad2: number[] }) => {
    const { varianceRad2, grid } = estimate;
    addedRad2.forEach((added, day) => {
      const plane = varianceRad2 ? planeOf(varianceRad2, day, sizeOf(grid)) : [];
      for (let cell = 0; cell < plane.length; cell++) plane[cell] += added;
    });
  },
);

/**
 * Height errors are as sharp as the pixels, and to any method they are noise. So they are fitted pixel by pixel beside
 * a first estimate, and the method runs again on the pixels without them. Also gives the engine that sees those.
 */
export async function estimateWithHeights(
  engine: Engine,
  problem: Problem,
  baselines: Baselines,
  estimateBy: (engine: Engine) => Promise<Estimate>,
): Promise<{ estimate: Estimate; corrected: Engine }> {
  const { shape, spacing, network } = problem;
  const { radPerM } = baselines;
  const levers = leversOf(baselines);
  const grid = cellGrid(shape, defaultLooks(shape, spacing));
  let corrected = engine;
  let warnings: string[] = [];
  const during = (step: number) => duringShare(corrected, step / (2 * ROUNDS + 1), (step + 1) / (2 * ROUNDS + 1));
  const estimateDuring = (step: number) => {
    warnings = [];
    return estimateBy({ ...during(step), warn: (message) => warnings.push(message) });
  };

  let estimate = await estimateDuring(0);
  let heights: Heights | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const screens = { grid: estimate.grid, surface: estimate.surface, phaseRad: estimate.phaseRad };
    const stage = { title: 'Fitting the height error', until: 1 };
    const levelled = await withoutPairTrends(during(2 * round + 1), wholeBand(shape, network?.pairs), estimate);
    const observed = await observeHeights(levelled, problem, { grid, screens, levers }, stage);
    const found: Heights = await engine.run(splitKernel, {
      observed,
      screens: { ...screens, hasData: estimate.hasData },
      baselines,
      spacing,
      earlierM: heights?.heightsM,
    });
    if (found.varianceM2 > 0 || heights) {
      const heightsM = { grid, surface: 'flat' as const, values: found.heightsM };
      corrected = withoutHeights(engine, { heightsM, radPerM, pairs: network?.pairs });
      estimate = await estimateDuring(2 * round + 2);
    }
    heights = found;
    if (Math.sqrt(found.varianceM2) * rootMeanSquare(radPerM) < BLURRING_RAD) break;
  }

  const { heightsM, sigmasM, confusedM2 } = heights as Heights;
  for (const message of warnings) engine.warn(message);
  await engine.run(widenKernel, {
    estimate,
    addedRad2: radPerM.map((lever) => (lever ** 2 * confusedM2) / (1 - 1 / radPerM.length)),
  });
  const layers = {
    heightError: { grid, surface: 'flat' as const, values: heightsM },
    heightErrorSigma: { grid, surface: 'flat' as const, values: sigmasM },
  };
  const dayFacts = radPerM.map((lever, day) => ({
    ...estimate.dayFacts?.[day],
    heightErrorMmPerM: lever / radPerMm(problem.wavelengthM),
  }));
  return { estimate: { ...estimate, dayFacts, layers: { ...estimate.layers, ...layers } }, corrected };
}
