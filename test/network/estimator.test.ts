import { beforeAll, describe, expect, test } from 'vitest';
import { CYCLE_RAD, radPerMm } from '../../src-shared/numerics/phase';
import { seededRandom } from '../../src-shared/numerics/random';
import { mean } from '../../src-shared/numerics/statistics';
import type { MemoryResult } from '../../src-shared/screens/in-memory';
import { altered, estimateNetwork, scoreOf, simulatedNetwork, unwrapped, type Network } from './networks';

const SIDE = 40;
const VALLEY = { preset: 'valley', seed: 21, days: 8, shape: { rows: 4 * SIDE, cols: 4 * SIDE } } as const;
const wrapped = simulatedNetwork(VALLEY);
const given = unwrapped(wrapped);
const indexOf = (first: number, second: number) =>
  given.pairs.findIndex((one) => one.first === first && one.second === second);
const at = (row: number, col: number) => row * SIDE + col;

let cleanMm: number;
beforeAll(async () => void (cleanMm = scoreOf(given, await estimateNetwork(given), true).rmseMm));

async function expectAsClean(network: Network, tolerance = 0.03) {
  const result = await estimateNetwork(network);
  expect(scoreOf(network, result, true).rmseMm).toBeLessThan((1 + tolerance) * cleanMm);
  return result;
}

/** With the phase and the coherence that 16 looks of noise have. */
function withNoise(network: Network, isNoise: (pair: Network['pairs'][0], cell: number) => boolean): Network {
  const random = seededRandom(5);
  const pairs = network.pairs.map((pair) => {
    const [phaseRad, coherence] = [pair.phaseRad.slice(), pair.coherence!.slice()];
    for (const cell of phaseRad.keys()) {
      if (!isNoise(pair, cell)) continue;
      const [re, im] = [random.normal(), random.normal()];
      [phaseRad[cell], coherence[cell]] = [Math.atan2(im, re), Math.hypot(re, im) / Math.sqrt(32)];
    }
    return { ...pair, phaseRad, coherence };
  });
  return { ...network, pairs };
}

describe('a network', () => {
  test.each([
    ['wrapped pairs', wrapped],
    [
      'wrapped pairs without coherence',
      { ...wrapped, pairs: wrapped.pairs.map((pair) => ({ ...pair, coherence: undefined })) },
    ],
    ['a single pair', simulatedNetwork({ ...VALLEY, days: 2 })],
    [
      'a star',
      simulatedNetwork({ ...VALLEY, fading: false, scene: 'speckle', snrDb: 0 }, (a, b) => a === 3 || b === 3),
    ],
  ])('of %s gives the screens with their levels, and an honest sigma', async (_, network) => {
    const result = await estimateNetwork(network);
    const { rmseMm, withinTwoSigma } = scoreOf(network, result);
    expect(rmseMm).toBeLessThan(4);
    expect(withinTwoSigma).toBeGreaterThan(0.88);
    expect(withinTwoSigma).toBeLessThan(0.99);
    expect(result.warnings).toEqual([]);
  });

  test('is not misled by a constant in each pair, holes, or differing coverage', async () => {
    const isHole = (pair: number, row: number, col: number) =>
      (pair % 3 === 2 && col < 8) || (row * 7 + col + pair) % 29 === 0;
    const network = altered(given, (own, pair, row, col) => (isHole(pair, row, col) ? NaN : own + 1.37 * pair ** 2));
    const { warnings, delayMm } = await expectAsClean(network, 0.05);
    expect(warnings).toEqual([expect.stringMatching(/levels are not measured/)]);
    expect(mean(delayMm.subarray(0, SIDE * SIDE))).toBeCloseTo(0, 2);
  });

  test('is rid of the ramps that keep its loops from closing', async () => {
    const stable = unwrapped(simulatedNetwork({ ...VALLEY, fading: false, scene: 'speckle', water: false }));
    const ramped = [indexOf(0, 1), indexOf(2, 3), indexOf(4, 5), indexOf(4, 7)];
    const network = altered(
      stable,
      (own, pair, row, col) => own + (ramped.includes(pair) ? 0.03 * (pair % 2 ? row : -col) : 0),
    );
    const [clean, mended] = [await estimateNetwork(stable), await estimateNetwork(network)];
    expect(scoreOf(stable, mended, true).rmseMm).toBeLessThan(1.2 * scoreOf(stable, clean, true).rmseMm);
  });

  test('leaves a day blank where none of its pairs reaches', async () => {
    const hasDay = (pair: number) => given.pairs[pair].first === 4 || given.pairs[pair].second === 4;
    const { delayMm } = await estimateNetwork(
      altered(given, (own, pair, _, col) => (hasDay(pair) && col > 25 ? NaN : own)),
    );
    expect([3, 4].map((day) => Number.isNaN(delayMm[day * SIDE * SIDE + at(5, 35)]))).toEqual([false, true]);
  });

  test('is refused where empty pairs cut it in two', async () => {
    const network = altered(given, (own, pair) => (given.pairs[pair].second === 7 ? NaN : own));
    await expect(estimateNetwork(network)).rejects.toThrow(new RegExp(`falls into pieces: .*; ${given.days[7]}\\.`));
  });

  test('gives a day of noise no weight, and says so', async () => {
    const network = withNoise(wrapped, ({ first, second }) => first === 4 || second === 4);
    const result = await estimateNetwork(network);
    expect(scoreOf(network, result, true).withinTwoSigma).toBeGreaterThan(0.88);
    expect(result.warnings[0]).toMatch(/is noise/);
    expect(result.estimate.dayFacts!.map(({ quality }) => quality! < 0.2)).toEqual(
      given.days.map((_, day) => day === 4),
    );
  });

  test('lets a pick carry incoherent ground', async () => {
    const pick = { row: 8, col: 32 };
    const cell = at(pick.row, pick.col);
    const network = withNoise(wrapped, (_, other) => other % SIDE > 22);
    const trueMm = (day: number) => wrapped.truthMm[day * SIDE * SIDE + cell];
    for (const { first, second, phaseRad, coherence } of network.pairs) {
      [phaseRad[cell], coherence![cell]] = [(trueMm(second) - trueMm(first)) * radPerMm(network.wavelengthM), 0.95];
    }
    const [without, withPick] = [await estimateNetwork(network), await estimateNetwork(network, [pick])].map(
      ({ delayMm }) =>
        Math.sqrt(mean(network.days.map((_, day) => (delayMm[day * SIDE * SIDE + cell] - trueMm(day)) ** 2))),
    );
    expect(withPick).toBeLessThan(Math.min(1, without));
  });
});

describe('unwrapping errors', () => {
  const inPatch = (row: number, col: number, shift = 0) =>
    row >= 4 + shift && row < 18 + shift && col >= 20 && col < 36;

  test('are repaired, reported and shown, also where two overlap and hide each other', async () => {
    const wrong = [indexOf(2, 3), indexOf(2, 5)];
    const network = altered(given, (own, pair, row, col) =>
      wrong.includes(pair) && inPatch(row, col, wrong.indexOf(pair)) ? own + CYCLE_RAD : own,
    );
    const { estimate, warnings } = await expectAsClean(network, 0.01);
    const pairs = estimate.facts!.pairs!;
    expect(pairs.flatMap(({ repairedShare }, pair) => (repairedShare > 0.01 ? [pair] : []))).toEqual(wrong);
    expect(pairs[wrong[0]].repairedShare).toBeCloseTo((14 * 16) / SIDE ** 2, 1);
    expect(warnings).toEqual([expect.stringMatching(/repaired in \d{8}_\d{8}, \d{8}_\d{8}\./)]);
    const closures = [true, false].map((isIn) =>
      mean(
        estimate.layers!.closure!.values.filter((_, cell) => inPatch(Math.floor(cell / SIDE), cell % SIDE) === isIn),
      ),
    );
    expect(closures[0]).toBeGreaterThan(2 * closures[1]);
  });

  describe('without any loop', () => {
    const chain = { ...given, pairs: given.pairs.filter(({ first, second }) => second === first + 1) };
    const repairedOf = ({ estimate }: MemoryResult) =>
      estimate.facts!.pairs!.flatMap(({ repairedShare }, pair) => (repairedShare > 0 ? [pair] : []));

    test('are found by their edges, also one within another', async () => {
      const cyclesAt = (pair: number, row: number, col: number) => {
        if (pair === 1) return -Number(inPatch(row, col));
        return pair === 4 ? Number(inPatch(row, col)) + Number(row > 7 && row < 14 && col > 23 && col < 31) : 0;
      };
      const network = altered(chain, (own, pair, row, col) => own + CYCLE_RAD * cyclesAt(pair, row, col));
      const [plain, result] = [await estimateNetwork(chain), await estimateNetwork(network)];
      expect(repairedOf(result)).toEqual([1, 4]);
      expect(scoreOf(chain, result).rmseMm).toBeLessThan(1.02 * scoreOf(chain, plain).rmseMm);
      expect(result.warnings).toEqual([expect.stringMatching(/repaired in .* No loop confirms them/)]);
    });

    test.each([
      ['a bowl', (distance: number) => 30 * Math.exp(-(distance ** 2) / 32)],
      ['a slide', (distance: number) => 14 / (1 + Math.exp((distance - 8) / 0.7))],
    ])('are not seen in %s whose true fringes are denser than the pixels', async (_, radAt) => {
      const network = altered(chain, (own, pair, row, col) => own + (radAt(Math.hypot(row - 12, col - 26)) * pair) / 5);
      expect(repairedOf(await estimateNetwork(network))).toEqual([]);
    });
  });

  test("that all of a day's pairs share close every loop, so they stay, and are marked", async () => {
    const signs = given.pairs.map(({ first, second }) => Number(second === 3) - Number(first === 3));
    const network = altered(given, (own, pair, row, col) => own + CYCLE_RAD * signs[pair] * Number(inPatch(row, col)));
    const { estimate, warnings } = await estimateNetwork(network);
    expect(estimate.facts!.pairs!.filter(({ repairedShare }) => repairedShare > 0.01)).toEqual([]);
    expect([at(10, 28), at(5, 10)].map((cell) => estimate.uncertainCycles![cell])).toEqual([1, 0]);
    expect(warnings).toContainEqual(expect.stringMatching(/may be off by a whole cycle/));
  });

  describe('in a single loop', () => {
    const triangle = unwrapped(simulatedNetwork({ ...VALLEY, days: 3, fading: false, scene: 'speckle', water: false }));

    test.each([0, 1, 2])('are laid on the pair that has the step (%i)', async (guilty) => {
      const network = altered(
        triangle,
        (own, pair, row, col) => own - CYCLE_RAD * Number(pair === guilty && inPatch(row, col)),
      );
      const result = await estimateNetwork(network);
      expect(result.estimate.facts!.pairs!.map(({ repairedShare }) => repairedShare > 0)).toEqual(
        [0, 1, 2].map((pair) => pair === guilty),
      );
      expect(scoreOf(network, result).rmseMm).toBeLessThan(1.5);
    });

    test('are marked where nothing tells which pair is wrong', async () => {
      const island = altered(triangle, (own, pair, _, col) =>
        col < 27 ? own : col < 30 ? NaN : own + CYCLE_RAD * Number(pair === 1),
      );
      const { estimate, warnings } = await estimateNetwork(island);
      expect([at(20, 10), at(20, 35)].map((cell) => estimate.uncertainCycles![cell])).toEqual([0, 1]);
      expect(warnings).toEqual([expect.stringMatching(/may be off by a whole cycle/)]);
    });
  });

  test('between connected components are bridged, and marked', async () => {
    const componentAt = (col: number) => (col < 26 ? 1 : col < 29 ? 0 : 2);
    const network = altered(
      given,
      (own, pair, row, col) => own + CYCLE_RAD * [(row * col) % 3, 0, ((7 * pair) % 5) - 2][componentAt(col)],
    );
    const components = Float32Array.from({ length: SIDE * SIDE }, (_, cell) => componentAt(cell % SIDE));
    const { estimate } = await expectAsClean({
      ...network,
      pairs: network.pairs.map((pair) => ({ ...pair, components })),
    });
    expect([at(5, 10), at(5, 35)].map((cell) => estimate.uncertainCycles![cell])).toEqual([0, 1]);
  });

  test('do not hide a pair with a ramp of its own, which is set aside', async () => {
    const network = altered(given, (own, pair, row) => (pair === indexOf(3, 5) ? own + 0.1 * row : own));
    const { estimate } = await expectAsClean(network, 0.05);
    expect(estimate.facts!.pairs!.flatMap(({ isSetAside }, pair) => (isSetAside ? [pair] : []))).toEqual([
      indexOf(3, 5),
    ]);
  });
});
