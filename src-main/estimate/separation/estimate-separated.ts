import { screensAt } from '../../../src-shared/estimators/day-screens';
import type { Engine, Estimate, Problem } from '../../../src-shared/estimators/estimator';
import { readHistories, type PixelHistory } from '../../../src-shared/estimators/pixel-histories';
import { radPerMm } from '../../../src-shared/numerics/phase';
import { measureLeftOver } from '../../../src-shared/screens/displacement/left-over';
import { removeDisplacement } from '../../../src-shared/screens/displacement/remove-displacement';
import { duringShare } from '../../../src-shared/screens/during-share';
import { estimateWithHeights } from '../../../src-shared/screens/height-error/estimate-with-heights';
import { wholeBand } from '../../../src-shared/screens/bands/band';
import { separateByBands, separateByLayer } from '../../../src-shared/screens/ionosphere/separate-ionosphere';
import { findSubBands } from '../../../src-shared/screens/bands/sub-bands';
import type { PixelFiles } from '../file-source';
import { holdFlatteningDoubts } from './flattening-doubts';
import type { IonosphereSource, Separation } from './separation';

export interface SeparatedRun {
  problem: Problem;
  separation?: Separation;
  engine: Engine;
  /** Of the problem's scatterers. */
  histories: PixelHistory[];
  /** Runs the chosen method. */
  estimateBy(engine: Engine): Promise<Estimate>;
  /** An engine on other files than the sub-aperture's own. */
  engineOn(files: PixelFiles): Engine;
}

/** Of the progress, where more is separated after the estimate. */
const ESTIMATING_SHARE = 0.75;

async function withoutIonosphere(
  { problem, engine, engineOn }: SeparatedRun,
  source: IonosphereSource,
  estimate: Estimate,
) {
  const late = (own: Engine) => duringShare(own, ESTIMATING_SHARE, 1);
  const [main, screens] = [late(engine), { estimate, problem }];
  if (source.by === 'own-layer') {
    const sigmas = source.sigmaFiles && late(engineOn(source.sigmaFiles));
    return separateByLayer(main, screens, late(engineOn(source.files)), sigmas);
  }
  if (source.by === 'side-band') {
    return separateByBands(main, screens, [
      { band: wholeBand(problem.shape, problem.network?.pairs), engine: main },
      { band: source.band, engine: late(engineOn(source.files)) },
    ]);
  }
  const [low, high] = await findSubBands(main, problem, source.slantSpacingM);
  return separateByBands(main, screens, [
    { band: low, engine: main },
    { band: high, engine: main },
  ]);
}

/** The scatterers' phases are compared with the screens, so they lose the same ionosphere. */
function historiesWithout({ layers }: Estimate, { scatterers, wavelengthM }: Problem, histories: PixelHistory[]) {
  const layer = layers?.ionosphere;
  if (!layer) return histories;
  return histories.map(({ amplitudes, phasesRad }, index) => {
    const ownMm = screensAt(
      { grid: layer.grid, surface: 'smooth', phaseRad: layer.values as Float32Array },
      scatterers[index],
    );
    return { amplitudes, phasesRad: phasesRad.map((phaseRad, day) => phaseRad - ownMm[day] * radPerMm(wavelengthM)) };
  });
}

/** The method's estimate without the height error, the ionosphere and local motion, where those were asked for. */
export async function estimateSeparated(run: SeparatedRun): Promise<{ estimate: Estimate; histories: PixelHistory[] }> {
  const { problem, estimateBy, separation: { heights, ionosphere, motionTerms = [] } = {} } = run;
  const hasTerms = motionTerms.length > 0;
  const early = ionosphere || hasTerms ? duringShare(run.engine, 0, ESTIMATING_SHARE) : run.engine;
  const doubts = ionosphere && holdFlatteningDoubts(early);
  const engine = doubts?.engine ?? early;
  const fitted = heights && (await estimateWithHeights(engine, problem, heights, estimateBy));
  const flattened = fitted?.corrected ?? engine;
  const histories = fitted ? await readHistories(flattened, problem.scatterers) : run.histories;
  let estimate = fitted?.estimate ?? (await estimateBy(engine));
  const leftOver = hasTerms ? await measureLeftOver(flattened, problem, estimate) : undefined;
  if (ionosphere) estimate = await withoutIonosphere(run, ionosphere, estimate);
  doubts?.settle(estimate, problem);
  if (leftOver) estimate = await removeDisplacement(run.engine, { estimate, problem, terms: motionTerms, leftOver });
  return { estimate, histories: historiesWithout(estimate, problem, histories) };
}
