import { itemTwin } from './twins';

type Numbers = ArrayLike<number>;

const sumFloats = itemTwin('sumFloats', ['reads'], (values: Float32Array): number => {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
});

export function sum(values: Numbers): number {
  if (values instanceof Float32Array) return sumFloats(values);
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

export const mean = (values: Numbers): number => sum(values) / values.length;

/** From 0 up to `period`, also for a negative value. */
export const modulo = (value: number, period: number): number => ((value % period) + period) % period;

export const dot = itemTwin('dotFloats', ['reads', 'reads'], (a: Float32Array, b: Float32Array): number => {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at] * b[at];
  return total;
});

function weightedSumPlainly(values: Numbers, weights: Numbers): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) if (weights[at] > 0) total += weights[at] * values[at];
  return total;
}

function sumPositivePlainly(values: Numbers): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) if (values[at] > 0) total += values[at];
  return total;
}

const weightedSum = itemTwin('weightedSum', ['reads', 'reads'], weightedSumPlainly);
const sumPositive = itemTwin('sumPositive', ['reads'], sumPositivePlainly);

/** 0 where nothing has weight. Values without weight may be NaN. */
export function weightedMean(values: Numbers, weights: Numbers): number {
  const areFloats = [values, weights].every((items) => items instanceof Float32Array || items instanceof Uint8Array);
  const totalWeight = (areFloats ? sumPositive : sumPositivePlainly)(weights);
  return totalWeight > 0 ? (areFloats ? weightedSum : weightedSumPlainly)(values, weights) / totalWeight : 0;
}

export const rootMeanSquare = (values: number[]): number => Math.sqrt(mean(values.map((value) => value * value)));

/** Hoare's selection, in linear time. It shuffles the values, of which none is NaN. */
function select(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[rank];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < rank) low = left;
    if (left > rank) high = right;
  }
  return values[rank];
}

/** NaN for no values. NaN counts as the largest. */
export function quantile(values: Numbers, share: number): number {
  const copy = new Float64Array(values);
  const rank = Math.round(share * (values.length - 1));
  if (!(rank >= 0 && rank < copy.length)) return NaN;
  return copy.includes(NaN) ? copy.sort()[rank] : select(copy, rank);
}

export const median = (values: Numbers): number => quantile(values, 0.5);

const SAMPLE_SIZE = 2000;

/** The median of the positive values, from an even sample of them; 0 if there are none. */
export function typicalPositive(values: Float32Array): number {
  // An odd stride keeps the sample off single columns. A scarce sample is taken again, from more.
  for (let stride = Math.floor(values.length / SAMPLE_SIZE) | 1; ; stride = (stride >> 3) | 1) {
    const sample: number[] = [];
    for (let at = 0; at < values.length; at += stride) if (values[at] > 0) sample.push(values[at]);
    if (stride === 1 || sample.length > SAMPLE_SIZE / 10) return sample.length > 0 ? median(sample) : 0;
  }
}

export function indicesUpTo(count: number): number[] {
  const indices = [];
  for (let index = 0; index + 1 <= count; index++) indices.push(index);
  return indices;
}

export const indexOfLargest = (values: number[]): number =>
  values.reduce((best, value, index) => (value > values[best] ? index : best), 0);

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Indices below `length`, spread evenly and in step with no row or column. */
export function evenSample(length: number, count = SAMPLE_SIZE): number[] {
  const indices = [];
  for (let index = 0; index + 1 <= count; index++) {
    const turns = (index + 0.5) * GOLDEN_RATIO;
    // The same as `turns % 1`, which takes several times as long.
    indices.push(Math.floor((turns - Math.floor(turns)) * length));
  }
  return indices;
}
