import { sizeOf } from './grid';
import { multigrid, type Membrane } from './multigrid';
import { withSimdNow, type Simd } from './simd';
import { dot } from './statistics';
import { addStencil, type Stencil } from './stencil';

/** `(weights + stencil) x = weights values + level centre`, and a membrane that resembles its matrix. */
export interface LinearSystem extends Membrane {
  stencil: Stencil;
  values: Float32Array;
  centre: number;
}

/** Padded grids that the kernel takes, its coarser levels included. With too few it grows its memory. */
const WORK_GRIDS = 17;
const MOST_ITERATIONS = 300;
/** The error that may be left, in posterior variances per cell. */
const SETTLED_ERROR = 2e-4;

function solvePlainly(system: LinearSystem, x: Float32Array): void {
  const size = x.length;
  const { shape, stencil, values, centre } = system;
  const weights = new Float32Array(size);
  const residual = new Float32Array(size);
  for (let cell = 0; cell < size; cell++) {
    weights[cell] = system.weights[cell] + stencil.level;
    residual[cell] = system.weights[cell] * values[cell] + stencil.level * centre;
  }
  function apply(from: Float32Array, to: Float32Array): number {
    for (let cell = 0; cell < size; cell++) to[cell] = system.weights[cell] * from[cell];
    addStencil(to, stencil, from, shape);
    return dot(from, to);
  }
  const precondition = multigrid({ ...system, weights });
  const direction = new Float32Array(size);
  const scratch = new Float32Array(size);
  apply(x, scratch);
  for (let cell = 0; cell < size; cell++) residual[cell] -= scratch[cell];

  let previousError = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    precondition(residual, scratch);
    const error = dot(residual, scratch);
    if (!(error > SETTLED_ERROR * size)) break;
    const carried = error / previousError;
    previousError = error;
    for (let cell = 0; cell < size; cell++) direction[cell] = scratch[cell] + carried * direction[cell];
    const stride = error / apply(direction, scratch);
    for (let cell = 0; cell < size; cell++) {
      x[cell] += stride * direction[cell];
      residual[cell] -= stride * scratch[cell];
    }
  }
}

function solveWithSimd(simd: Simd, system: LinearSystem, guess: Float32Array): void {
  const { shape, centre, betweenRows, betweenCols } = system;
  const { level, rows, cols, rowsRows, colsCols, rowsCols } = system.stencil;
  const size = sizeOf(shape);
  const numbers = [
    centre,
    level,
    rows,
    cols,
    rowsRows,
    colsCols,
    rowsCols,
    betweenRows,
    betweenCols,
    SETTLED_ERROR * size,
    MOST_ITERATIONS,
  ];
  const lengths = {
    settings: numbers.length,
    weights: size,
    values: size,
    x: size,
    free: WORK_GRIDS * (shape.rows + 2) * (shape.cols + 8),
  };
  const { settings, weights, values, x, free } = simd.layOut(lengths);
  settings.set(numbers);
  weights.set(system.weights);
  values.set(system.values);
  x.set(guess);
  simd.kernels.solve(
    settings.byteOffset,
    weights.byteOffset,
    values.byteOffset,
    x.byteOffset,
    free.byteOffset,
    shape.rows,
    shape.cols,
  );
  // The memory may have grown, which voids the arrays above.
  guess.set(simd.layOut(lengths).x);
}

/** Conjugate gradients with a multigrid preconditioner, from the first guess in `x`, in place. */
export function solve(system: LinearSystem, x: Float32Array): void {
  withSimdNow((simd) => (simd ? solveWithSimd(simd, system, x) : solvePlainly(system, x)));
}
