import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { mean } from '../../src-shared/numerics/statistics';
import { readReal } from '../raster/read-all';
import { CLI } from '../support/brief-node';
import { sharedPath } from '../support/shared-data';
import { hasTool } from '../support/tools';
import { contentsOf, useRuns } from './runs';

const { scratch, stack, copyOf, estimate } = useRuns();
const argumentsFor = (out: string, folder = stack) => [
  ...CLI,
  'estimate',
  folder,
  '--out',
  out,
  '--method',
  'svd',
  '--threads',
  '1',
];
const run = (program: string, args: string[], env = {}) =>
  spawnSync(program, args, { encoding: 'utf8', env: { ...process.env, ...env } });

let whole: Record<string, string>;
beforeAll(async () => void (whole = contentsOf((await estimate()).out)));

it('exits with 0 and keeps standard output empty, then with 2 rather than replace its result', () => {
  const out = scratch();
  const stderr = expect.stringMatching(/% Sub-aperture 2[^]*12 maps by svd in .*, in mm, with the reference "mean"/);
  expect(run(process.execPath, argumentsFor(out))).toMatchObject({ status: 0, stdout: '', stderr });
  expect(run(process.execPath, argumentsFor(out))).toMatchObject({
    status: 2,
    stderr: `stillair: ${out} already holds this result. Choose another folder, or have it replaced (--overwrite).\n`,
  });
  expect(contentsOf(out)).toEqual(whole);
});

it.each([
  [['--out', ''], 'Expected a path.'],
  [['--ml-iterations', '3'], '--ml-iterations belongs to --method ml, not svd.'],
])('refuses %j with status 2', (flags, message) => {
  const { status, stderr } = run(process.execPath, [...argumentsFor(scratch()), ...flags]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
});

it('exits with 1 when a worker dies, and keeps the finished sub-aperture', () => {
  const out = scratch();
  const args = ['--require', resolve('test/estimate/end-worker.cjs'), ...argumentsFor(out, copyOf(stack))];
  const { status, stderr } = run(process.execPath, args, { END_WORKER_AT: '20240603_s2.tif' });
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('A worker thread stopped') });
  expect(readdirSync(out)).toEqual(['.pending-1']);
});

describe.skipIf(process.platform === 'win32')('under a POSIX shell', () => {
  it.each([
    ['SIGINT', [130, null]],
    ['SIGKILL', [null, 'SIGKILL']],
  ] as const)('stops at %s, and the same command finishes the run without its work', async (signal, end) => {
    const out = scratch();
    // Holds the run between its sub-apertures and its maps.
    mkdirSync(join(out, '.lock'));
    const child = spawn(process.execPath, argumentsFor(out), { stdio: 'ignore' });
    onTestFinished(() => void child.kill('SIGKILL'));
    await vi.waitUntil(() => existsSync(join(out, '.pending-3')), { timeout: 60_000 });
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual(end);
    expect(existsSync(join(out, 'run.json'))).toBe(false);

    rmdirSync(join(out, '.lock'));
    expect((await estimate({ out })).stages).not.toMatch(/Sub-aperture [12]/);
    expect(contentsOf(out)).toEqual(whole);
  });

  it('names the folder when there is no room for a map, and leaves the earlier result whole', async () => {
    const { out } = await estimate();
    const limited = ['-c', 'ulimit -f 4 && exec "$@"', 'bash', process.execPath];
    const { status, stderr } = run('bash', [
      ...limited,
      ...CLI,
      'reference',
      out,
      '--reference',
      '20240602',
      '--threads',
      '1',
    ]);
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(`${out}: the file is too large`) });
    expect(contentsOf(out)).toEqual(whole);
  });

  it.skipIf(!hasTool('parallel'))('gives the files of one run when GNU parallel runs the sub-apertures at once', () => {
    const out = join(scratch(), 'result');
    const command = [process.execPath, ...argumentsFor(out), '--subaperture', '{}'];
    const { status, stderr } = run('parallel', ['-q', '-j3', ...command, ':::', '3', '1', '2'], {
      PARALLEL_HOME: scratch(),
    });
    expect(status, stderr).toBe(0);
    expect(contentsOf(out)).toEqual(whole);
  });
});

const houston = sharedPath('data', 'houston');
it.skipIf(!houston)('maps the real atmosphere over Houston', async () => {
  const out = scratch();
  const flags = '--area 10x10 --wavelength 0.0554658 --spacing 100,100'.split(' ');
  expect(run(process.execPath, [...argumentsFor(out, houston), ...flags]).status).toBe(0);
  const { maps } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'));
  expect(maps).toHaveLength(9);
  const valuesMm = [...(await readReal(join(out, 'aps/20171222_1.tif')))].filter(Number.isFinite);
  const meanMm = mean(valuesMm);
  // The NumPy reference gives 15 mm.
  expect(Math.sqrt(mean(valuesMm.map((value) => (value - meanMm) ** 2)))).toBeCloseTo(15, 0);
});
