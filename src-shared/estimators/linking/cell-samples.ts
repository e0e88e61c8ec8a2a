import { sizeOf, type Window } from '../../numerics/grid';
import type { Simd } from '../../numerics/simd';
import type { PixelSource } from '../pixel-source';
import { sumPairProducts, sumProducts } from './sum-products';

type Arrays = Record<
  'images' | 'samples' | 'counts' | 'powers' | 'dayScales' | 'scaledPowers' | 'pixelScales' | 'ends' | 'products',
  Float32Array
>;

/** The pixels of one cell after another on all days, brought to a common scale, and the products between their days. */
export class CellSamples {
  /** Samples a day. It is even, since vectors hold two. */
  length = 0;
  /** Those with data, once `findPixelScales` has run. */
  pixelCount = 0;
  #arrays!: Arrays;
  #window!: Window;

  /** `ends` holds the first and the second day of each pair that `pairProducts` gives. */
  constructor(
    readonly dayCount: number,
    readonly simd?: Simd,
    readonly ends: number[] = [],
  ) {}

  /** Per day: the pixels with data, and their summed power before any scaling. */
  get counts(): Float32Array {
    return this.#arrays.counts;
  }

  get powers(): Float32Array {
    return this.#arrays.powers;
  }

  /** A row of pairs `re, im` a day. */
  get samples(): Float32Array {
    return this.#arrays.samples;
  }

  /** To be set before they are used. */
  get dayScales(): Float32Array {
    return this.#arrays.dayScales;
  }

  /** Twice each, and 0 without data. */
  get pixelScales(): Float32Array {
    return this.#arrays.pixelScales;
  }

  /** Gives the array that is to hold this window's images. No part of it that is taken has more than `mostPixels`. */
  roomFor(window: Window, mostPixels: number): Float32Array {
    const { dayCount, ends } = this;
    const lengths = {
      images: 2 * dayCount * sizeOf(window),
      samples: 2 * dayCount * (mostPixels + 2),
      ...{ counts: dayCount, powers: dayCount, dayScales: dayCount, scaledPowers: dayCount },
      pixelScales: 2 * (mostPixels + 1),
      ends: ends.length,
      products: ends.length || 2 * dayCount * (dayCount + 1),
    };
    const plain = () => Object.entries(lengths).map(([name, length]) => [name, new Float32Array(length)]);
    this.#arrays = this.simd?.layOut(lengths) ?? Object.fromEntries(plain());
    this.#arrays.ends.set(ends);
    this.#window = window;
    return this.#arrays.images;
  }

  async read(pixels: PixelSource, window: Window, mostPixels: number): Promise<void> {
    await pixels.readImages(window, undefined, this.roomFor(window, mostPixels));
  }

  take(part: Window): void {
    const { images, samples, counts, powers } = this.#arrays;
    const { dayCount } = this;
    const window = this.#window;
    const length = (this.length = sizeOf(part) + (sizeOf(part) % 2));
    const corner = (part.row - window.row) * window.cols + part.col - window.col;
    if (this.simd) {
      const sizes = [8 * window.cols, 8 * sizeOf(window), part.rows, part.cols, 8 * length, dayCount];
      const start = images.byteOffset + 8 * corner;
      return this.simd.kernels.gatherSamples(start, samples.byteOffset, counts.byteOffset, powers.byteOffset, ...sizes);
    }
    for (let day = 0; day < dayCount; day++) {
      let power = 0;
      let count = 0;
      samples[2 * (day + 1) * length - 2] = samples[2 * (day + 1) * length - 1] = 0;
      for (let row = 0, to = 2 * day * length; row < part.rows; row++) {
        const start = 2 * (day * sizeOf(window) + corner + row * window.cols);
        for (let from = start; from < start + 2 * part.cols; from += 2, to += 2) {
          const re = (samples[to] = images[from]);
          const im = (samples[to + 1] = images[from + 1]);
          power += re * re + im * im;
          if (re !== 0 || im !== 0) count++;
        }
      }
      counts[day] = count;
      powers[day] = power;
    }
  }

  /** Finds the scales that would give every pixel unit power over the days, were these scaled by `dayScales`. */
  findPixelScales(): void {
    const { samples, dayScales, pixelScales } = this.#arrays;
    const { length, dayCount } = this;
    if (this.simd) {
      const places = [samples.byteOffset, dayScales.byteOffset, pixelScales.byteOffset] as const;
      this.pixelCount = this.simd.kernels.findPixelScales(...places, 8 * length, dayCount);
      return;
    }
    this.pixelCount = 0;
    for (let pixel = 0; pixel < 2 * length; pixel += 2) {
      let power = 0;
      for (let day = 0, at = pixel; day < dayCount; day++, at += 2 * length) {
        power += dayScales[day] ** 2 * (samples[at] * samples[at] + samples[at + 1] * samples[at + 1]);
      }
      pixelScales[pixel] = pixelScales[pixel + 1] = power > 0 ? 1 / Math.sqrt(power) : 0;
      if (power > 0) this.pixelCount++;
    }
  }

  /** Multiplies the samples by `dayScales`, and by `pixelScales` too if asked. Gives each day's summed power then. */
  scale(byPixel: boolean): Float32Array {
    const { samples, dayScales, pixelScales, scaledPowers } = this.#arrays;
    const { length, dayCount } = this;
    if (this.simd) {
      const places = [samples.byteOffset, dayScales.byteOffset, byPixel ? pixelScales.byteOffset : 0] as const;
      this.simd.kernels.scaleSamples(...places, scaledPowers.byteOffset, 8 * length, dayCount);
      return scaledPowers;
    }
    for (let day = 0, at = 0; day < dayCount; day++) {
      let power = 0;
      for (let part = 0; part < 2 * length; part++, at++) {
        power += (samples[at] *= byPixel ? dayScales[day] * pixelScales[part] : dayScales[day]) ** 2;
      }
      scaledPowers[day] = power;
    }
    return scaledPowers;
  }

  /** Takes a part, scaled so that the product of two days is their coherence. A bright pixel gets no more say than any other. */
  takeEvenly(part: Window): void {
    this.take(part);
    const { dayScales, counts, powers } = this.#arrays;
    for (let day = 0; day < this.dayCount; day++) dayScales[day] = Math.sqrt(counts[day] / (powers[day] || 1));
    this.findPixelScales();
    const scaledPowers = this.scale(true);
    for (let day = 0; day < this.dayCount; day++) dayScales[day] = 1 / Math.sqrt(scaledPowers[day] || 1);
    this.scale(false);
  }

  /** As `sumProducts` lays them out. */
  products(): Float32Array {
    const { samples, products } = this.#arrays;
    if (this.simd)
      this.simd.kernels.sumProducts(samples.byteOffset, products.byteOffset, 8 * this.length, this.dayCount);
    else sumProducts(samples, products, 2 * this.length, this.dayCount);
    return products;
  }

  pairProducts(): Float32Array {
    const { samples, ends, products } = this.#arrays;
    const places = [samples.byteOffset, ends.byteOffset, products.byteOffset] as const;
    if (this.simd) this.simd.kernels.sumPairProducts(...places, 8 * this.length, ends.length / 2);
    else sumPairProducts(samples, ends, products, 2 * this.length);
    return products;
  }
}
