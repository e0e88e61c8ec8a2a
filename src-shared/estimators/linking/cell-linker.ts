import type { Window } from '../../numerics/grid';
import { complexArray, leadingEigenvector } from '../../numerics/hermitian';
import type { CellSamples } from './cell-samples';

/** Finds a cell's phase history as the leading right singular vector of its pixels x days matrix (4.2-4.5). */
export class CellLinker {
  /** Pixels with data. */
  pixelCount = 0;
  /** The summed power of each day's pixels; 0 on a day without data. */
  readonly dayPowers: Float64Array;
  /** Of unit length. Its phases are the screen's, up to a constant. */
  readonly history;
  /** The sum over pixels of the share of each one's power that follows the history. */
  explained = 0;

  readonly #covariance;
  readonly dayCount: number;

  /** With `evenPixels` every pixel counts the same, so that a bright, unstable one cannot take over. */
  constructor(
    readonly cell: CellSamples,
    readonly evenPixels: boolean,
  ) {
    const dayCount = (this.dayCount = cell.dayCount);
    this.dayPowers = new Float64Array(dayCount);
    this.history = complexArray(dayCount);
    this.#covariance = complexArray(dayCount * dayCount);
  }

  reset(): void {
    this.pixelCount = this.explained = 0;
    this.dayPowers.fill(0);
    this.#covariance.re.fill(0);
    this.#covariance.im.fill(0);
  }

  /** Takes in a part of the window that was read last, each day at unit power, since images need not be calibrated. */
  add(part: Window): void {
    const { cell } = this;
    cell.take(part);
    const { powers, dayScales, length } = cell;
    for (let day = 0; day < this.dayCount; day++) {
      this.dayPowers[day] += powers[day];
      dayScales[day] = powers[day] > 0 ? Math.sqrt(length / powers[day]) : 0;
    }
    cell.findPixelScales();
    cell.scale(this.evenPixels);
    this.pixelCount += cell.pixelCount;
    this.#addCovariance(cell.products());
    const eigenvalue = leadingEigenvector(this.#covariance, this.history);
    this.explained = this.evenPixels ? eigenvalue : this.explained + this.#explain();
  }

  #addCovariance(products: Float32Array): void {
    const { dayCount } = this;
    const { re, im } = this.#covariance;
    for (let day = 0; day < dayCount; day++) {
      for (let other = 0, at = 2 * day * (dayCount + 1); other <= day; other++, at += 2) {
        const lower = day * dayCount + other;
        const upper = other * dayCount + day;
        re[upper] = re[lower] += products[at];
        if (day !== other) im[upper] = -(im[lower] += products[at + 1]);
      }
    }
  }

  #explain(): number {
    const { samples, pixelScales, length: count } = this.cell;
    const { re, im } = this.history;
    let explained = 0;
    for (let pixel = 0; pixel < count; pixel++) {
      let sumRe = 0;
      let sumIm = 0;
      for (let day = 0, at = 2 * pixel; day < this.dayCount; day++, at += 2 * count) {
        sumRe += samples[at] * re[day] + samples[at + 1] * im[day];
        sumIm += samples[at + 1] * re[day] - samples[at] * im[day];
      }
      explained += (sumRe * sumRe + sumIm * sumIm) * pixelScales[2 * pixel] ** 2;
    }
    return explained;
  }
}
