import { sizeOf, type CellGrid, type Window } from '../../../numerics/grid';
import type { DayFilter } from './day-filter';
import type { DayTies } from './fading-information';
import type { PatchModel } from './patch-model';
import type { PatchSamples } from './patch-samples';
import type { PixelEchoes } from './weigh-pixels';

/** The likelihood of the screens on cells, about the screens that were removed. */
export interface FadingCells extends DayTies {
  /** Per day, of the log-likelihood. */
  gradient: Float32Array;
  /** One plane each. */
  hasData: Uint8Array;
  lastingShare: Float32Array;
  fadingDays: Float32Array;
}

/** The sums of a cell over one group of pixels, and then those over all its groups. */
const OF_SLOT = { lasting: 0, fading: 1, far: 2, decayWeight: 3, pixels: 4, lastingShare: 5, length: 6 };
const OF_DAY = { gradient: 0, near: 1, decay: 2, far: 3, length: 4 };

/** Gathers what the pixels of a patch say of its cells. Each cell has a slot. It serves every patch that lies alike on the cells. */
export class PatchCells {
  /** Per pixel. */
  readonly slots: Int32Array;
  /** Per slot: its cell, counted from the patch's first. */
  readonly offsets: Int32Array;
  readonly #ofSlots: Float64Array;
  /** Per day and slot. The ties are summed as squares. */
  readonly #ofDays: Float64Array;

  constructor({ cell, cols }: CellGrid, window: Window, dayCount: number) {
    const [skipped, across] = [window.row % cell.rows, Math.ceil(window.cols / cell.cols)];
    this.slots = new Int32Array(sizeOf(window)).map((_, pixel) => {
      const [row, col] = [skipped + Math.floor(pixel / window.cols), pixel % window.cols];
      return Math.floor(row / cell.rows) * across + Math.floor(col / cell.cols);
    });
    const count = this.slots[this.slots.length - 1] + 1;
    this.offsets = new Int32Array(count).map((_, slot) => Math.floor(slot / across) * cols + (slot % across));
    this.#ofSlots = new Float64Array(OF_SLOT.length * count);
    this.#ofDays = new Float64Array(OF_DAY.length * count * dayCount);
  }

  /** Adds pixels that have data on the same days, and whose `im` are their slopes. */
  add(samples: PatchSamples, slots: Int32Array, echoes: PixelEchoes, model: PatchModel, filter: DayFilter): void {
    const perLook = 1 / model.scene.pixelsPerLook;
    const { left } = model.time;
    const dayCount = filter.reaches.length;
    this.#addEchoes(samples.count, slots, echoes, model, filter);
    for (let day = 0; day < dayCount; day++) {
      const start = OF_DAY.length * this.offsets.length * day;
      if (this.offsets.length === 1) this.#ofDays[start + OF_DAY.gradient] += perLook * echoes.totals[day];
      else this.#addSlopes(samples, slots, day, start, perLook);
      this.#addTies(filter, day, start, day + 1 < dayCount ? left[day + 1] : 0);
    }
  }

  /** Writes the sums into the cells from `corner` on, and starts afresh. */
  moveInto({ grid, gradient, near, decay, far, lastingShare }: FadingCells, corner: number): void {
    const { offsets } = this;
    const ofSlots = this.#ofSlots;
    const ofDays = this.#ofDays;
    for (let start = corner, from = 0; from < ofDays.length; start += sizeOf(grid)) {
      for (let slot = 0; slot < offsets.length; slot++, from += OF_DAY.length) {
        const at = start + offsets[slot];
        gradient[at] = ofDays[from + OF_DAY.gradient];
        near[at] = Math.sqrt(ofDays[from + OF_DAY.near]);
        far[at] = Math.sqrt(ofDays[from + OF_DAY.far]);
        decay[at] = ofDays[from + OF_DAY.decay] / (ofSlots[OF_SLOT.length * slot + OF_SLOT.decayWeight] || 1);
      }
    }
    for (let slot = 0, from = 0; slot < offsets.length; slot++, from += OF_SLOT.length) {
      lastingShare[corner + offsets[slot]] =
        ofSlots[from + OF_SLOT.lastingShare] / (ofSlots[from + OF_SLOT.pixels] || 1);
    }
    ofSlots.fill(0);
    ofDays.fill(0);
  }

  #addEchoes(count: number, slots: Int32Array, { beliefs, powers }: PixelEchoes, model: PatchModel, filter: DayFilter) {
    const { lasting, fading } = model;
    const sums = this.#ofSlots;
    const weight = 2 / model.scene.pixelsPerLook;
    for (let at = 0; at < sums.length; at += OF_SLOT.length)
      sums[at + OF_SLOT.lasting] = sums[at + OF_SLOT.fading] = sums[at + OF_SLOT.far] = 0;
    for (let pixel = 0; pixel < count; pixel++) {
      if (beliefs[pixel] < 0) continue;
      const at = OF_SLOT.length * slots[pixel];
      const power = powers[pixel];
      sums[at + OF_SLOT.lasting] += weight * power;
      sums[at + OF_SLOT.fading] += weight * fading;
      sums[at + OF_SLOT.far] +=
        (weight * beliefs[pixel] * (power + fading * filter.fadedShare)) / filter.lastingPrecision;
      sums[at + OF_SLOT.decayWeight] += weight * (power + fading);
      sums[at + OF_SLOT.pixels]++;
      sums[at + OF_SLOT.lastingShare] += power / (power + 1 - lasting);
    }
  }

  #addSlopes(
    { im, stride, count }: PatchSamples,
    slots: Int32Array,
    day: number,
    start: number,
    perLook: number,
  ): void {
    const sums = this.#ofDays;
    for (let pixel = 0, at = day * stride; pixel < count; pixel++, at++) {
      sums[start + OF_DAY.length * slots[pixel] + OF_DAY.gradient] += perLook * im[at];
    }
  }

  #addTies({ reaches, ties, says }: DayFilter, day: number, start: number, carried: number): void {
    const ofSlots = this.#ofSlots;
    const sums = this.#ofDays;
    const reach2 = reaches[day] * reaches[day];
    const say2 = says[day] * says[day];
    for (let from = 0, at = start; from < ofSlots.length; from += OF_SLOT.length, at += OF_DAY.length) {
      const lasting = ofSlots[from + OF_SLOT.lasting];
      const fading = ofSlots[from + OF_SLOT.fading];
      sums[at + OF_DAY.near] += reach2 * (lasting + fading);
      sums[at + OF_DAY.decay] += ties[day] * (lasting + carried * fading);
      sums[at + OF_DAY.far] += say2 * ofSlots[from + OF_SLOT.far];
    }
  }
}
