import type { SimulationRequest } from '../../src-shared/simulation/settings';
import { runTrials, type DolphinOutcome, type DolphinSettings } from './run';

export { scoreResult } from './score';

export interface DolphinCase {
  name: string;
  /** For `writeSimulatedStack`. */
  simulation: SimulationRequest;
  /** What search.ts finds: the quickest of those with the least error. */
  settings: DolphinSettings;
}

const HOUSTON_SIZE = { shape: { rows: 600, cols: 600 }, spacing: { rowM: 100, colM: 100 }, days: 9 };

/** Where the search starts. No settings that it tries are much quicker, so these are the hardest to beat for time. */
export const QUICK_SETTINGS: DolphinSettings = {
  halfWindow: 2,
  estimator: 'evd',
  beta: 0,
  shp: 'rect',
  shpAlpha: 0.001,
  psDispersion: 0,
  baselineLag: 0,
  pairs: 'first',
  unwrapper: 'snaphu-mst',
  blockRows: 20,
};

export const DOLPHIN_CASES: DolphinCase[] = [
  { name: 'speckle', simulation: { preset: 'thesis', ...HOUSTON_SIZE }, settings: QUICK_SETTINGS },
  {
    name: 'countryside',
    simulation: { preset: 'countryside', ...HOUSTON_SIZE },
    settings: { ...QUICK_SETTINGS, halfWindow: 4, shp: 'gaussian', estimator: 'emi', beta: 0.01, psDispersion: 0.1 },
  },
];

/** On fading ground dolphin does best when it links only near dates. The second is the smallest window of search.ts that comes within a tenth of the first's error. */
export const FADING_SETTINGS: Record<string, DolphinSettings> = {
  'Most accurate': { ...QUICK_SETTINGS, halfWindow: 7, baselineLag: 3 },
  'Quickest within 10%': { ...QUICK_SETTINGS, halfWindow: 4, baselineLag: 2 },
};

/** Links and unwraps a simulated stack on every core, in a new process. The first call installs dolphin. */
export async function runDolphin(stackFolder: string, settings: DolphinSettings): Promise<DolphinOutcome> {
  const [outcome] = await runTrials([{ stackFolder, settings }]);
  return outcome;
}
