import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { repeatRun } from '../../src-main/estimate/repeat-run';
import type { Estimate, Problem } from '../../src-shared/estimators/estimator';
import { memorySource } from '../../src-shared/estimators/pixel-source';
import { addToDays, meanOverDays } from '../../src-shared/numerics/day-planes';
import { cellGrid, ONE_PIXEL, sizeOf } from '../../src-shared/numerics/grid';
import { radPerMm } from '../../src-shared/numerics/phase';
import { planeOf } from '../../src-shared/numerics/shared-arrays';
import { inlineEngine } from '../../src-shared/screens/in-memory';
import { separateByLayer } from '../../src-shared/screens/ionosphere/separate-ionosphere';
import { useRuns, type TestRun } from '../estimate/runs';
import { noise, UTM_GRID, writeStack } from '../support/write-stack';
import { mixedScene, WAVELENGTH_M } from './mixed-scene';
import { openSeparated, rms } from './separated';

const { scratch, context, copyOf, estimate } = useRuns();

const scene = mixedScene({ seed: 2, shape: { rows: 128, cols: 128 }, spacingM: 100, dayCount: 5, ionosphere: true });
const [main, side] = [scratch(), scratch()];
beforeAll(() => Promise.all([scene.writeMain(main), scene.writeSide(side)]));

async function separated(settings: TestRun) {
  const { out, run } = await estimate({ method: 'joint', stack: main, ...settings });
  return openSeparated(out, run);
}

it('leaves the troposphere, by a side band, with sigmas that hold, and does so again', async () => {
  const [whole, parted] = [await separated({}), await separated({ sideBand: side })];
  const troposphere = parted.score('aps', scene.troposphereMm);
  expect(troposphere.errorMm).toBeLessThan(0.25 * whole.score('aps', scene.troposphereMm).errorMm);
  expect(troposphere.withinTwoSigma).toBeGreaterThan(0.88);
  expect(parted.score('ionosphere', scene.ionosphereMm).withinTwoSigma).toBeGreaterThan(0.85);

  const [ionosphereMm, wholeMm] = [parted.draw('ionosphere'), whole.draw('aps')];
  const lostMm = parted.draw('aps').map((value, at) => value + ionosphereMm[at] - wholeMm[at]);
  expect(rms(lostMm.map((value, at) => value - lostMm[at - (at % parted.size)]))).toBeLessThan(0.01);

  const outFolder = join(scratch(), 'again');
  const again = await repeatRun({ folder: parted.out, outFolder }, context);
  expect((await openSeparated(outFolder, again)).draw('ionosphere')).toEqual(ionosphereMm);
});

it('finds the side band under a region', async () => {
  const region = { row: 21, col: 31, rows: 100, cols: 90 };
  const parted = await separated({ sideBand: side, region });
  const truthMm = scene.troposphereMm.filter((_, at) => {
    const [row, col] = [Math.floor(at / 128) % 128, at % 128];
    return row >= 21 && row < 121 && col >= 31 && col < 121;
  });
  expect(parted.score('aps', truthMm).errorMm).toBeLessThan(8);
});

it.each(['ionosphere', 'path'] as const)(
  'blames dense fringes on the flattening only if they are not ionosphere: %s',
  async (of) => {
    const tilts = { of, mmPerKm: [0, 25, -25, 3] };
    const steep = mixedScene({ seed: 2, shape: { rows: 32, cols: 176 }, spacingM: 200, dayCount: 4, tilts });
    const [stack, sideBand] = [await steep.writeMain(scratch()), await steep.writeSide(scratch())];
    const blames = async (settings: TestRun) =>
      (await separated({ stack, ...settings })).run.warnings.filter((text) => text.includes('not flattened'));
    if (of === 'ionosphere') expect(await blames({ sideBand })).toEqual([]);
    expect(await blames(of === 'path' ? { sideBand } : {})).toEqual([
      expect.stringMatching(/dense regular fringes.*--ionosphere/),
    ]);
  },
);

// Pixels of 1.5 m hold 130 MHz, so that a small image is enough.
const fine = mixedScene({ seed: 3, shape: { rows: 128, cols: 128 }, spacingM: 1.5, dayCount: 4, ionosphere: true });

it.each([1, -1])('separates by the range sub-bands of the images themselves, in direction %i', async (direction) => {
  const parted = await separated({ stack: await fine.writeDispersed(scratch(), direction), ionosphere: true });
  const { errorMm, withinTwoSigma } = parted.score('aps', fine.troposphereMm);
  expect(errorMm).toBeLessThan(0.25 * rms(fine.ionosphereMm));
  expect(withinTwoSigma).toBeGreaterThan(0.85);
  expect(parted.run.warnings.some((text) => text.includes('mirrored'))).toBe(direction < 0);
});

it('refuses sub-bands that do not differ, and a side band of the other sign', async () => {
  await expect(separated({ stack: await fine.writeMain(scratch()), ionosphere: true })).rejects.toThrow(
    'do not differ',
  );
  const turned = copyOf(side);
  const path = join(turned, 'stack.json');
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), phaseSign: 'positive' }));
  await expect(separated({ sideBand: turned })).rejects.toThrow('does not follow the main band');
});

it.each([
  ['as it is where it is right', 0, 0.7],
  ['less where it is noisy', 60, 8],
])("takes a product's own layer %s", async (_, noiseMm, mostErrorMm) => {
  const { shape, spacing, days, troposphereMm, ionosphereMm } = scene;
  const [size, perMm] = [sizeOf(shape), radPerMm(WAVELENGTH_M)];
  const pairs = days.slice(1).map((_, first) => ({ first, second: first + 1, isWrapped: false }));
  const layers = pairs.map(({ first, second }) => ({
    phaseRad: noise(size, first).map(
      (value, at) => perMm * (ionosphereMm[second * size + at] - ionosphereMm[first * size + at] + noiseMm * value),
    ),
  }));
  const phaseRad = troposphereMm.map((_, at) => scene.phaseRad(1, at));
  const whole: Estimate = { grid: cellGrid(shape, ONE_PIXEL), surface: 'smooth', datum: 'relative', phaseRad };
  const problem = { shape, spacing, days, wavelengthM: WAVELENGTH_M, network: { pairs } } as Problem;
  const engine = inlineEngine(memorySource({ shape, images: new Float32Array(), pairs: layers }), () => {});
  const parted = await separateByLayer(engine, { estimate: whole, problem }, engine);
  const errorsMm = parted.phaseRad.map((value, at) => value / perMm - troposphereMm[at]);
  addToDays(errorsMm, meanOverDays(errorsMm, size), -1);
  expect(rms(planeOf(errorsMm, 2, size))).toBeLessThan(mostErrorMm);
});

it('says what is wrong with a side band, or why there is no other way', async () => {
  const lacking = copyOf(side);
  rmSync(join(lacking, `${scene.days[1].replaceAll('-', '')}.tif`));
  await expect(separated({ sideBand: lacking })).rejects.toThrow(`no image of ${scene.days[1]}`);
  await expect(separated({ sideBand: copyOf(main) })).rejects.toThrow("has the main band's wavelength");

  const [other, geocoded] = [scratch(), scratch()];
  const [shape, settings] = [
    { rows: 64, cols: 64 },
    { wavelengthM: 0.23, spacing: scene.spacing },
  ];
  await writeStack(other, { shape, days: scene.days, settings });
  await expect(separated({ sideBand: other })).rejects.toThrow('do not cover the ground');
  await expect(separated({ stack: other, ionosphere: true })).rejects.toThrow('need the incidence');
  await writeStack(geocoded, { shape, settings, georeference: UTM_GRID });
  await expect(separated({ stack: geocoded, ionosphere: true })).rejects.toThrow(/no range sub-bands.*--side-band/);
});
