/**
 * Finds dolphin's best settings for each case, a few at a time, and prints every trial.
 * Run it with `npx tsx bench/dolphin/search.ts [speckle|countryside|valley ...]`.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeSimulatedStack } from '../../src-main/simulation/write-stack';
import type { Shape } from '../../src-shared/numerics/grid';
import { valleyStack } from '../valley';
import { DOLPHIN_CASES, QUICK_SETTINGS } from './compare';
import { runTrials, type DolphinOutcome, type DolphinSettings } from './run';

interface Trial extends DolphinOutcome {
  settings: DolphinSettings;
}

interface Step {
  shape: Shape;
  changes(best: DolphinSettings): Partial<DolphinSettings>[];
}

const CROP = { rows: 160, cols: 160 };
/** As wide as the cases, so that a block of rows is as large as theirs. */
const STRIP = { rows: 200, cols: 600 };
/** Errors within this ratio count as the same. */
const SAME_ERROR = 1.005;

const least = (trials: Trial[], key: keyof DolphinOutcome) =>
  trials.reduce((best, trial) => (trial[key] < best[key] ? trial : best));

function quickestWithin(errorRatio: number, trials: Trial[]): Trial {
  const limitMm = errorRatio * least(trials, 'relativeRmseMm').relativeRmseMm;
  const accurate = trials.filter(({ relativeRmseMm }) => relativeRmseMm <= limitMm);
  return least(accurate, 'cpuSeconds');
}

const windows = (shp: DolphinSettings['shp'], halves: number[]) => halves.map((halfWindow) => ({ shp, halfWindow }));

const STEPS: Step[] = [
  {
    shape: CROP,
    changes: () => [
      ...windows('rect', [1, 2, 3, 4, 7]),
      ...windows('gaussian', [2, 3, 4, 5, 7]),
      ...windows('glrt', [1, 2, 3, 4]),
      ...windows('ks', [2, 3]),
    ],
  },
  { shape: CROP, changes: () => [{}, ...[0, 0.01, 0.1].map((beta) => ({ estimator: 'emi' as const, beta }))] },
  { shape: CROP, changes: () => [0, 0.1, 0.15, 0.2, 0.25].map((psDispersion) => ({ psDispersion })) },
  { shape: CROP, changes: ({ halfWindow }) => [-1, 0, 1].map((by) => ({ halfWindow: Math.max(1, halfWindow + by) })) },
  {
    shape: STRIP,
    changes: () => [{ unwrapper: 'snaphu-mst' }, { unwrapper: 'snaphu-mcf' }, { unwrapper: 'whirlwind' }],
  },
  { shape: STRIP, changes: () => [5, 20, 50, 100].map((blockRows) => ({ blockRows })) },
];

/** On fading ground the dates that are linked matter as much as the window. */
const FADING_CHANGES: Partial<DolphinSettings>[] = [
  ...[2, 3, 5].flatMap((baselineLag) => [3, 4, 5, 7].map((halfWindow) => ({ baselineLag, halfWindow }))),
  { baselineLag: 0, halfWindow: 5 },
  { baselineLag: 3, halfWindow: 5, pairs: 'previous' },
  { baselineLag: 3, halfWindow: 5, estimator: 'emi', beta: 0.1 },
  { baselineLag: 3, halfWindow: 7, shp: 'gaussian' },
];
const FADING_SIDE = 120;
const NEAR_ERROR = 1.1;

async function tryAll(
  stackFolder: string,
  base: DolphinSettings,
  changes: Partial<DolphinSettings>[],
): Promise<Trial[]> {
  const requests = changes.map((change) => ({ stackFolder, settings: { ...base, ...change } }));
  const trials = (await runTrials(requests)).map((outcome, at) => ({ ...outcome, settings: requests[at].settings }));
  console.table(
    trials.map(({ settings, relativeRmseMm, cpuSeconds }) => ({
      ...settings,
      'RMSE (mm)': Number(relativeRmseMm.toFixed(3)),
      'CPU (s)': Number(cpuSeconds.toFixed(1)),
    })),
  );
  return trials;
}

const names = process.argv.slice(2);
const isWanted = (name: string) => names.length === 0 || names.includes(name);

const stackFolder = mkdtempSync(join(tmpdir(), 'stillair-search-'));
try {
  for (const { name, simulation } of DOLPHIN_CASES.filter(({ name }) => isWanted(name))) {
    let best = QUICK_SETTINGS;
    for (const { shape, changes } of STEPS) {
      await writeSimulatedStack(stackFolder, { ...simulation, shape, overwrite: true });
      console.log(name, shape);
      best = quickestWithin(SAME_ERROR, await tryAll(stackFolder, best, changes(best))).settings;
    }
    console.log(`Best for ${name}:`, best);
  }
} finally {
  rmSync(stackFolder, { recursive: true });
}

const valley = isWanted('valley') && (await valleyStack({ seed: 11, size: FADING_SIDE }));
if (valley) {
  const trials = await tryAll(valley, QUICK_SETTINGS, FADING_CHANGES);
  console.log('Best for valley:', quickestWithin(SAME_ERROR, trials).settings);
  console.log('Quickest within a tenth of its error:', quickestWithin(NEAR_ERROR, trials).settings);
}
