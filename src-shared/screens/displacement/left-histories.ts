import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { sizeOf } from '../../numerics/grid';
import { inner } from '../../numerics/orthonormal';
import { wrap } from '../../numerics/phase';
import { indicesUpTo, typicalPositive } from '../../numerics/statistics';
import type { LeftOver } from './left-over';

/** What the screens left in the pixels, as multiples of some histories. Their noise is independent. */
export interface LeftHistories {
  /** Each has a phase a day. */
  historiesRad: number[][];
  /** A row for each cell, and a column for each history. */
  multiples: Matrix;
  /** Inverse variances, the same for every history. 0 where too few days are linked. */
  weights: Float32Array;
}

const LEAST_LINKED_SHARE = 0.75;
/** Of a usual cell's weight. The screens follow a very good cell so closely that what they leave hides its noise. */
const MOST_WEIGHT = 4;
const FEWEST_STILL_CELLS = 100;

/** One cell's phases, unwrapped in time, and the inverse of their steps' variance. */
function seriesOf({ grid, phaseRad, weights }: LeftOver, cell: number) {
  const size = sizeOf(grid);
  const seriesRad: number[] = [];
  let [last, totalRad, squaresRad2, steps] = [-1, 0, 0, 0];
  for (let at = cell; at < weights.length; at += size) {
    if (weights[at] > 0 && last >= 0) {
      const stepRad = wrap(phaseRad[at] - phaseRad[last]);
      totalRad += stepRad;
      squaresRad2 += stepRad ** 2;
      steps++;
    }
    if (weights[at] > 0) last = at;
    seriesRad.push(totalRad);
  }
  const isLinked = steps >= LEAST_LINKED_SHARE * (seriesRad.length - 1) && squaresRad2 > 0;
  return { seriesRad, weight: isLinked ? steps / squaresRad2 : 0 };
}

/**
 * `basis` holds orthonormal histories. Noise piles up in the slower ones, by as much as the still ground shows.
 * Undefined where too few cells are linked to show that.
 */
export function leftHistories(left: LeftOver, basis: number[][], isStill: (cell: number) => boolean) {
  const weights = new Float32Array(sizeOf(left.grid));
  const along = new Matrix(weights.length, basis.length);
  for (const cell of weights.keys()) {
    const { seriesRad, weight } = seriesOf(left, cell);
    weights[cell] = weight;
    basis.forEach((history, index) => along.set(cell, index, inner(history, seriesRad)));
  }
  const most = MOST_WEIGHT * typicalPositive(weights);
  weights.forEach((weight, cell) => (weights[cell] = Math.min(weight, most)));
  const linked = indicesUpTo(weights.length).filter((cell) => weights[cell] > 0);
  const still = linked.filter(isStill);
  const judged = still.length >= FEWEST_STILL_CELLS ? still : linked;
  if (judged.length <= 2 * basis.length) return undefined;

  const noise = along.subMatrixRow(judged).mulColumnVector(judged.map((cell) => Math.sqrt(weights[cell])));
  const covariance = noise.transpose().mmul(noise).div(judged.length);
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(covariance, { assumeSymmetric: true });
  const sigmas = realEigenvalues.map((variance) => Math.sqrt(Math.max(variance, Number.EPSILON)));
  return {
    weights,
    multiples: along.mmul(eigenvectorMatrix).divRowVector(sigmas),
    historiesRad: eigenvectorMatrix.transpose().mmul(new Matrix(basis)).mulColumnVector(sigmas).to2DArray(),
  } satisfies LeftHistories;
}
