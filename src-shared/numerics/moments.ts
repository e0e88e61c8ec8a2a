import { wholeTwin } from './twins';

/** Few enough to stay in the processor's cache, and to be counted in a float. */
const MOST_AT_ONCE = 2 ** 15;

/** Of the values that are not NaN, writes the number, the mean and the summed squares about it. */
const sumKnown = wholeTwin(
  'sumKnown',
  ['reads', 'fills'],
  (values: Float32Array, sums: Float32Array, length: number) => {
    let count = 0;
    let total = 0;
    let squares = 0;
    for (let at = 0; at < length; at++) {
      if (Number.isNaN(values[at])) continue;
      count++;
      total += values[at];
      squares += values[at] * values[at];
    }
    sums.set([count, total / (count || 1), squares - (total * total) / (count || 1)]);
  },
);

/** The mean and spread of the values that are not NaN, over any number of arrays. */
export class Moments {
  #count = 0;
  #total = 0;
  #squares = 0;

  add(values: Float32Array): void {
    const sums = new Float32Array(3);
    for (let first = 0; first < values.length; first += MOST_AT_ONCE) {
      const part = values.subarray(first, first + MOST_AT_ONCE);
      sumKnown(part, sums, part.length);
      const [count, mean, squares] = sums;
      this.#count += count;
      this.#total += count * mean;
      this.#squares += squares + count * mean * mean;
    }
  }

  get mean(): number {
    return this.#total / (this.#count || 1);
  }

  get spread(): number {
    return Math.sqrt(Math.max(0, this.#squares / (this.#count || 1) - this.mean ** 2));
  }
}
