import fc from 'fast-check';
import { Matrix, pseudoInverse } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import type { Problem } from '../../src-shared/estimators/estimator';
import { leastSquaresKernel } from '../../src-shared/estimators/network/least-squares';
import { independentLoops, loopsOf } from '../../src-shared/estimators/network/loops';
import { emptyPairCells } from '../../src-shared/estimators/network/pair-cells';
import { readPairs } from '../../src-shared/estimators/network/read-pairs';
import { memorySource } from '../../src-shared/estimators/pixel-source';
import { boxSums } from '../../src-shared/numerics/box-sums';
import { ONE_PIXEL, sizeOf, type Shape } from '../../src-shared/numerics/grid';
import { describeWeakJoins } from '../../src-shared/estimators/network/warnings';
import { CYCLE_RAD } from '../../src-shared/numerics/phase';
import { indicesUpTo, sum } from '../../src-shared/numerics/statistics';
import { inlineEngine } from '../../src-shared/screens/in-memory';
import { daysFrom, noise } from '../support/write-stack';

const DAYS = 7;
const problemOf = (shape: Shape, dayCount = DAYS, looks = ONE_PIXEL) =>
  ({ shape, looks, spacing: { rowM: 30, colM: 30 }, days: daysFrom(dayCount) }) as Problem;
const pairOf = (a: number, b: number) => ({ first: Math.min(a, b), second: Math.max(a, b), isWrapped: false });

/** A tree over the days, and further pairs that may repeat. */
const networks = fc
  .tuple(
    fc.array(fc.nat(), { minLength: DAYS - 1, maxLength: DAYS - 1 }),
    fc.array(fc.tuple(fc.nat(DAYS - 1), fc.integer({ min: 1, max: DAYS - 1 }))),
  )
  .map(([parents, more]) => [
    ...parents.map((parent, at) => pairOf(parent % (at + 1), at + 1)),
    ...more.map(([day, step]) => pairOf(day, (day + step) % DAYS)),
  ]);

test('loops close, and reach every pair that lies on one', () => {
  const property = fc.property(networks, (pairs) => {
    const order = indicesUpTo(pairs.length);
    const [independent, short] = [independentLoops(pairs, order), loopsOf(pairs, order)];
    expect(independent).toHaveLength(pairs.length - DAYS + 1);
    for (const loop of [...independent, ...short]) {
      expect(sum(loop.map(({ pair, sign }) => sign * (2 ** pairs[pair].second - 2 ** pairs[pair].first)))).toBe(0);
    }
    const [some, others] = [independent, short].map((loops) => new Set(loops.flat().map(({ pair }) => pair)));
    expect(others).toEqual(some);
  });
  fc.assert(property, { seed: 1 });
});

test('least squares agrees with the pseudo-inverse', () => {
  const property = fc.property(networks, (pairs) => {
    const cells = emptyPairCells(problemOf(ONE_PIXEL), pairs);
    cells.phaseRad.set(noise(pairs.length));
    cells.weights.set(noise(pairs.length, 2).map((value) => 1 + value ** 2));
    const into = new Float32Array(DAYS);
    leastSquaresKernel.run({ cells, meanWeights: [...cells.weights], into, first: 0, end: 1 }, undefined as never);
    const roots = [...cells.weights].map(Math.sqrt);
    const design = pairs.map(({ first, second }, pair) =>
      indicesUpTo(DAYS).map((day) => roots[pair] * (Number(day === second) - Number(day === first))),
    );
    const expected = pseudoInverse(design, 1e-9).mmul(
      Matrix.columnVector(roots.map((root, pair) => root * cells.phaseRad[pair])),
    );
    expected.to1DArray().forEach((value, day) => expect(into[day]).toBeCloseTo(value, 2));
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

describe('where one poor pair and one of noise lead across a step in time', () => {
  const pairs = [pairOf(0, 1), pairOf(2, 3), pairOf(1, 2), pairOf(0, 2)];
  const meanWeights = [1, 1, 0.1, 0.002];

  test('the gaps of the second do not pull the levels by a share of a cycle', () => {
    const cells = emptyPairCells(problemOf(ONE_PIXEL, 4), pairs);
    cells.weights.set([1, 1, 0, 0]);
    cells.phaseRad.set([0, 0, 1, 1 + CYCLE_RAD]);
    const into = new Float32Array(4);
    leastSquaresKernel.run({ cells, meanWeights, into, first: 0, end: 1 }, undefined as never);
    expect(into[2] - into[1]).toBeCloseTo(1, 1);
  });

  test('the step is named', () => {
    const days = daysFrom(4);
    expect(describeWeakJoins(days, pairs, meanWeights)).toEqual([
      expect.stringContaining(`lead from ${days[1]} to ${days[2]}.`),
    ]);
    expect(describeWeakJoins(days, pairs, [1, 1, 0.5, 0.002])).toEqual([]);
  });
});

test('box sums are the plain sums', () => {
  const shape = { rows: 5, cols: 9 };
  const values = noise(sizeOf(shape));
  const isNear = (a: number, b: number, radius: number) =>
    Math.abs((a % 9) - (b % 9)) <= radius && Math.abs(Math.floor(a / 9) - Math.floor(b / 9)) <= radius;
  for (const radius of [0, 2, 12]) {
    boxSums(values, shape, radius).forEach((total, cell) =>
      expect(total).toBeCloseTo(sum(values.filter((_, other) => isNear(cell, other, radius))), 4),
    );
  }
});

test('a large network is taken on cells that fit in memory', () => {
  const pairs = indicesUpTo(100).map((pair) => pairOf(pair % 34, (pair % 34) + 1));
  expect(emptyPairCells(problemOf({ rows: 1000, cols: 1000 }, 35), pairs).grid.cell).toEqual({ rows: 2, cols: 2 });
});

test('a step of a cycle within a cell does not pull its phase aside', async () => {
  const shape = { rows: 2, cols: 5 };
  const phaseRad = Float32Array.of(20, 20 + CYCLE_RAD, NaN, 7, NaN, 20, 20, 8, NaN, NaN);
  const cells = emptyPairCells(problemOf(shape, 2, { rows: 2, cols: 2 }), [pairOf(0, 1)]);
  const pairs = [{ phaseRad, coherence: phaseRad.map(() => 0.8) }];
  const engine = inlineEngine(memorySource({ shape, pairs, images: new Float32Array() }), () => {});
  await readPairs(engine, cells, [], { title: '', until: 1 });
  expect([...cells.phaseRad].map((value) => value.toFixed(3))).toEqual(['20.000', '7.500', '0.000']);
  expect([...cells.coherence].map(Boolean)).toEqual([true, true, false]);
});
