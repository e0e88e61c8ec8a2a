import { sizeOf, tilesOf, type Window } from '../../numerics/grid';
import { tapsOf } from '../../numerics/resample';
import { LANES, withSimd, type Simd } from '../../numerics/simd';
import { TAPS, type Taps } from '../../numerics/taps';
import type { PixelSource } from '../pixel-source';
import { roomFor, strideFor, type PatchSamples } from './fading/patch-samples';
import { PlainStrip } from './plain-strip';
import { cellsIn, type PatchSums, type Strip, type StripSettings } from './strip';

/** The numbers that `sumPatch` notes of each pixel. */
const NOTE_LENGTH = 6;
/** What the kernels may read past the end of a line of cells. */
const LINE_SLACK = 8;
/** The fields of `takePatch`'s settings, and the shares that it works out for four pixels. */
const ROOM = { settings: 16, shares: 8 * LANES };
const COHERENCE_COLS = 256;

/** Keeps the images as they were read, and takes one patch at a time from them, four pixels at once. */
class SimdStrip implements Strip {
  #window!: Window;
  #taps!: { down: Taps; across: Taps };
  #arrays!: Record<string, Float32Array>;
  #words!: Uint32Array;
  #lineLength = 0;
  #hasScreens = true;

  constructor(
    readonly simd: Simd,
    readonly settings: StripSettings,
  ) {}

  async read(source: PixelSource, window: Window): Promise<void> {
    const { screens, gains, cell, patch } = this.settings;
    const dayCount = gains.length;
    const { down, across } = (this.#taps = tapsOf(screens.grid, screens.surface, window));
    const stride = Math.max(patch.rows * strideFor(patch.cols), COHERENCE_COLS);
    this.#window = window;
    this.#hasScreens = true;
    this.#lineLength = strideFor(across.reach.count) + LINE_SLACK;
    const arrays = (this.#arrays = this.simd.layOut({
      images: 2 * dayCount * sizeOf(window),
      gains: dayCount,
      screens: dayCount * down.reach.count * across.reach.count,
      down: down.table.length,
      across: across.table.length,
      lines: dayCount * window.rows * this.#lineLength,
      sums: dayCount * (1 + 3 * cellsIn(patch, cell)),
      notes: (NOTE_LENGTH + 3) * stride,
      patchRe: dayCount * stride + LANES,
      patchIm: dayCount * stride + LANES,
      ...roomFor(strideFor(sizeOf(patch)), dayCount),
      ...ROOM,
    }));
    this.#words = new Uint32Array(arrays.settings.buffer, arrays.settings.byteOffset, ROOM.settings);
    await source.readImages(window, undefined, arrays.images);
    arrays.gains.set(gains);
    arrays.down.set(down.table);
    arrays.across.set(across.table);
  }

  removeScreens(): void {
    const { screens, lines, down: taps } = this.#arrays;
    const { grid, phaseRad } = this.settings.screens;
    const [down, across] = [this.#taps.down.reach, this.#taps.across.reach];
    const dayCount = this.settings.gains.length;
    for (let day = 0, to = 0; day < dayCount; day++) {
      for (let row = down.first; row < down.first + down.count; row++, to += across.count) {
        const start = day * sizeOf(grid) + row * grid.cols + across.first;
        screens.set(phaseRad.subarray(start, start + across.count), to);
      }
    }
    const sizes = [4 * this.#lineLength, this.#window.rows, down.count, across.count, dayCount];
    this.simd.kernels.spreadDown(screens.byteOffset, taps.byteOffset, lines.byteOffset, ...sizes);
    this.#hasScreens = false;
  }

  coherence(): Float32Array {
    const { patchRe, patchIm, notes } = this.#arrays;
    const window = this.#window;
    const values = new Float32Array(sizeOf(window));
    for (const part of tilesOf(window, { rows: 1, cols: COHERENCE_COLS })) {
      const stride = this.#take({ ...part, row: window.row + part.row, col: window.col + part.col }, part.cols);
      const dayCount = this.settings.gains.length;
      this.simd.kernels.coherence(patchRe.byteOffset, patchIm.byteOffset, notes.byteOffset, 4 * stride, dayCount);
      values.set(notes.subarray(0, part.cols), part.row * window.cols + part.col);
    }
    return values;
  }

  sumPatch(patch: Window): PatchSums {
    const { patchRe, patchIm, sums, notes } = this.#arrays;
    const { cell, gains } = this.settings;
    this.#take(patch, strideFor(patch.cols));
    const steadiness = this.simd.kernels.sumPatch(
      patchRe.byteOffset,
      patchIm.byteOffset,
      sums.byteOffset,
      notes.byteOffset,
      patch.rows,
      patch.cols,
      cell.rows,
      cell.cols,
      gains.length,
    );
    return { values: sums, stride: gains.length, cellCount: cellsIn(patch, cell), steadiness };
  }

  samplesOf(patch: Window): PatchSamples {
    const { patchRe, patchIm, perDay, perPixel, table, free } = this.#arrays;
    const { kernels } = this.simd;
    const stride = this.#take(patch, patch.cols);
    const [re, im] = [patchRe, patchIm].map((values) => values.subarray(0, stride * this.settings.gains.length));
    return { re, im, stride, count: sizeOf(patch), quick: { kernels, perDay, perPixel, table, free } };
  }

  /** Fills `patchRe` and `patchIm` with rows that are `pitch` apart, and gives the distance between days. */
  #take(patch: Window, pitch: number): number {
    const { images, lines, across, gains, patchRe, patchIm, shares } = this.#arrays;
    const [window, words, lineBytes] = [this.#window, this.#words, 4 * this.#lineLength];
    const [row, col] = [patch.row - window.row, patch.col - window.col];
    const stride = strideFor(patch.rows * pitch);
    // In the order of the kernel's `Patch`.
    words[0] = images.byteOffset + 8 * (row * window.cols + col);
    words[1] = 8 * window.cols;
    words[2] = 8 * sizeOf(window);
    words[3] = this.#hasScreens ? 0 : lines.byteOffset + row * lineBytes;
    words[4] = lineBytes;
    words[5] = window.rows * lineBytes;
    words[6] = across.byteOffset + 8 * TAPS * col;
    words[7] = gains.byteOffset;
    words[8] = patchRe.byteOffset;
    words[9] = patchIm.byteOffset;
    words[10] = 4 * pitch;
    words[11] = 4 * stride;
    words[12] = patch.rows;
    words[13] = patch.cols;
    words[14] = gains.length;
    words[15] = shares.byteOffset;
    this.simd.kernels.takePatch(words.byteOffset);
    return stride;
  }
}

/** Lends the quickest strip that this thread has. */
export const withStrip = <Result>(settings: StripSettings, work: (strip: Strip) => Promise<Result>): Promise<Result> =>
  withSimd((simd) => work(simd ? new SimdStrip(simd, settings) : new PlainStrip(settings)));
