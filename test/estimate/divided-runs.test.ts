import fc from 'fast-check';
import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { applyChanges, changesSince } from '../../src-main/estimate/array-changes';
import { runEstimate, runPart } from '../../src-main/estimate/estimate';
import { writeSimulatedStack } from '../../src-main/simulation/write-stack';
import { openStack } from '../../src-main/stack/open-stack';
import { estimateSettingsSchema } from '../../src-shared/model/settings';
import { writePairs } from '../pairs/small-network';
import { contentsOf, useRuns } from './runs';

const { scratch, context } = useRuns();
const folder = scratch();

beforeAll(async () => {
  vi.stubEnv('STILLAIR_CACHE_MB', '0');
  await writeSimulatedStack(folder, { shape: { rows: 100, cols: 400 }, days: 5 }, context);
});
afterAll(() => vi.unstubAllEnvs());

async function runsOf(method: string, stack = folder) {
  const request = {
    stack: await openStack(stack, { wavelengthM: 0.236 }),
    scatterers: [],
    settings: estimateSettingsSchema.parse({ method }),
  };
  async function solve(outFolder: string) {
    let found = 0;
    await runEstimate({ ...request, outFolder, onPartsFound: (share) => (found = share) }, context);
    return { found, files: contentsOf(outFolder) };
  }
  const part = (outFolder: string, number: number, count: number) =>
    runPart({ ...request, outFolder }, { number, count }, context);
  return { solve, part, single: (await solve(scratch())).files };
}

it.each(['joint', 'svd'])("%s in parts gives a single run's files, in whatever order they come", async (method) => {
  const { solve, part, single } = await runsOf(method);
  const out = scratch();
  for (const number of [3, 1, 2]) await part(out, number, 3);
  expect(readdirSync(out)).toEqual(['.pending-1']);
  expect(await solve(out)).toEqual({ found: 1, files: single });
});

it.each([
  [
    'fading ground',
    (into: string) => writeSimulatedStack(into, { preset: 'valley', shape: { rows: 72, cols: 72 }, days: 14 }, context),
    /fading/,
  ],
  ['interferograms', writePairs, /closure/],
])("%s in parts gives a single run's files", async (_, write, ownLayer) => {
  const [stack, out] = [scratch(), scratch()];
  await write(stack);
  const { solve, part, single } = await runsOf('joint', stack);
  expect(Object.keys(single).join()).toMatch(ownLayer);
  for (const number of [2, 1]) await part(out, number, 2);
  expect(await solve(out)).toEqual({ found: 1, files: single });
});

it('does itself what a missing or damaged part has not', async () => {
  const { solve, part, single } = await runsOf('svd');
  const out = scratch();
  for (const number of [1, 2]) await part(out, number, 3);
  truncateSync(join(out, Object.keys(contentsOf(out))[0]), 100);
  expect(await solve(out)).toEqual({ found: expect.closeTo(1 / 3, 0.7), files: single });
});

it('takes no part of a run with other settings', async () => {
  const out = scratch();
  await (await runsOf('svd')).part(out, 1, 2);
  const { solve, single } = await runsOf('ml');
  expect(await solve(out)).toEqual({ found: 0, files: single });
});

it("carries an array's changes, NaN among them, and leaves its other items alone", () => {
  const values = fc.array(fc.tuple(fc.constantFrom(0, 1, NaN), fc.constantFrom(0, 1, NaN)));
  fc.assert(
    fc.property(values, (pairs) => {
      const [before, after] = [0, 1].map((side) => Float32Array.from(pairs, (pair) => pair[side]));
      const target = new Float32Array(pairs.length).fill(7);
      applyChanges(changesSince(before, after), target);
      expect([...target]).toEqual(pairs.map(([old, now]) => (Object.is(old, now) ? 7 : now)));
    }),
    { seed: 1 },
  );
});
