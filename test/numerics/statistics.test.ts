import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Moments } from '../../src-shared/numerics/moments';
import { quantile } from '../../src-shared/numerics/statistics';

it('a quantile is the value of that rank, with ties, infinities and NaN', () => {
  const value = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.double({ min: 1 }));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 60 }), fc.double({ min: 0, max: 1, noNaN: true }), (values, share) => {
      const sorted = Float64Array.from(values).sort();
      expect(quantile(values, share)).toBe(sorted[Math.round(share * (values.length - 1))] ?? NaN);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it('the spread of a map survives a level of metres, and gaps', () => {
  const moments = new Moments();
  moments.add(new Float32Array(100_001).map((_, at) => [2999, 3001, NaN][at % 3]));
  expect(moments.mean).toBeCloseTo(3000, 3);
  expect(moments.spread).toBeCloseTo(1, 3);
});
