import { boxSums } from '../../numerics/box-sums';
import { productOf, setProduct, setRatio, setSum } from '../../numerics/day-planes';
import type { Shape } from '../../numerics/grid';
import { cosinesOf, sinesOf } from '../../numerics/phase';
import type { PairPlanes } from './pair-cells';

const RADIUS = 8;
/** Noise passes this once in a thousand times: the sum of two squared phasor sums, each over its variance. */
const BEYOND_CHANCE = 9;

/** Per cell, how far the steps to the next cell agree around it, against what noise would show. */
function agreementOf({ phaseRad, coherence }: PairPlanes, grid: Shape, step: number): Float32Array {
  const [lengths, stepsRad] = [new Float32Array(phaseRad.length), new Float32Array(phaseRad.length)];
  const shares = new Float32Array(coherence);
  setProduct(lengths.subarray(0, -step), shares, shares.subarray(step));
  setSum(stepsRad.subarray(0, -step), phaseRad.subarray(step), phaseRad, 1, -1);
  const [re, im, variances] = [cosinesOf(stepsRad), sinesOf(stepsRad), lengths].map((values) =>
    boxSums(productOf(lengths, values), grid, RADIUS),
  );
  setSum(re, productOf(re, re), productOf(im, im), 1, 1);
  setRatio(re, re, variances);
  return re;
}

/**
 * Over a sea, or on a day of snow, even the least weight adds up and would outvote the prior. So a cell below
 * `weakWeight` keeps its weight only if the phases around it are more than noise. In place.
 */
export function dropNoise(planes: PairPlanes, grid: Shape, weakWeight: number): void {
  const { weights } = planes;
  if (!weights.some((weight) => weight > 0 && weight < weakWeight)) return;
  const [across, down] = [1, grid.cols].map((step) => agreementOf(planes, grid, step));
  for (let cell = 0; cell < weights.length; cell++) {
    if (weights[cell] < weakWeight && across[cell] + down[cell] < BEYOND_CHANCE) weights[cell] = 0;
  }
}
