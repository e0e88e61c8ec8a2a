import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import type { DayInformation } from '../../src-shared/numerics/day-information';
import { removeMeanOverDays } from '../../src-shared/numerics/day-planes';
import { sizeOf, type Shape } from '../../src-shared/numerics/grid';
import { seededRandom } from '../../src-shared/numerics/random';
import { planeOf } from '../../src-shared/numerics/shared-arrays';
import { solveDays } from '../../src-shared/numerics/solve-days';
import { indicesUpTo } from '../../src-shared/numerics/statistics';
import { addStencil, NO_STENCIL } from '../../src-shared/numerics/stencil';

const DAYS = 6;
const LOST_DAY = 2;

/** Pairs of days up to two apart, with random weights, of which one day has none. */
function randomSystem(shape: Shape) {
  const size = sizeOf(shape);
  const random = seededRandom(size);
  const links = indicesUpTo(DAYS * size)
    .flatMap((from) => [1, 2].map((lag) => ({ from, to: from + lag * size, weight: 20 * random.uniform() ** 3 })))
    .filter(({ from, to }) => to < DAYS * size && ![from, to].some((at) => Math.floor(at / size) === LOST_DAY));
  const [diagonal, gradient] = [new Float32Array(DAYS * size), new Float32Array(DAYS * size)];
  for (const { from, to, weight } of links) {
    const pull = weight * random.normal();
    diagonal[from] += weight;
    diagonal[to] += weight;
    gradient[from] += pull;
    gradient[to] -= pull;
  }
  const information: DayInformation = {
    diagonal,
    apply(x, into) {
      into.fill(0);
      for (const { from, to, weight } of links) {
        into[from] += weight * (x[from] - x[to]);
        into[to] += weight * (x[to] - x[from]);
      }
    },
  };
  const stencils = indicesUpTo(DAYS).map((day) => ({ ...NO_STENCIL, level: 0.2, rows: 1 + day, cols: 2, rowsCols: 1 }));
  return { shape, information, gradient, stencils };
}

describe('solveDays', () => {
  it.each([
    [5, 7],
    [1, 9],
    [1, 1],
  ])('agrees with a dense solve, but for the mean over days, on %d x %d cells', (rows, cols) => {
    const system = randomSystem({ rows, cols });
    const size = rows * cols;
    const columns = indicesUpTo(DAYS * size).map((at) => {
      const [unit, column] = [new Float32Array(DAYS * size), new Float32Array(DAYS * size)];
      unit[at] = 1;
      system.information.apply(unit, column);
      system.stencils.forEach((stencil, day) =>
        addStencil(planeOf(column, day, size), stencil, planeOf(unit, day, size), system.shape),
      );
      return [...column];
    });
    const expected = solve(new Matrix(columns), Matrix.columnVector([...system.gradient])).to1DArray();
    const x = new Float32Array(DAYS * size);
    solveDays(system, x);
    const errors = x.map((value, at) => value - expected[at]);
    removeMeanOverDays({ grid: system.shape, phaseRad: errors });
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.02);
  });

  it('does not shrink a free shape, however sharp', () => {
    const system = randomSystem({ rows: 6, cols: 6 });
    const freeShape = Float32Array.from({ length: 36 }, (_, cell) => (cell % 2 ? 1 : -1));
    const truth = system.gradient.map((_, at) => Math.floor(at / 36) * freeShape[at % 36]);
    system.information.apply(truth, system.gradient);
    const multiples = solveDays({ ...system, freeShape }, new Float32Array(truth.length));
    expect(multiples[5] - multiples[0]).toBeCloseTo(5, 1);
  });
});
