import { expect, it } from 'vitest';
import { memorySource } from '../../src-shared/estimators/pixel-source';
import { ONE_PIXEL } from '../../src-shared/numerics/grid';
import { radPerMm } from '../../src-shared/numerics/phase';
import { refitWindow, withHiddenCoherence } from '../../src-shared/screens/hidden-coherence';
import { estimateInMemory, inlineEngine } from '../../src-shared/screens/in-memory';
import { scoreOf } from '../../src-shared/screens/score';
import { simulateInMemory } from '../../src-shared/simulation/in-memory';
import { hideATenth } from '../support/houston';

const shape = { rows: 90, cols: 90 };
const stack = simulateInMemory({
  seed: 4,
  shape,
  spacing: { rowM: 1000, colM: 1000 },
  days: 6,
  snrDb: 5,
  scattererCount: 0,
});
const area = { rows: 2, cols: 2 };

it.each(['joint', 'svd'])(
  'the coherence of %s is that of pixels kept back, and not of those fitted',
  async (method) => {
    const { estimate } = await estimateInMemory({ method, area, ...stack });
    const problem = { ...stack, shape, area, looks: ONE_PIXEL, scatterers: [], hasScene: false, hasHeights: false };
    const engine = inlineEngine(memorySource(stack.pixels), () => undefined);
    const { coherence } = await withHiddenCoherence(
      engine,
      problem,
      await refitWindow(engine, problem, { method }),
      estimate,
    );

    const kept = hideATenth(stack.pixels, 9);
    const { delayMm } = await estimateInMemory({ method, area, ...stack, pixels: kept.shown });
    const screenRad = (day: number, index: number) =>
      delayMm[day * stack.land.length + kept.hidden[index]] * radPerMm(stack.wavelengthM) || 0;
    expect(Math.abs(coherence!.after - kept.coherence(screenRad))).toBeLessThan(0.025);
    expect(coherence!.values.reduce((total, value) => total + value) / stack.land.length).toBeGreaterThan(
      coherence!.after + 0.05,
    );
  },
);

it('a single day has no relative error', () => {
  const error = { absoluteRmseMm: 3, relativeRmseMm: 0 };
  expect([scoreOf(error, 1), scoreOf(error, 2)]).toStrictEqual([{ absoluteRmseMm: 3 }, error]);
});
