import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { WorkerPool } from '../../src-main/workers/pool';
import { readRun } from '../../src-main/results/read-run';
import type { ExportRequest } from '../../src-shared/model/export';
import type { Progress } from '../../src-shared/model/progress';
import { CLI } from '../support/brief-node';
import { writeRaster } from '../support/write-stack';
import { DAYS, SHAPE, useKnownRuns, writeKnownStack } from './known-run';

const { scratch, context, knownRun } = useKnownRuns();
const run = await knownRun({ settings: { incidence: 40 } });

describe('earlier output', () => {
  it('is replaced only when asked, and its neighbours never', async () => {
    const out = scratch();
    for (const name of ['20240303_1.tif', 'notes.txt']) writeFileSync(join(out, name), 'mine');
    await expect(run.exportAs('geotiff', { out })).rejects.toThrow('20240303_1.tif exists already');
    expect(readdirSync(out)).toHaveLength(2);
    writeFileSync(join(out, '20240303_1.tif.aux.xml'), "the old map's statistics");
    await run.exportAs('geotiff', { out, overwrite: true });
    expect(readdirSync(out)).toEqual(['20240301_1.tif', '20240302_1.tif', '20240303_1.tif', 'notes.txt']);
    expect(readFileSync(join(out, '20240303_1.tif'), 'latin1')).toMatch(/^II/);
  });

  it.each([{ out: join(run.folder, 'aps') }, { out: join(run.stackFolder, '20240301.tif'), days: [DAYS[0]] }])(
    'is never an input (%#)',
    async (request) => {
      await expect(run.exportAs('zenith', { ...request, overwrite: true })).rejects.toThrow(
        'is an input of this export',
      );
    },
  );

  it("is never the stack's stack.json, an image that it leaves out, or the stack.json of a copy", async () => {
    const { stackFolder, exportAs } = await knownRun({ settings: { exclude: [{ day: DAYS[2] }] } });
    for (const name of ['stack.json', '20240303.tif']) {
      const request = { out: join(stackFolder, name), overwrite: true };
      await expect(exportAs('report', request)).rejects.toThrow('is an input of this export');
    }
    await expect(run.exportAs('corrected', { out: stackFolder, overwrite: true })).rejects.toThrow(
      'stack.json describes a stack that is not an export',
    );
  });

  it('is replaced where it is a corrected stack', async () => {
    const request = { out: join(scratch(), 'corrected'), overwrite: true };
    expect(await run.exportAs('corrected', request)).toEqual(await run.exportAs('corrected', request));
  });

  it('is never a raster that the stack draws on', async () => {
    const { stackFolder, exportAs } = await knownRun({ place: 'swath' });
    const request = { out: join(stackFolder, 'geometry/lat.tif'), days: [DAYS[0]], overwrite: true };
    await expect(exportAs('geotiff', request)).rejects.toThrow('is an input of this export');
  });
});

it('refuses a raster that holds no incidence angles', async () => {
  const incidence = join(scratch(), 'angles.tif');
  await writeRaster(incidence, SHAPE, new Float32Array(SHAPE.rows * SHAPE.cols).fill(141));
  await expect(run.exportAs('zenith', { incidence })).rejects.toThrow('incidence angles in degrees are needed');
});

it('corrects no stack whose geometric phase is missing', async () => {
  const secondStack = { folder: await writeKnownStack(scratch()), options: { geometricPhase: 'nowhere/{day}.tif' } };
  await expect(run.exportAs('corrected', { secondStack })).rejects.toThrow('nowhere');
});

it('takes a sub-aperture as a file name spells it', async () => {
  expect((await run.exportAs('geotiff', { subapertures: ['01'] })).files).toHaveLength(DAYS.length);
});

it.each([
  ['geotiff', { days: ['2020-01-01'] }, 'has no day 2020-01-01, only 2024-03-01, 2024-03-02, 2024-03-03'],
  ['geotiff', { subapertures: ['7'] }, 'has no sub-aperture 7, only 1'],
  ['geotiff', { layer: 'motion' }, 'has no motion layer'],
  ['geotiff', { out: 'all.tif' }, 'names one file, but there are 3 maps'],
  ['geotiff', { reference: 'absolute' }, 'absolute'],
  ['csv', { geocode: true }, 'The csv export takes no "geocode" setting'],
  ['png', { range: [5, 5] }, 'must run from low to high'],
] satisfies [ExportRequest['format'], Partial<ExportRequest>, string][])(
  '%s refuses %j',
  async (format, request, message) => {
    const folder = scratch();
    const out = join(folder, 'out' in request ? request.out : 'out');
    await expect(run.exportAs(format, { ...request, out })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
    expect(readdirSync(folder)).toEqual([]);
  },
);

it.each([
  ['vanished', (path: string) => rmSync(path)],
  ['been cut short', (path: string) => truncateSync(path, 200)],
])('names the file of screens that has %s', async (_, damage) => {
  const [{ folder, exportAs }, out] = [await knownRun(), scratch()];
  const path = join(folder, (await readRun(folder)).subapertures[0].screens);
  damage(path);
  await expect(exportAs('geotiff', { out })).rejects.toThrow(path);
  expect(readdirSync(out)).toEqual([]);
});

describe('an export under way', () => {
  it('reports progress up to the end', async () => {
    const fractions: number[] = [];
    await run.exportAs(
      'corrected',
      {},
      { ...context, onProgress: ({ fraction }: Progress) => fractions.push(fraction) },
    );
    expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
  });

  it('leaves nothing when it is cancelled', async () => {
    const [folder, cancellation] = [scratch(), new AbortController()];
    const job = { ...context, signal: cancellation.signal, onProgress: () => cancellation.abort() };
    await expect(run.exportAs('png', { out: join(folder, 'out') }, job)).rejects.toMatchObject({ name: 'AbortError' });
    expect(readdirSync(folder)).toEqual([]);
  });

  it('leaves nothing when a worker is lost after writing', async () => {
    const folder = scratch();
    const runThenDie: WorkerPool['run'] = async (module, task, input) => {
      const output = await context.pool.run(module, task, input);
      if (task === 'writeParts') throw new Error('A worker thread stopped');
      return output;
    };
    const pool = { threads: 2, run: runThenDie } as WorkerPool;
    await expect(run.exportAs('geotiff', { out: folder }, { ...context, pool })).rejects.toThrow(
      'A worker thread stopped',
    );
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('stillair export', () => {
  const command = [process.execPath, ...CLI, 'export', run.folder, '--threads', '1'];
  const stillair = (...flags: string[]) => spawnSync(command[0], [...command.slice(1), ...flags], { encoding: 'utf8' });

  it('prints the files, and warnings apart from them', () => {
    const out = join(scratch(), 'water.tif');
    const result = stillair('--format', 'water', '--out', out, '--day', '20240302', '--incidence', '30');
    expect(result).toMatchObject({ status: 0, stdout: `${out}\n`, stderr: expect.stringContaining('approximate') });
  });

  it('refuses a stack flag that would do nothing', () => {
    const result = stillair('--format', 'corrected', '--out', scratch(), '--phase-sign', 'positive');
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('without a second stack') });
  });

  // A limit on file size makes writes fail part-way, as a full disk does.
  it.each([
    ['mintpy', 'old.h5'],
    ['corrected', ''],
    ['gacos', ''],
  ])('%s keeps what was there when the disk takes no more', (format, name) => {
    const folder = scratch();
    writeFileSync(join(folder, 'old.h5'), 'old');
    const flags = ['--format', format, '--out', join(folder, name), '--overwrite'];
    const result = spawnSync('bash', ['-c', 'ulimit -f 8; exec "$@"', 'bash', ...command, ...flags], {
      encoding: 'utf8',
    });
    expect(result).toMatchObject({ status: 2, stdout: '' });
    expect(result.stderr).toContain(`stillair: ${join(folder, name)}: the file is too large for this disk.`);
    expect(readdirSync(folder)).toEqual(['old.h5']);
    expect(readFileSync(join(folder, 'old.h5'), 'utf8')).toBe('old');
  });
});
