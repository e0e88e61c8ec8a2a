import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { openRealRaster } from '../../src-main/raster/open-raster';
import { overallCorrelation } from '../../src-shared/model/weather-facts';
import { blurred } from '../../src-shared/numerics/blur';
import { addToDays, meanOverDays } from '../../src-shared/numerics/day-planes';
import { sizeOf, wholeWindow } from '../../src-shared/numerics/grid';
import { planeOf } from '../../src-shared/numerics/shared-arrays';
import { mean } from '../../src-shared/numerics/statistics';
import { agreementOf } from '../../src-shared/screens/weather/agreement';
import { simulateInMemory } from '../../src-shared/simulation/in-memory';
import { useRuns, type TestRun } from '../estimate/runs';
import { sharedPath } from '../support/shared-data';
import { UTM_GRID, writeStack } from '../support/write-stack';
import { gacosValues, writeGacos } from './gacos-maps';

const { scratch, estimate } = useRuns();

async function readMap(out: string, path: string): Promise<Float32Array> {
  const raster = await openRealRaster(join(out, path));
  const values = new Float32Array(sizeOf(raster.shape));
  await raster.read(wholeWindow(raster.shape), values).finally(() => raster.close());
  return values;
}

describe('a run with a weather model', () => {
  const shape = { rows: 80, cols: 80 };
  const size = sizeOf(shape);
  const simulate = (seed: number) =>
    simulateInMemory({
      seed,
      shape,
      spacing: { rowM: 100, colM: 100 },
      days: 4,
      varianceMm2: 100,
      correlationLengthM: 3000,
      scattererCount: 0,
    });
  const { days, truthMm, pixels, wavelengthM } = simulate(31);
  const isLake = (pixel: number) => Math.hypot(Math.floor(pixel / shape.cols) - 40, (pixel % shape.cols) - 40) < 22;
  const levelMm = (day: number) => 4600 + 150 * day;
  const stack = scratch();
  beforeAll(async () => {
    const images = pixels.images.map((value, at) => (isLake((at >> 1) % size) ? 0 : value));
    await writeStack(stack, { shape, days, images, georeference: UTM_GRID, settings: { wavelengthM, incidence: 60 } });
  });

  function modelOf(screensMm: Float32Array): string {
    const folder = scratch();
    days.forEach((day, at) => {
      const values = blurred(planeOf(screensMm, at, size), shape, { rows: 3, cols: 3 });
      const nearest = (position: number) => Math.max(0, Math.min(shape.cols - 1, Math.round(position)));
      writeGacos(
        folder,
        day,
        gacosValues((row, col) => (levelMm(at) + values[nearest(row) * shape.cols + nearest(col)]) / 2),
      );
    });
    return folder;
  }

  async function run(settings: TestRun) {
    const { out, run } = await estimate({ stack, method: 'joint', ...settings });
    const apsMm = new Float32Array(truthMm.length);
    for (const [day, { aps }] of run.maps.entries()) apsMm.set(await readMap(out, aps), day * size);
    const errorsMm = apsMm.map((value, at) => value - truthMm[at]);
    const relativeMm = errorsMm.slice();
    addToDays(relativeMm, meanOverDays(relativeMm, size), -1);
    const rmseWhere = (isIn: boolean) =>
      Math.sqrt(mean(relativeMm.filter((_, at) => isLake(at % size) === isIn).map((error) => error ** 2)));
    return { out, run, errorsMm, lakeMm: rmseWhere(true), landMm: rmseWhere(false) };
  }

  test('fills a lake from a model that agrees, and is not spoilt by one that does not', async () => {
    const [alone, right, wrong] = [
      await run({}),
      await run({ weather: modelOf(truthMm) }),
      await run({ weather: modelOf(simulate(32).truthMm) }),
    ];
    expect(right.lakeMm).toBeLessThan(0.8 * alone.lakeMm);
    expect(right.landMm).toBeLessThan(1.01 * alone.landMm);
    expect(right.run.maps.map(({ weather }) => weather!.correlation > 0.8 && weather!.weight > 0.8)).not.toContain(
      false,
    );
    expect([right.run.reference, right.run.references, right.run.warnings]).toEqual([
      'mean',
      ['mean', 'weather'],
      alone.run.warnings,
    ]);
    expect(wrong.lakeMm).toBeLessThan(1.01 * alone.lakeMm);
    expect(wrong.run.warnings).toContainEqual(expect.stringMatching(/agrees only weakly/));
  });

  test('trusts a right model no less where model and radar share a tilt', () => {
    const [ownMm, otherMm] = [0, 1].map((day) => planeOf(truthMm, day, size));
    const [level, tilted] = [0, 3].map((mmPerCol) => {
      const modelMm = ownMm.map((delayMm, pixel) => delayMm + mmPerCol * (pixel % shape.cols));
      const radarMm = modelMm.map((delayMm, pixel) => delayMm + otherMm[pixel] / 4);
      return agreementOf({ shape, modelMm, radarMm, isSeen: new Float32Array(size).fill(1) }).weight;
    });
    expect(level).toBeGreaterThan(0.8);
    expect(tilted).toBeGreaterThan(level - 0.02);
  });

  test('gives the whole delay under the reference weather', async () => {
    const { out, run: record, errorsMm } = await run({ weather: modelOf(truthMm), reference: 'weather' });
    expect(Math.sqrt(mean(errorsMm.map((error, at) => (error - levelMm(Math.floor(at / size))) ** 2)))).toBeLessThan(4);
    expect(record.levelRule).toBe('weather');
    const [, { layers, sigma, weather, meanMm }] = record.maps;
    expect(meanMm).toBeCloseTo(weather!.levelMm, 1);
    expect(mean(await readMap(out, layers!.weather))).toBeCloseTo(weather!.levelMm, 1);
    expect(Math.min(...(await readMap(out, sigma!)))).toBeGreaterThan(15);
  });

  test('is zero at a reference point, with any method', async () => {
    const referencePoint = { row: 5, col: 9 };
    const { out, run } = await estimate({ stack, weather: modelOf(truthMm), reference: 'weather', referencePoint });
    for (const path of [run.maps[2].aps, run.maps[2].layers!.weather])
      expect((await readMap(out, path))[5 * 80 + 9]).toBeCloseTo(0, 2);
  });

  test('is needed for the reference weather', async () => {
    await expect(estimate({ stack, reference: 'weather' })).rejects.toThrow(/needs a run with a weather model/);
  });
});

test.skipIf(!sharedPath('data', 'bhutan'))(
  "Bhutan's weak agreement with GACOS is reported, and so is its sharp patch",
  async () => {
    const [stack, weather] = ['stack', 'gacos'].map((name) => sharedPath('data', 'bhutan', name));
    const { run } = await estimate({
      stack,
      weather,
      method: 'joint',
      stackOptions: { wavelengthM: 0.23606, incidence: 38.7 },
    });
    expect(overallCorrelation(run.maps.map((map) => map.weather!))).toBeCloseTo(0.37, 1);
    expect(run.warnings).toContainEqual(expect.stringMatching(/agrees only weakly/));
    expect(run.warnings).toContainEqual(expect.stringMatching(/^On 2007-02-18 .* sharper/));
  },
);
