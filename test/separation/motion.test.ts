import { beforeAll, expect, it } from 'vitest';
import type { Estimate, Problem } from '../../src-shared/estimators/estimator';
import { stepOn, type MotionTerm } from '../../src-shared/model/separation';
import { removeMeanOverDays } from '../../src-shared/numerics/day-planes';
import { cellGrid, ONE_PIXEL, wholeWindow } from '../../src-shared/numerics/grid';
import { radPerMm } from '../../src-shared/numerics/phase';
import { fitDisplacement } from '../../src-shared/screens/displacement/fit-displacement';
import { separateMotion } from '../../src-shared/screens/separate-motion';
import { useRuns, type TestRun } from '../estimate/runs';
import { noise } from '../support/write-stack';
import { mixedScene, PLACES, WAVELENGTH_M } from './mixed-scene';
import { openSeparated, peaksOf, rms } from './separated';

const { scratch, estimate } = useRuns();

const SIDE = 80;
const mixture = { seed: 4, shape: { rows: SIDE, cols: SIDE }, spacingM: 90, dayCount: 20 };
const scene = mixedScene({ ...mixture, motion: true });
const [moving, still] = [scratch(), scratch()];
beforeAll(() => Promise.all([scene.writeMain(moving), mixedScene(mixture).writeMain(still)]));

const TERMS: MotionTerm[] = ['steady', 'seasonal', stepOn(scene.stepDay)];
const peaksMm = peaksOf(scene.motionMm, SIDE ** 2);
const [moves, rests] = [(pixel: number) => peaksMm[pixel] > 15, (pixel: number) => peaksMm[pixel] < 2];
const SINKING = SIDE * PLACES.steady[0] * SIDE + PLACES.steady[1] * SIDE;

function screensOf(phaseRad: Float32Array): Estimate {
  const screens: Estimate = { grid: cellGrid(scene.shape, ONE_PIXEL), surface: 'smooth', datum: 'relative', phaseRad };
  removeMeanOverDays(screens);
  return screens;
}

async function separated(settings: TestRun) {
  const { out, run } = await estimate({ method: 'joint', stack: moving, ...settings });
  return openSeparated(out, run);
}

it('takes out motion where there is some, and leaves still ground its atmosphere', async () => {
  const [clean, parted] = [await separated({ stack: still }), await separated({ motionTerms: TERMS })];
  expect([clean.run.warnings, parted.run.warnings]).toEqual([[], []]);
  const cleanMm = clean.score('aps', scene.troposphereMm).errorMm;
  expect(parted.score('aps', scene.troposphereMm, rests).errorMm).toBeLessThan(1.1 * cleanMm);
  const where = parted.score('aps', scene.troposphereMm, moves);
  expect(where.errorMm).toBeLessThan(1.4 * cleanMm);
  expect(where.withinTwoSigma).toBeGreaterThan(0.88);
  const displacement = parted.score('displacement', scene.motionMm, moves);
  expect(displacement.errorMm).toBeLessThan(0.3 * rms(scene.motionMm.filter((_, at) => moves(at % parted.size))));
  expect(displacement.withinTwoSigma).toBeGreaterThan(0.88);
  expect(parted.draw('motion')[SINKING] / 70).toBeCloseTo(1, 0.4);
});

it('finds next to no motion where there is none', async () => {
  const parted = await separated({ stack: still, motionTerms: [...TERMS, 'smooth'] });
  expect(parted.draw('displacement').filter(Boolean).length).toBeLessThan(0.05 * scene.motionMm.length);
});

it('follows a history that it was not told, and holds a pick still', async () => {
  const pick = { row: 28, col: 20 };
  const parted = await separated({ motionTerms: ['smooth'], scatterers: [pick] });
  const isNorth = (pixel: number) => moves(pixel) && pixel < SIDE ** 2 / 2;
  expect(parted.score('displacement', scene.motionMm, isNorth).errorMm).toBeLessThan(6);
  expect(peaksOf(parted.draw('displacement'), parted.size)[pick.row * SIDE + pick.col]).toBeLessThan(0.01);
});

it('says so when a pick lies on ground that moves', async () => {
  const { run } = await separated({ motionTerms: TERMS, scatterers: [{ row: 20, col: 20 }] });
  expect(run.warnings).toContainEqual(expect.stringContaining('moves all around a scatterer'));
});

it.each(['svd', 'ml'])('says so when the areas of %s are too wide to show the motion', async (method) => {
  const { run } = await separated({ method, motionTerms: TERMS, area: { rows: 16, cols: 16 } });
  expect(run.warnings).toContainEqual(expect.stringContaining('sees areas of 16 x 16 pixels'));
});

it('names the places that move, and the flag that takes them out', async () => {
  const [warning] = (await separated({})).run.warnings;
  const named = [...warning.matchAll(/row (\d+), column (\d+) \((?:a )?(\w+)/g)];
  expect(named.map(([, , , kind]) => kind)).toEqual(expect.arrayContaining(['steady', 'step']));
  for (const [, row, col, kind] of named) {
    const [down, across] = PLACES[kind as keyof typeof PLACES];
    expect(Math.hypot(Number(row) - down * SIDE, Number(col) - across * SIDE)).toBeLessThan(4);
  }
  expect(warning).toMatch(new RegExp(`--motion-terms \\S*step:${scene.stepDay}`));
});

it.each([
  [0, /^On 2024-06-01 .* sharper .* row (39|40|41), column (59|60|61)\..*--motion-terms step:2024-07-01/],
  [3, /^On 2024-08-30 .* sharper .* Do not trust/],
])('names a sharp patch of day %i alone', (patchDay, warning) => {
  const { shape, spacing, days, troposphereMm } = mixedScene({ ...mixture, dayCount: 8 });
  const phaseRad = troposphereMm.map((delayMm, at) => {
    const apart = Math.hypot((Math.floor(at / SIDE) % SIDE) - 40, (at % SIDE) - 60);
    const patchMm = Math.floor(at / SIDE ** 2) === patchDay ? 45 * Math.exp(-(apart ** 2) / 8) : 0;
    return radPerMm(WAVELENGTH_M) * (delayMm / 2 + patchMm);
  });
  const problem = { shape, spacing, days, wavelengthM: WAVELENGTH_M } as Problem;
  const warnings: string[] = [];
  separateMotion({ estimate: screensOf(phaseRad), problem, region: wholeWindow(shape) }, (text) => warnings.push(text));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

it('tells slow noise, as on ground that fades, from noise that is new each day', () => {
  const { shape, spacing, days, troposphereMm } = scene;
  function slowShareWith(keptShare: number): number {
    // Well above the troposphere's own finest detail, which is never slow.
    const noiseMm = noise(troposphereMm.length).map((value) => 12 * value);
    for (let at = SIDE ** 2; at < noiseMm.length; at++) noiseMm[at] += keptShare * noiseMm[at - SIDE ** 2];
    const phaseRad = noiseMm.map((value, at) => radPerMm(WAVELENGTH_M) * (value + troposphereMm[at]));
    const problem = { shape, spacing, days, scatterers: [] as Problem['scatterers'] } as Problem;
    return fitDisplacement(screensOf(phaseRad), problem, TERMS).slowShare;
  }
  expect(slowShareWith(0)).toBeLessThan(0.2);
  expect(slowShareWith(1)).toBeGreaterThan(0.6);
});

it('saves the displacement of a rate in every pixel too', async () => {
  const parted = await separated({ motion: true });
  expect(parted.run.warnings.join()).not.toContain('damps');
  const movedMm = parted.draw('displacement');
  const years = (19 * 30) / 365.25;
  expect(movedMm[19 * parted.size + SINKING] - movedMm[SINKING]).toBeCloseTo(years * parted.draw('motion')[SINKING], 2);
});

it('refuses terms that the days cannot show', async () => {
  await expect(estimate({ motionTerms: ['step:1999-01-01'] })).rejects.toThrow('cannot be seen');
  await expect(estimate({ motionTerms: ['steady', 'seasonal'] })).rejects.toThrow('4 days are too few');
});
