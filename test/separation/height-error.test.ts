import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { memorySource } from '../../src-shared/estimators/pixel-source';
import { blurred } from '../../src-shared/numerics/blur';
import { cellGrid, ONE_PIXEL, sizeOf } from '../../src-shared/numerics/grid';
import { seededRandom } from '../../src-shared/numerics/random';
import { checkedBaselines } from '../../src-shared/screens/height-error/levers';
import { splitKernel } from '../../src-shared/screens/height-error/split-heights';
import { inlineEngine } from '../../src-shared/screens/in-memory';
import { indicesUpTo, mean } from '../../src-shared/numerics/statistics';
import { useRuns, type TestRun } from '../estimate/runs';
import { daysFrom } from '../support/write-stack';
import { mixedScene, SLANT_RANGE_M } from './mixed-scene';
import { openSeparated, rms } from './separated';

const { scratch, estimate } = useRuns();

const mixture = { seed: 5, shape: { rows: 64, cols: 64 }, spacingM: 50, dayCount: 14 };
const scene = mixedScene({ ...mixture, heights: true });
const [rough, flat, lists] = [scratch(), scratch(), scratch()];
const baselines = join(lists, 'baselines.csv');
beforeAll(() =>
  Promise.all([scene.writeMain(rough), mixedScene(mixture).writeMain(flat), scene.writeBaselines(lists)]),
);

async function separated(settings: TestRun) {
  const { out, run } = await estimate({ method: 'joint', stack: rough, slantRange: SLANT_RANGE_M, ...settings });
  return openSeparated(out, run);
}

it('finds each pixel its height, and gives nearly the maps of a true DEM', async () => {
  const [clean, parted] = [await separated({ stack: flat }), await separated({ baselines })];
  const { errorMm, withinTwoSigma } = parted.score('aps', scene.troposphereMm);
  expect(errorMm).toBeLessThan(1.15 * clean.score('aps', scene.troposphereMm).errorMm);
  expect(withinTwoSigma).toBeGreaterThan(0.9);
  const [heightsM, sigmasM] = [parted.draw('heightError'), parted.draw('heightErrorSigma')];
  const errorsM = scene.heightsM.map((heightM, pixel) => heightsM[pixel] - heightM);
  expect(rms(errorsM)).toBeLessThan(5.5);
  expect(mean(errorsM.map((errorM, pixel) => Number(Math.abs(errorM) < 2 * sigmasM[pixel])))).toBeGreaterThan(0.88);
  expect(parted.run.warnings).toEqual([]);
});

it('takes no atmosphere for height where the DEM is true', async () => {
  const parted = await separated({ stack: flat, baselines, slantRange: undefined });
  expect(rms(parted.draw('heightError'))).toBeLessThan(1);
  expect(parted.run.warnings).toEqual([expect.stringMatching(/assume a slant range of 8\d\d km/)]);
});

it('owns up to smooth height errors that the atmosphere hides', async () => {
  // Without noise, the shortest waves show next to nothing, and say nothing of the long ones.
  const grid = cellGrid({ rows: 40, cols: 40 }, ONE_PIXEL);
  const random = seededRandom(2);
  const days = indicesUpTo(8).map(() =>
    blurred(
      new Float32Array(sizeOf(grid)).map(() => 9 * random.normal()),
      grid,
      { rows: 5, cols: 5 },
    ),
  );
  const none = new Float32Array(sizeOf(grid));
  const { heightsM, sigmasM } = await inlineEngine(memorySource({ shape: grid, images: none }), () => undefined).run(
    splitKernel,
    {
      observed: { grid, heightsM: none, decoysM: none, weights: none.map(() => 1e6) },
      screens: { grid, surface: 'smooth', phaseRad: Float32Array.from(days.flatMap((plane) => [...plane])) },
      baselines: checkedBaselines(
        days.map(() => 0.05 * random.normal()),
        daysFrom(days.length),
        [],
      ),
      spacing: { rowM: 50, colM: 50 },
    },
  );
  expect(rms(heightsM)).toBe(0);
  // A day's 0.6 rad over levers of 0.14 rad/m in all is 4 m of chance.
  expect(Math.min(...sigmasM)).toBeGreaterThan(0.5);
});

it.each([
  ['day,bperp_m\n2024-06-01,10', /no baseline for 2024-07-01/],
  ['day,bperp_m\n2024-06-01,10\n20240601,11', /line 3: an earlier line/],
  ['day,height\n2024-06-01,10', /"day,bperp_m"/],
  [['day,bperp_m', ...scene.days.map((day) => `${day},5`)].join('\n'), /all the same/],
])('refuses a faulty list: %#', async (text, cause) => {
  const path = join(scratch(), 'list.csv');
  writeFileSync(path, text);
  await expect(separated({ baselines: path })).rejects.toThrow(cause);
});

it('asks for baselines that the stack lacks, and for a range in metres', async () => {
  await expect(separated({ heightError: true })).rejects.toThrow('(--baselines)');
  await expect(separated({ baselines, slantRange: 850 })).rejects.toThrow('in metres');
});
