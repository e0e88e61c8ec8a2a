import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { spreadRuns } from '../../src-renderer/charts/series';
import { dateTicks, formatOnAxis, linearTicks, logTicks } from '../../src-renderer/charts/ticks';

describe('ticks', () => {
  it('puts date ticks on whole days inside the axis', () => {
    const ticks = dateTicks(Date.parse('2017-11-28'), Date.parse('2018-03-04'), 5);
    expect(ticks.map((tick) => formatOnAxis(tick, { title: '', scale: 'date' }))).toEqual([
      '2017-11-28',
      '2017-12-22',
      '2018-01-15',
      '2018-02-08',
      '2018-03-04',
    ]);
  });

  it('keeps zero among linear ticks, and puts none at an uneven end', () => {
    expect(linearTicks(-45, 33, 3)).toEqual([-25, 0, 25]);
    expect(linearTicks(0, 20.95, 6)).toEqual([0, 5, 10, 15, 20]);
    expect(linearTicks(0.1, 0.3, 3)).toEqual([0.1, 0.2, 0.3]);
  });

  it('finds at least two linear ticks on any axis', () => {
    const [start, span] = [fc.integer({ min: -1e5, max: 1e5 }), fc.integer({ min: 1, max: 1e5 })];
    const hasTwo = fc.property(start, span, fc.integer({ min: 2, max: 9 }), (min, length, most) => {
      return linearTicks(min / 100, (min + length) / 100, most).length > 1;
    });
    fc.assert(hasTwo, { seed: 1, numRuns: 1000 });
  });

  it('thins log ticks as the axis grows', () => {
    expect(logTicks(2, 6, 8)).toEqual([2, 3, 4, 5, 6]);
    expect(logTicks(3.8, 30, 9)).toEqual([5, 10, 20]);
    expect(logTicks(0.1, 12, 8)).toEqual([0.1, 0.2, 0.5, 1, 2, 5, 10]);
    expect(logTicks(1, 1e5, 8)).toEqual([1, 10, 100, 1e3, 1e4, 1e5]);
  });

  it('writes numbers without rounding noise or a signed zero', () => {
    expect([0.1 + 0.2, -0, -12.3456, 2e-7].map((value) => formatOnAxis(value, { title: '' }))).toEqual([
      '0.3',
      '0',
      '−12.35',
      '2.0e-7',
    ]);
  });
});

it('breaks a band where a value or its spread is missing', () => {
  const runs = spreadRuns([
    { x: 0, y: 1, spread: 1 },
    { x: 1, y: 1, spread: 1 },
    { x: 2, y: NaN, spread: 1 },
    { x: 3, y: 1, spread: 0 },
    { x: 4, y: 1 },
  ]);
  expect(runs.map((run) => run.map(({ x }) => x))).toEqual([[0, 1], [3]]);
});
