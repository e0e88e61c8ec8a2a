import { describe, expect, it } from 'vitest';
import { sizeOf } from '../../src-shared/numerics/grid';
import { CYCLE_RAD, radPerMm } from '../../src-shared/numerics/phase';
import { seededRandom } from '../../src-shared/numerics/random';
import { indicesUpTo } from '../../src-shared/numerics/statistics';
import { yearsOf } from '../../src-shared/screens/displacement/histories';
import { simulateInMemory, type SimulatedCase } from '../../src-shared/simulation/in-memory';
import { useRuns, type TestRun } from '../estimate/runs';
import { altered, simulatedNetwork, unwrapped } from '../network/networks';
import { writerFor } from '../pairs/small-network';
import { withClutter, withDelay } from '../support/altered-stacks';
import { writeStack } from '../support/write-stack';
import { openSeparated } from './separated';

const { scratch, estimate } = useRuns();
const VALLEY = { preset: 'valley', seed: 41, days: 24, shape: { rows: 160, cols: 160 }, water: false } as const;

async function separated(settings: TestRun) {
  const { out, run } = await estimate({ method: 'joint', ...settings });
  return openSeparated(out, run);
}

describe('short pairs, which damp slow motion,', () => {
  const still = unwrapped(simulatedNetwork(VALLEY));
  const { shape, days, wavelengthM } = still;
  const [size, years] = [sizeOf(shape), yearsOf(days)];
  const CORE = 14 * shape.cols + 24;
  const rateOf = (pixel: number) =>
    100 * Math.exp(-((Math.floor(pixel / shape.cols) - 14) ** 2 + ((pixel % shape.cols) - 24) ** 2) / 18);

  async function withBowl(ownRad: (pair: number, col: number) => number = () => 0): Promise<TestRun> {
    const { pairs } = altered(still, (phaseRad, pair, row, col) => {
      const { first, second } = still.pairs[pair];
      const movedMm = rateOf(row * shape.cols + col) * (years[second] - years[first]);
      return phaseRad + ownRad(pair, col) + radPerMm(wavelengthM) * movedMm;
    });
    const stack = scratch();
    const write = writerFor(stack);
    for (const { first, second, phaseRad, coherence } of pairs) {
      const name = `${days[first]}_${days[second]}`.replaceAll('-', '');
      await write(`${name}_unw.tif`, phaseRad, { shape });
      await write(`${name}_cc.tif`, coherence!, { shape });
    }
    return { stack, stackOptions: { wavelengthM } };
  }

  it.each([
    ['as they are', undefined],
    ['each with a constant and a tilt of its own', (pair: number, col: number) => Math.sin(pair ** 2) * (9 + col / 40)],
  ])("give most of a bowl's rate, %s", async (_, ownRad) => {
    const parted = await separated({ ...(await withBowl(ownRad)), motionTerms: ['steady'] });
    const movedMm = still.truthMm.map((_, at) => rateOf(at % size) * years[Math.floor(at / size)]);
    const { errorMm, withinTwoSigma } = parted.score('displacement', movedMm, (pixel) => rateOf(pixel) > 30);
    expect(errorMm).toBeLessThan(4);
    expect(withinTwoSigma).toBeGreaterThan(0.88);
    expect(parted.draw('motion')[CORE]).toBeGreaterThan(75);
  });

  it('warn that a rate in every pixel is too low', async () => {
    const parted = await separated({ ...(await withBowl()), motion: true });
    expect(parted.draw('motion')[CORE]).toBeLessThan(50);
    expect(parted.run.warnings).toContainEqual(expect.stringMatching(/damps slow changes.*--motion-terms steady/));
  });
});

describe('a side band', () => {
  const RATIO = 1.044;
  const [main, other] = [simulateInMemory(VALLEY), simulateInMemory({ ...VALLEY, seed: 42 })];
  const { days, spacing, wavelengthM, truthMm } = main;
  const { shape } = main.pixels;
  const size = sizeOf(shape);
  const random = seededRandom(3);
  const waves = days.map(() => indicesUpTo(3).map(() => random.normal()));
  const ionosphereAt = (day: number, row: number, col: number) =>
    60 * Math.sin((waves[day][0] * row + waves[day][1] * col) / 300 + CYCLE_RAD * waves[day][2]) -
    60 * Math.sin(((waves[day][0] + waves[day][1]) * 80) / 300 + CYCLE_RAD * waves[day][2]);
  // Ground of its own, under the main band's air.
  const side = withDelay(other, (day, row, col) => {
    const at = day * size + row * shape.cols + col;
    return RATIO * truthMm[at] + ionosphereAt(day, row, col) / RATIO - other.truthMm[at];
  });

  async function written({ pixels }: SimulatedCase, ratio: number): Promise<string> {
    const folder = scratch();
    await writeStack(folder, { ...pixels, days, settings: { spacing, wavelengthM: wavelengthM / ratio } });
    return folder;
  }
  let stack: string | undefined;
  const separatedBy = async (band: SimulatedCase) =>
    separated({
      stack: (stack ??= await written(withDelay(main, ionosphereAt), 1)),
      sideBand: await written(band, RATIO),
    });

  it('gives an ionosphere whose sigma holds, though noise adds up over the days', async () => {
    const ionosphereMm = truthMm.map((_, at) =>
      ionosphereAt(Math.floor(at / size), Math.floor((at % size) / shape.cols), at % shape.cols),
    );
    const { errorMm, withinTwoSigma } = (await separatedBy(side)).score('ionosphere', ionosphereMm);
    expect(errorMm).toBeLessThan(9);
    expect(withinTwoSigma).toBeGreaterThan(0.88);
  });

  it('that is noise on one day is named, and on all is refused', async () => {
    const { run } = await separatedBy(withClutter(side, 1, (day) => day === 5));
    expect(run.warnings.join()).not.toMatch(new RegExp(`${days[4]}|${days[6]}`));
    expect(run.warnings).toContainEqual(expect.stringMatching(`not coherent on .*${days[5]}`));
    await expect(separatedBy(withClutter(side, 1, () => true))).rejects.toThrow('not coherent from day to day');
  });
});
