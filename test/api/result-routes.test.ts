import { cpSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeSimulatedStack } from '../../src-main/simulation/write-stack';
import { estimateRoute } from '../../src-shared/routes/estimate-routes';
import {
  changeReferenceRoute,
  openRunRoute,
  resultTileRoute,
  runSummaryRoute,
  samplesRoute,
  saveChartRoute,
  variogramRoute,
  type ResultLayer,
  type TileRequest,
} from '../../src-shared/routes/result-routes';
import type { EstimateSettings } from '../../src-shared/model/settings';
import { ONE_PIXEL, wholeWindow } from '../../src-shared/numerics/grid';
import { mean, rootMeanSquare } from '../../src-shared/numerics/statistics';
import { useAppClient } from '../support/app-client';
import { readReal } from '../raster/read-all';
import { useScratch } from '../support/scratch';

const scratch = useScratch();
const { call, runJob } = useAppClient(scratch);
const shape = { rows: 24, cols: 200 };
const days = ['2024-06-01', '2024-06-02', '2024-06-03', '2024-06-04', '2024-06-05'];
const stackFolder = join(scratch(), 'stack');
let folder: string;

async function estimate(settings: Partial<EstimateSettings>, stack = stackFolder): Promise<string> {
  const request = { stack: { folder: stack }, settings, scatterers: [], runsFolder: scratch() };
  return (await runJob(estimateRoute, request)).folder;
}

function tileOf(layer: ResultLayer, changes: Partial<TileRequest> = {}) {
  const whole = { window: wholeWindow(shape), looks: ONE_PIXEL };
  return call(resultTileRoute, { folder, subaperture: '1', choice: {}, layer, day: days[1], ...whole, ...changes });
}

const coherenceOf = (phasesRad: Float32Array) =>
  Math.hypot(mean(phasesRad.map(Math.cos)), mean(phasesRad.map(Math.sin)));

beforeAll(async () => {
  await writeSimulatedStack(stackFolder, { shape, days: days.length, subapertures: 2, snrDb: 15 });
  folder = await estimate({ method: 'svd', subapertures: ['1'] });
});

describe('tiles', () => {
  it('hold what the saved map holds', async () => {
    const { record } = await call(openRunRoute, { folder });
    expect(await tileOf('aps')).toEqual(await readReal(join(folder, record.maps[1].aps)));
  });

  it('of the error add up to the score of the run', async () => {
    const errorsMm = await Promise.all(days.map(async (day) => [...(await tileOf('error', { day }))]));
    const { error } = await call(runSummaryRoute, { folder });
    expect(rootMeanSquare(errorsMm.flat())).toBeCloseTo(error!.relativeRmseMm, 3);
  });

  it('of the error put the truth under the chosen day and point too', async () => {
    const choice = { reference: days[0], referencePoint: { row: 3, col: 7 } };
    expect((await tileOf('error', { choice }))[3 * shape.cols + 7]).toBeCloseTo(0, 3);
    expect(rootMeanSquare(await tileOf('error', { choice, day: days[0] }))).toBeCloseTo(0, 3);
  });

  it('of the error are no worse when zoomed out', async () => {
    const coarse = await tileOf('error', { looks: { rows: 2, cols: 8 } });
    expect(rootMeanSquare(coarse)).toBeLessThan(1.1 * rootMeanSquare(await tileOf('error')));
  });

  it('of an interferogram are flat once it is corrected', async () => {
    const [before, after] = await Promise.all(
      (['before', 'after'] as const).map((layer) => tileOf(layer, { againstDay: days[3] })),
    );
    expect(coherenceOf(before)).toBeLessThan(0.6);
    expect(mean(after.map(Math.cos))).toBeGreaterThan(0.8);
  });

  it.each([{ day: '2024-07-01' }, { subaperture: '2' }])('are empty where the run lacks %j', async (lacked) => {
    expect(new Set(await tileOf('aps', lacked))).toEqual(new Set([NaN]));
  });

  it('refuse a reference that the inputs do not allow', async () => {
    await expect(tileOf('aps', { choice: { reference: 'absolute' } })).rejects.toThrow('needs the true reflectivity');
  });
});

it('samples the delay and the truth, and nothing off the image', async () => {
  const pixels = [
    { row: 10, col: 50 },
    { row: 99, col: 0 },
  ];
  const samples = await call(samplesRoute, { folder, subaperture: '1', choice: {}, days, pixels });
  const at = 10 * shape.cols + 50;
  expect(samples).toHaveLength(2 * days.length);
  expect(samples[2].delayMm).toBeCloseTo((await tileOf('aps'))[at], 4);
  expect(samples[2].delayMm! - samples[2].truthMm!).toBeCloseTo((await tileOf('error'))[at], 4);
  expect(samples[3]).toEqual({});
});

it('measures a variogram where the method fitted none, but not of the reference day', async () => {
  const request = { folder, subaperture: '1', day: days[1] };
  const { source, measured } = (await call(variogramRoute, { ...request, choice: {} }))!;
  const varianceMm2 = (await call(openRunRoute, { folder })).record.maps[1].rmsMm ** 2;
  expect(source).toBe('map');
  expect(measured[0].semivarianceMm2).toBeLessThan(0.2 * varianceMm2);
  expect(measured.at(-1)!.semivarianceMm2).toBeGreaterThan(0.5 * varianceMm2);
  expect(await call(variogramRoute, { ...request, choice: { reference: days[1] } })).toBeUndefined();
});

it('rewrites a folder under the reference that was on the screen, and then shows the new maps', async () => {
  const copy = join(scratch(), 'copy');
  cpSync(folder, copy, { recursive: true });
  const choice = { reference: days[0], referencePoint: { row: 3, col: 7 } };
  const before = await call(openRunRoute, { folder: copy });
  const shown = await tileOf('aps', { folder: copy, choice });

  await runJob(changeReferenceRoute, { folder: copy, choice });
  const { record, revision } = await call(openRunRoute, { folder: copy });
  expect(revision).not.toBe(before.revision);
  expect(await readReal(join(copy, record.maps[1].aps))).toEqual(shown);
  expect(await tileOf('aps', { folder: copy })).toEqual(shown);
});

it('offers the layers that need the stack only where it is found', async () => {
  const [first, moved] = [join(scratch(), 'stack'), join(scratch(), 'stack')];
  cpSync(stackFolder, first, { recursive: true });
  const run = await estimate({ method: 'svd', subapertures: ['1'], motion: true, plane: true }, first);
  renameSync(first, moved);

  const alone = await call(openRunRoute, { folder: run });
  expect(alone.layers).toEqual(expect.arrayContaining(['aps', 'motion', 'plane']));
  expect(alone.layers).not.toContain('after');
  const { layers } = await call(openRunRoute, { folder: run, movedStack: { folder: moved } });
  expect(layers).toEqual([...alone.layers, 'error', 'before', 'after']);
  for (const layer of layers) {
    const values = await tileOf(layer, {
      folder: run,
      movedStack: { folder: moved, options: {} },
      againstDay: days[0],
    });
    expect(values.every(Number.isFinite), layer).toBe(true);
  }
});

it('names a folder that holds no result', async () => {
  await expect(call(openRunRoute, { folder: stackFolder })).rejects.toThrow(`${stackFolder} is not a finished result`);
});

describe('saving a chart', () => {
  const baselines = join(scratch(), 'baselines.csv');
  function save(path: string) {
    const sources = { stack: { folder: stackFolder }, settings: { baselines }, runFolders: [folder, `${folder}-gone`] };
    return call(saveChartRoute, { path, format: 'csv', text: 'chart', sources });
  }
  beforeAll(() => writeFileSync(baselines, 'day,bperp_m\n'));

  it.each([
    ['the stack', join(stackFolder, 'truth', 'scatterers.csv')],
    ['the settings', baselines],
  ])('never replaces an input of %s', async (_, path) => {
    const before = readFileSync(path, 'utf8');
    await expect(save(path)).rejects.toThrow(/is an input of this project, and is never replaced/);
    expect(readFileSync(path, 'utf8')).toBe(before);
  });

  it('replaces any other file', async () => {
    const path = join(scratch(), 'chart.csv');
    writeFileSync(path, 'older');
    await save(path);
    expect(readFileSync(path, 'utf8')).toBe('chart');
  });
});
