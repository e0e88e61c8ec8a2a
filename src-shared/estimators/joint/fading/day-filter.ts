import { fadedSums } from './fading-times';
import {
  STEP_CARRIED,
  STEP_GAIN,
  STEP_LASTING,
  STEP_LASTING_PULL,
  STEP_LENGTH,
  STEP_PRECISION,
  STEP_QUALITY,
} from './layout';
import type { PatchModel } from './patch-model';

/** Of the fading part: the least noise, which keeps the filter well behaved. */
const LEAST_NOISE_SHARE = 0.02;

/**
 * The Kalman smoother for the part of a pixel that fades or is noise. With F that part's covariance across days, it
 * gives `inverse(F) z` in time linear in the days. What lasts is one more unknown per pixel.
 */
export class DayFilter {
  readonly steps: Float32Array;
  /** The precision with which the lasting echo is seen, and the mean share of the fading part that passes for it. */
  lastingPrecision = 0;
  fadedShare = 0;
  dayCount = 0;
  /** `-inverse(F)` between two days, times their qualities, is the product of their `reaches` and the `ties` between. */
  readonly reaches: Float64Array;
  readonly ties: Float64Array;
  /** Each day's say in the lasting echo. */
  readonly says: Float64Array;
  readonly #scratch: Record<'before' | 'after' | 'noises', Float64Array>;

  constructor(dayCount: number) {
    this.steps = new Float32Array(STEP_LENGTH * dayCount);
    const perDay = () => new Float64Array(dayCount);
    [this.reaches, this.ties, this.says] = [0, 1, 2].map(perDay);
    this.#scratch = { before: perDay(), after: perDay(), noises: perDay() };
  }

  /** For pixels that have data on the days where `counts` is not 0. */
  prepare({ lasting, fading, time, qualities }: PatchModel, counts: Float32Array): void {
    const { steps, reaches, ties, says } = this;
    const { before, after, noises } = this.#scratch;
    const last = qualities.length - 1;
    this.lastingPrecision = this.dayCount = 0;
    for (let day = 0, at = 0, variance = fading, state = 0; day <= last; day++, at += STEP_LENGTH) {
      const quality = counts[day] > 0 ? qualities[day] : 0;
      const carried = day < last ? time.left[day + 1] : 0;
      noises[day] = Math.max(1 - quality * quality * (lasting + fading), LEAST_NOISE_SHARE * fading);
      const precision = quality > 0 ? 1 / (quality * quality * variance + noises[day]) : 0;
      const gain = variance * quality * precision;
      const step = quality * (1 - state);
      steps[at + STEP_QUALITY] = quality;
      steps[at + STEP_GAIN] = gain;
      steps[at + STEP_CARRIED] = carried;
      steps[at + STEP_PRECISION] = precision;
      steps[at + STEP_LASTING] = step * precision;
      this.lastingPrecision += step * step * precision;
      this.dayCount += Math.sign(quality);
      before[day] = variance;
      after[day] = variance * (1 - gain * quality);
      state = carried * (state + gain * step);
      variance = fading + carried * carried * (after[day] - fading);
    }
    for (let day = last, at = last * STEP_LENGTH, later = 0, pull = 0; day >= 0; day--, at -= STEP_LENGTH) {
      const quality = steps[at + STEP_QUALITY];
      const carried = steps[at + STEP_CARRIED];
      const back = day < last && fading > 0 ? (after[day] * carried) / before[day + 1] : 0;
      const variance = after[day] + (back > 0 ? back * back * (later - before[day + 1]) : 0);
      ties[day] = back > 0 ? back * Math.sqrt(later / variance) : 0;
      reaches[day] = (quality * quality * Math.sqrt(variance)) / noises[day];
      later = variance;
      const lastingPull = steps[at + STEP_LASTING] - steps[at + STEP_GAIN] * carried * pull;
      pull = carried * pull + quality * lastingPull;
      steps[at + STEP_LASTING_PULL] = lastingPull;
      says[day] = Math.max(0, quality * lastingPull);
    }
    const faded = fadedSums(time, says, before);
    let shared = 0;
    let all = 0;
    for (let day = 0; day <= last; day++) {
      shared += says[day] * faded[day];
      all += says[day] * (this.lastingPrecision - says[day]);
    }
    this.fadedShare = all > 0 ? shared / all : 0;
  }
}
