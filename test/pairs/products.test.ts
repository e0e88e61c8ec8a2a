import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openIncidence } from '../../src-main/stack/open-incidence';
import { layerAsPhase } from '../../src-main/stack/network/open-pair';
import { openStack } from '../../src-main/stack/open-stack';
import type { Stack } from '../../src-shared/model/stack';
import { wrap } from '../../src-shared/numerics/phase';
import { readAndClose } from '../raster/read-all';
import { hasPython, PYTHON, runTool } from '../support/tools';
import { PRODUCTS } from './products';
import { BPERP_M, coherenceOf, DAYS, GAP, PAIRS, phaseOf, readPairs, SHAPE, writerFor } from './small-network';

const root = mkdtempSync(join(tmpdir(), 'stillair-pairs-'));
afterAll(() => rmSync(root, { recursive: true }));

const FACTS: Record<string, (stack: Stack) => unknown> = {
  looks: ({ network }) => expect(network?.looks).toBe(80),
  baselines: ({ network }) =>
    expect(Object.values(network?.bperpM ?? {})).toEqual(BPERP_M.map((each) => expect.closeTo(each, 3))),
  range: ({ network }) => expect(network?.slantRangeM).toBe(880_000),
  times: ({ images }) =>
    expect(images.map(({ time }) => time?.slice(0, 19))).toEqual(DAYS.map((day) => `${day}T13:51:56`)),
  heights: ({ geometry }) => expect(geometry.height).toMatch(/dem|hgt|height/),
  incidence: async (stack) => expect((await readAndClose((await openIncidence(stack))!, 1))[20]).toBeCloseTo(35, 3),
  components: async (stack) =>
    expect((await readPairs(stack)).map(({ components }) => components?.[0])).toEqual([1, 1, 1, 1, 1]),
  async ionosphere(stack) {
    const [{ phaseRad }] = await readPairs(stack, (source) => layerAsPhase(source, source.ionosphere!));
    expect(phaseRad[9]).toBeCloseTo(phaseOf(PAIRS[0])[9] / 4);
  },
  wrapped: ({ network }) => expect(network?.pairs.every(({ isWrapped }) => isWrapped)).toBe(true),
};

async function expectTheNetwork(path: string, facts: string, warnings: unknown[] = []) {
  const stack = await openStack(join(root, path));
  expect([stack.faults, stack.warnings, stack.days, stack.shape]).toEqual([[], warnings, DAYS, SHAPE]);
  expect(stack.wavelengthM).toBeCloseTo(0.0554658, 6);
  expect(stack.spacing).toEqual({ rowM: expect.closeTo(100, 0), colM: expect.closeTo(100, 0) });
  const pairs = await readPairs(stack);
  expect(pairs).toHaveLength(PAIRS.length);
  const asCompared = facts.includes('wrapped') ? wrap : Number;
  for (const [at, { phaseRad, coherence }] of pairs.entries()) {
    const errorsRad = phaseOf(PAIRS[at]).map((value, pixel) => Math.abs(asCompared(value - phaseRad[pixel])));
    expect(errorsRad[GAP]).toBeNaN();
    expect(Math.max(...errorsRad.filter((_, pixel) => pixel !== GAP))).toBeLessThan(1e-5);
    expect(coherence?.[9]).toBeCloseTo(coherenceOf(PAIRS[at])[9], 2);
  }
  for (const fact of facts.split(' ').filter(Boolean)) await FACTS[fact](stack);
  return stack;
}

describe("a processor's folder gives the same pairs, with no flag", () => {
  beforeAll(async () => {
    for (const [name, write] of Object.entries(PRODUCTS)) await write(writerFor(join(root, name)));
  });

  test.each([
    ['hyp3', 'looks baselines range times heights incidence'],
    ['licsar', 'looks baselines range times heights incidence'],
    ['licsar/interferograms', 'looks baselines range times heights incidence'],
    ['dolphin', 'components'],
    ['dolphin/unwrapped', 'components'],
    ['dolphin/interferograms', 'wrapped'],
    ['gmtsar', 'baselines times'],
    ['gmtsar/intf_all', 'baselines times'],
    ['gamma', 'wrapped looks baselines range times heights incidence'],
    ['gamma/diff', 'wrapped looks baselines range times incidence'],
    ['licsbas', ''],
    ['isce', 'components baselines times heights incidence'],
    ['isce/merged', 'components baselines times heights incidence'],
    ['isce/merged/interferograms', 'components baselines times heights incidence'],
    ['snap', 'wrapped looks baselines times incidence'],
    ['uavsar', 'looks times heights'],
  ])('%s', (path, facts) => expectTheNetwork(path, facts));

  test("GMTSAR's displacement is not taken for ISCE2's line of sight", async () => {
    expect((await openStack(join(root, 'gmtsar'))).incidence).toBeUndefined();
  });

  test.each([
    'snap/ifg1.dim',
    'licsbas/20200101_20200125/20200101_20200125.unw',
    'isce/merged/interferograms/20200101_20200125',
    'gamma/diff/20200125_20200101',
  ])('one pair is a stack of two days: %s', async (path) => {
    const stack = await openStack(join(root, path));
    expect([stack.faults, stack.days]).toEqual([[], [DAYS[0], DAYS[2]]]);
    expect(stack.wavelengthM).toBeCloseTo(0.0554658, 6);
    expect(stack.network?.pairs[0].source.coherence).toBeDefined();
    expect(wrap((await readPairs(stack))[0].phaseRad[9] - phaseOf([0, 2])[9])).toBeCloseTo(0, 4);
  });
});

describe.skipIf(!hasPython('numpy', 'h5py'))('pairs in HDF5', () => {
  beforeAll(() => {
    const pairs = PAIRS.map((pair) => ({
      days: pair.map((day) => DAYS[day]),
      bperpM: BPERP_M[pair[1]] - BPERP_M[pair[0]],
      phase: [...phaseOf(pair, NaN)],
      coherence: [...coherenceOf(pair)],
    }));
    writeFileSync(join(root, 'pairs.json'), JSON.stringify({ ...SHAPE, pairs }));
    runTool(PYTHON, [fileURLToPath(new URL('write_hdf5_pairs.py', import.meta.url)), join(root, 'pairs.json'), root]);
  });

  test('NISAR GUNW', async () => {
    const facts = 'looks baselines range times incidence components ionosphere';
    const stack = await expectTheNetwork('gunw', facts, ['Of HH, VV, polarisation HH is read.']);
    expect(stack.georeference).toMatchObject({ transform: [500_000, 100, 0, 5_000_000, 0, -100], epsg: 32633 });
    expect((await readPairs(stack))[0].components?.[GAP]).toBe(0);
  });

  test.each(['mintpy', 'mintpy/inputs/ifgramStack.h5'])('%s', async (path) => {
    const stack = await expectTheNetwork(path, 'looks baselines range times heights incidence components');
    expect(stack.network?.leftOut).toMatchObject([{ first: DAYS[0], second: DAYS[3], reason: 'dropped in MintPy' }]);
    expect(stack.georeference?.epsg).toBe(32633);
  });
});
