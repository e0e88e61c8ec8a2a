import { InputError } from '../errors';
import { removeScreens, type DayScreens } from '../estimators/day-screens';
import type { Engine, Estimate, Problem } from '../estimators/estimator';
import { takeAsChecked } from '../estimators/fitness/check-days';
import { pixelCoherence } from '../estimators/joint/plain-strip';
import { temporalCoherence } from '../estimators/joint/temporal-coherence';
import { defineKernel } from '../estimators/kernel';
import { chooseMethod } from '../estimators/methods';
import { memorySource } from '../estimators/pixel-source';
import { contains, sizeOf, wholeWindow, type Window } from '../numerics/grid';
import { seededRandom } from '../numerics/random';
import { evenSample, mean, sum } from '../numerics/statistics';
import { inlineEngine } from './in-memory';
import { typicalWindow } from './typical-window';

interface Method {
  method: string;
  options?: Record<string, unknown>;
}

/** A window that was estimated again without some of its pixels. */
export interface Refit {
  window: Window;
  /** Per pixel. */
  isHidden: Uint8Array;
  /** Per pixel, under the new screens. Absent where the method could not run there. */
  coherence?: Float32Array;
}

const HIDDEN_SHARE = 0.1;
/** One pixel has next to no say in a cell of this many. */
const VAST_CELL_PIXELS = 256;
const FEWEST_HIDDEN = 30;

const refitKernel = defineKernel(
  'refit-window',
  async (trial: Method & { problem: Problem }, pixels): Promise<Refit> => {
    const window = await typicalWindow(pixels, trial.problem);
    const shape = { rows: window.rows, cols: window.cols };
    const scatterers = trial.problem.scatterers
      .filter((scatterer) => contains(window, scatterer))
      .map((scatterer) => ({ ...scatterer, row: scatterer.row - window.row, col: scatterer.col - window.col }));
    const random = seededRandom(1);
    const isHidden = new Uint8Array(sizeOf(shape)).map(() => Number(random.uniform() < HIDDEN_SHARE));
    for (const { row, col } of scatterers) isHidden[row * shape.cols + col] = 0;

    const images = await pixels.readImages(window);
    const shown = images.slice();
    isHidden.forEach((hides, pixel) => {
      for (let at = 2 * pixel; hides && at < shown.length; at += 2 * isHidden.length) shown[at] = shown[at + 1] = 0;
    });
    const { estimator, options } = chooseMethod(trial.method, trial.options);
    const problem = { ...trial.problem, shape, scatterers };
    const engine = takeAsChecked(inlineEngine(memorySource({ shape, images: shown }), () => undefined));
    const screens = await estimator.estimate(problem, options, engine).catch((error) => {
      // A method that needs PS may find none here. It has then seen none of these pixels either.
      if (!(error instanceof InputError)) throw error;
    });
    if (!screens) return { window, isHidden };
    removeScreens(images, wholeWindow(shape), screens);
    return { window, isHidden, coherence: pixelCoherence(images, isHidden.length) };
  },
);

/** It does not need the estimate, so it can run beside it. One day has no coherence, and pairs have their own. */
export async function refitWindow(
  engine: Engine,
  whole: Problem,
  { method, options }: Method,
): Promise<Refit | undefined> {
  if (whole.days.length < 2 || whole.network) return undefined;
  const scatterers = chooseMethod(method, options).estimator.givesBlind ? [] : whole.scatterers;
  const trial = { method, options, problem: { ...whole, scatterers, hasScene: false, hasHeights: false } };
  return engine.cached({ step: refitKernel.name, ...trial }, () => engine.run(refitKernel, trial));
}

/**
 * What the pixels' coherence gains from having been fitted: the hidden ones lose that much in the refit. What the others
 * lose too is only the price of a small window.
 */
const flatteryKernel = defineKernel(
  'measure-flattery',
  async ({ window, isHidden, coherence, screens }: Refit & { screens: DayScreens }, pixels): Promise<number> => {
    if (!coherence) return 0;
    const images = await pixels.readImages(window);
    removeScreens(images, window, screens);
    const losses = pixelCoherence(images, isHidden.length).map((value, pixel) => value - coherence[pixel]);
    const [ofShown, ofHidden] = [0, 1].map((kind) =>
      losses.filter((loss, pixel) => isHidden[pixel] === kind && !Number.isNaN(loss)),
    );
    return ofHidden.length < FEWEST_HIDDEN ? 0 : Math.max(0, mean(ofHidden) - Math.max(0, mean(ofShown)));
  },
);

const digestKernel = defineKernel('digest-screens', (phaseRad: Float32Array) => [
  sum(phaseRad),
  ...evenSample(phaseRad.length, 64).map((at) => phaseRad[at]),
]);

/**
 * Gives any method's estimate a coherence, whose mean is that of pixels that the fit did not see. So a method gains
 * nothing by following the noise.
 */
export async function withHiddenCoherence(
  engine: Engine,
  problem: Problem,
  refit: Refit | undefined,
  { blind, ...estimate }: Estimate,
): Promise<Estimate> {
  if (!refit) return estimate;
  const { grid, surface, phaseRad } = blind ?? estimate;
  const screens = { grid, surface, phaseRad };
  const stage = { title: 'Measuring the coherence', until: 1 };
  const digest = await engine.run(digestKernel, phaseRad);
  const key = { step: flatteryKernel.name, grid, surface, looks: problem.looks, digest };
  const coherence = await engine.cached(key, async () => {
    const seen = estimate.coherence ?? (await temporalCoherence(engine, problem, screens, stage));
    if (sizeOf(grid.cell) >= VAST_CELL_PIXELS) return seen;
    const [flattery] = await engine.map(flatteryKernel, [{ ...refit, screens }], stage);
    return { ...seen, after: seen.after - flattery };
  });
  return { ...estimate, coherence };
}
