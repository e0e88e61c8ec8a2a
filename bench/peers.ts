import { dirname } from 'node:path';
import { median } from '../src-shared/numerics/statistics';
import { HOUSTON } from '../test/support/houston';
import { sharedPath } from '../test/support/shared-data';
import { runPython } from '../test/support/tools';
import { DOLPHIN_CASES, FADING_SETTINGS, QUICK_SETTINGS, runDolphin, scoreResult } from './dolphin/compare';
import { blindStack, plainPool, simulatedStack } from './stacks';
import { startTable } from './table';
import { medianOfRounds, RESULT_FOLDER, secondsInPool, timeEstimate } from './timed-estimate';
import { valleyStack } from './valley';

const ROUNDS = 3;

/** Only the call is timed: neither the imports nor the reading. */
const TIME_REFERENCE = `
import glob, subprocess, sys, tempfile, time
import numpy as np
sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])
import baseline

def read(path):
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(['gdal_translate', '-q', '-of', 'ENVI', path, folder + '/raw'], check=True)
        return np.fromfile(folder + '/raw', np.complex64).reshape(600, 600)

images = np.array([read(path) for path in sorted(glob.glob(sys.argv[2] + '/*.tif'))])
start = time.perf_counter()
baseline.blind(images, (100, 100), (4, 4))
print(time.perf_counter() - start)
`;

export async function benchReference(): Promise<void> {
  const [stack, reference] = [sharedPath('data', 'houston'), sharedPath('reference', 'baseline.py')];
  if (!stack || !reference) return;
  const flags = ['--wavelength', String(HOUSTON.wavelengthM), '--spacing', '100,100'];
  const seconds = await medianOfRounds(ROUNDS, () => [
    Number(runPython(TIME_REFERENCE, dirname(reference), stack)),
    timeEstimate({ stack, flags }).seconds,
    timeEstimate({ stack, flags, env: { STILLAIR_SIMD: '0' } }).seconds,
  ]);
  const row = startTable('Houston', ['Program', 'Seconds', 'Times faster']);
  ['NumPy joint estimator', 'Stillair', 'Stillair without SIMD'].forEach((name, index) =>
    row(name, seconds[index].toFixed(2), (seconds[0] / seconds[index]).toFixed(1)),
  );
}

export async function benchDolphin(): Promise<void> {
  const headings = ['RMSE, mm', 'Warm, s', 'With start and compilation, s'].map((name) => `${name}: dolphin, Stillair`);
  const row = startTable('Against dolphin', ['Case', 'Settings', ...headings, "dolphin warm over Stillair's command"]);
  const pair = (peer: number, ours: number) => `${peer.toFixed(2)}, ${ours.toFixed(2)} (${(peer / ours).toFixed(2)} x)`;
  const pool = plainPool();
  for (const { name, simulation, settings: best } of DOLPHIN_CASES) {
    const [withTruth, stack] = [await simulatedStack(name, simulation), await blindStack(name, simulation)];
    for (let round = 0; round < ROUNDS; round++) await secondsInPool(pool, { stack });
    const errorMm = await scoreResult(withTruth, RESULT_FOLDER);
    for (const settings of new Set([best, QUICK_SETTINGS])) {
      const [peerMm, peerWarm, peerWhole, warm, whole] = await medianOfRounds(ROUNDS, async () => {
        const { relativeRmseMm, seconds, compileSeconds } = await runDolphin(withTruth, settings);
        const ours = [await secondsInPool(pool, { stack }), timeEstimate({ stack }).seconds];
        return [relativeRmseMm, seconds, seconds + compileSeconds, ...ours];
      });
      const pairs = [pair(peerMm, errorMm), pair(peerWarm, warm), pair(peerWhole, whole)];
      row(name, settings === best ? 'Most accurate' : 'Quick', ...pairs, (peerWarm / whole).toFixed(2));
    }
  }
  await pool.close();
}

export async function benchValley(): Promise<void> {
  const headings = ['RMSE, mm: dolphin, Stillair', 'dolphin warm, s', 'dolphin from its start, s', 'Stillair, s'];
  const row = startTable('Against dolphin on fading ground, 40 dates', [
    'Ground',
    'Settings',
    ...headings,
    'Times faster',
  ]);
  for (const wild of [false, true]) {
    const stack = await valleyStack({ seed: 11, wild });
    if (!stack) return;
    for (const [name, settings] of Object.entries(FADING_SETTINGS)) {
      // Stillair's runs lie on both sides of dolphin's, since the machine's speed wanders.
      const timeOurs = () => [0, 1].map(() => timeEstimate({ stack }).seconds);
      const [before, peer, after] = [timeOurs(), await runDolphin(stack, settings), timeOurs()];
      const seconds = median([...before, ...after]);
      const errorsMm = [peer.relativeRmseMm, await scoreResult(stack, RESULT_FOLDER)].map((mm) => mm.toFixed(2));
      const peerSeconds = [peer.seconds, peer.seconds + peer.compileSeconds];
      const ratios = peerSeconds.map((time) => (time / seconds).toFixed(1));
      const times = [...peerSeconds, seconds].map((time) => time.toFixed(1));
      row(wild ? 'Crops and forest' : 'Valley', name, errorsMm.join(', '), ...times, ratios.join(', '));
    }
  }
}
