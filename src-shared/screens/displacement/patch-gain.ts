import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Shape } from '../../numerics/grid';
import { indexOfLargest, indicesUpTo, rootMeanSquare, sum } from '../../numerics/statistics';
import type { LeftHistories } from './left-histories';

/** What a patch lacks, over its own size: a row for each of its cells, and a column for each day. */
export interface PatchGain {
  values: Matrix;
  variances: Matrix;
}

const MOST_WAVES = 8;
/** In half waves across the patch: where the gain's spectrum falls off. The pixels choose among these. */
const REACHES = [0.5, 2, 4, 8];
/** The sizes that a history's gain may have, all alike at first. */
const SIZES = [0.03, 0.06, 0.12, 0.25, 0.5, 1, 2, 4];
/** For each unit of gain. A small patch may be the noise that made it stand out, which must not be multiplied. */
const CELLS_PER_GAIN = 12;
/**
 * Blur spreads a patch's motion beyond its rim, which then passes for the level of still ground. So a constant in what
 * is left says little, and this share of it is ignored.
 */
const SPILT_SHARE = 0.75;

const eigenOf = (matrix: Matrix) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true });

/** The longest cosine waves over the cells' extent, a column each, and the square of each one's number. */
function wavesOver(cells: number[], { cols }: Shape) {
  const [down, across] = [cells.map((cell) => Math.floor(cell / cols)), cells.map((cell) => cell % cols)].map(
    (places) => {
      const first = places.reduce((a, b) => Math.min(a, b));
      const length = places.reduce((a, b) => Math.max(a, b)) - first + 1;
      return indicesUpTo(Math.min(MOST_WAVES, length)).map((wave) =>
        places.map((place) =>
          wave > 0 ? Math.SQRT2 * Math.cos((Math.PI * wave * (place - first + 0.5)) / length) : 1,
        ),
      );
    },
  );
  return {
    waves: new Matrix(down.flatMap((a) => across.map((b) => a.map((value, at) => value * b[at])))).transpose(),
    numbers2: down.flatMap((_, a) => across.map((_, b) => a * a + b * b)),
  };
}

/** For one history: each shape's posterior variance, averaged over the sizes by their evidence, and the log of that. */
function weighSizes(information: number[], pulls: number[], priors: number[]) {
  const posteriors = priors.map((prior) => information.map((own) => 1 / (own + 1 / prior)));
  const logs = posteriors.map(
    (left, size) => sum(left.map((variance, at) => variance * pulls[at] ** 2 + Math.log(variance / priors[size]))) / 2,
  );
  const best = Math.max(...logs);
  const odds = logs.map((log) => Math.exp(log - best));
  return {
    variances: information.map((_, at) => sum(odds.map((own, size) => own * posteriors[size][at])) / sum(odds)),
    log: best + Math.log(sum(odds)),
  };
}

/**
 * Fits what is left in a patch's cells as its size there, `sizesRad`, times a smooth gain. Damping blurs a patch, so its
 * core lacks far more than its skirt.
 */
export function fitGain(left: LeftHistories, shape: Shape, cells: number[], sizesRad: Float32Array): PatchGain {
  const { waves, numbers2 } = wavesOver(cells, shape);
  const design = waves.clone().mulColumnVector(cells.map((cell) => sizesRad[cell]));
  const weights = cells.map((cell) => left.weights[cell]);
  const totals = Matrix.rowVector(weights).mmul(design);
  design.subRowVector(totals.mul(SPILT_SHARE / (sum(weights) || 1)));
  const weighed = design.transpose().mulRowVector(weights);
  const [normal, seen] = [weighed.mmul(design), weighed.mmul(left.multiples.subMatrixRow(cells))];
  // Most patches lack one history, which this turn makes one of its own.
  const turn = eigenOf(seen.transpose().mmul(seen)).eigenvectorMatrix;
  const historiesRad = turn.transpose().mmul(new Matrix(left.historiesRad));
  const sizes = SIZES.filter((size) => size * CELLS_PER_GAIN <= cells.length);

  const fits = REACHES.map((reach) => {
    const powers = numbers2.map((number2) => Math.exp(-number2 / reach ** 2));
    const sigmas = powers.map((power) => Math.sqrt(power / sum(powers)));
    const own = eigenOf(normal.clone().mulRowVector(sigmas).mulColumnVector(sigmas));
    const shapes = own.eigenvectorMatrix.mulColumnVector(sigmas);
    const pulls = shapes.transpose().mmul(seen).mmul(turn);
    const information = own.realEigenvalues.map((value) => Math.max(0, value));
    const each = historiesRad.to2DArray().map((history, at) => {
      const priors = sizes.map((size) => (size / rootMeanSquare(history)) ** 2);
      return weighSizes(information, pulls.getColumn(at), priors);
    });
    const variances = new Matrix(each.map(({ variances }) => variances)).transpose();
    return { shapes, pulls, variances, log: sum(each.map(({ log }) => log)) };
  });
  const { shapes, pulls, variances } = fits[indexOfLargest(fits.map(({ log }) => log))];
  const onCells = waves.mmul(shapes);
  return {
    values: onCells.mmul(pulls.mul(variances)).mmul(historiesRad),
    variances: Matrix.pow(onCells, 2).mmul(variances).mmul(Matrix.pow(historiesRad, 2)),
  };
}
