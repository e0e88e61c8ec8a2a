import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { readRun } from '../../src-main/results/read-run';
import { defaultArea } from '../../src-shared/estimators/default-area';
import { simulateInMemory } from '../../src-shared/simulation/in-memory';
import { scoreOn } from '../../src-shared/study/trial';
import { CLI } from '../support/brief-node';
import { useScratch } from '../support/scratch';

const scratch = useScratch();
const stack = join(scratch(), 'stack');
const sameInMemory = simulateInMemory({ shape: { rows: 9, cols: 110 }, days: 5 });
const area = defaultArea(sameInMemory.pixels.shape, sameInMemory.spacing, sameInMemory.wavelengthM);
const TOLD = {
  scene: ['--scene', join(stack, 'truth', 'scene_1.tif')],
  scatterers: ['--scatterers', join(stack, 'truth', 'scatterers.csv')],
};

function stillair(...args: string[]): void {
  const { status, stderr } = spawnSync(process.execPath, [...CLI, ...args, '--threads', '1'], {
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
}

beforeAll(() => stillair('simulate', '--out', stack, '--size', '9x110', '--days', '5'));

it.each([
  { method: 'svd', knows: 'scene', flags: ['--scene-average', 'pixel'], options: { sceneAverage: 'pixel' } },
  { method: 'svd', knows: 'scatterers', flags: ['--interpolate'], options: { interpolate: true } },
  { method: 'mmse', knows: 'scene', flags: ['--mmse-tile-pixels', '99'], options: { mmseTilePixels: 99 } },
  { method: 'ml', knows: undefined, flags: ['--no-ml-smoothing'], options: { mlSmoothing: false } },
  { method: 'points', knows: 'scatterers', flags: [], options: {} },
] as const)('gives the same error from files, in workers, as in memory: $method $flags', async (variant) => {
  const { method, knows, flags } = variant;
  const out = join(scratch(), 'result');
  stillair('estimate', stack, '--out', out, '--method', method, ...flags, ...(knows ? TOLD[knows] : []));
  const { reference, subapertures } = await readRun(out);
  const expected = await scoreOn({ ...variant, area }, sameInMemory);
  expect(reference).toBe(knows ? 'absolute' : 'mean');
  expect(subapertures[0].error?.absoluteRmseMm).toBeCloseTo(expected.absoluteRmseMm, 2);
  expect(subapertures[0].error?.relativeRmseMm).toBeCloseTo(expected.relativeRmseMm, 2);
});
