import { addScaled } from './day-planes';
import { dot } from './statistics';

/** A vector that keeps less of its length than this adds nothing to those before it. */
const INDEPENDENT_SHARE = 1e-5;

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a instanceof Float32Array && b instanceof Float32Array) return dot(a, b);
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
}

/** What is left of a vector once its parts along these orthonormal ones are taken out. */
export function beyond(basis: number[][], vector: number[]): number[] {
  return basis.reduce((left, unit) => {
    const along = inner(left, unit);
    return left.map((value, at) => value - along * unit[at]);
  }, vector);
}

/** Gram-Schmidt, in order. Vectors that add nothing are dropped. */
export function orthonormal(vectors: number[][]): number[][] {
  const basis: number[][] = [];
  for (const vector of vectors) {
    const left = beyond(basis, beyond(basis, vector));
    const length = Math.hypot(...left);
    if (length > INDEPENDENT_SHARE * Math.hypot(...vector)) basis.push(left.map((value) => value / length));
  }
  return basis;
}

/** The sum of equal planes, each times its factor. */
export function combined(planes: Float32Array[], factors: ArrayLike<number>): Float32Array {
  const total = new Float32Array(planes[0].length);
  planes.forEach((plane, index) => factors[index] !== 0 && addScaled(total, plane, factors[index]));
  return total;
}
