import { cellIndexOf, type Window } from '../../../numerics/grid';
import { DayFilter } from './day-filter';
import { PatchCells, type FadingCells } from './patch-cells';
import { PatchModel, type SceneModel } from './patch-model';
import { measurePatch, newMoments, strideFor, type PatchSamples } from './patch-samples';
import { weighPixels } from './weigh-pixels';

/** Below this share of the power, a fading part has no time worth reporting. */
const NOTABLE_FADING = 0.05;

/** Splits pixels by the days on which they have data. */
function groupsOf({ re, im, stride, count }: PatchSamples, dayCount: number): number[][] {
  const groups = new Map<string, number[]>();
  for (let pixel = 0; pixel < count; pixel++) {
    let missing = '';
    for (let day = 0, at = pixel; day < dayCount; day++, at += stride) if (!re[at] && !im[at]) missing += `${day} `;
    if (!groups.get(missing)?.push(pixel)) groups.set(missing, [pixel]);
  }
  return [...groups.values()];
}

function pick({ re, im, stride }: PatchSamples, pixels: number[], dayCount: number): PatchSamples {
  const length = strideFor(pixels.length);
  const [ownRe, ownIm] = [re, im].map((values) => {
    const picked = new Float32Array(dayCount * length);
    for (let day = 0; day < dayCount; day++) {
      pixels.forEach((pixel, index) => (picked[day * length + index] = values[day * stride + pixel]));
    }
    return picked;
  });
  return { re: ownRe, im: ownIm, stride: length, count: pixels.length };
}

/** Fits one patch after another, and writes what each says of its cells. */
export class PatchObserver {
  /** Per day, over the patches: the sum of the evidence on its quality, and of that times the quality shown. */
  readonly evidence: number[];
  readonly shown: number[];
  readonly #model: PatchModel;
  readonly #filter: DayFilter;
  readonly #layouts = new Map<number, PatchCells>();

  constructor(
    readonly cells: FadingCells,
    readonly scene: SceneModel,
  ) {
    const dayCount = scene.qualities.length;
    this.#model = new PatchModel(scene, newMoments(dayCount));
    this.#filter = new DayFilter(dayCount);
    [this.evidence, this.shown] = [0, 1].map(() => scene.qualities.map(() => 0));
  }

  /** `window` holds the samples' pixels, which it uses up. */
  observe(samples: PatchSamples, window: Window): void {
    const model = this.#model;
    const { counts } = model.moments;
    const { grid, fadingDays } = this.cells;
    const patch = this.#cellsUnder(window);
    const corner = cellIndexOf(grid, window);
    measurePatch(samples, this.scene.qualities, model.moments);
    const used = this.#markData(samples, patch, corner);
    const isCoherent = used > 0 && model.fit();
    const timeDays = isCoherent && model.fading > NOTABLE_FADING ? model.time.days : NaN;
    for (let slot = 0; slot < patch.offsets.length; slot++) fadingDays[corner + patch.offsets[slot]] = timeDays;
    if (!isCoherent) return;

    if (this.#addEvidence(used)) this.#addGroup(samples, counts, patch.slots, patch);
    else this.#addEachGroup(samples, patch);
    patch.moveInto(this.cells, corner);
  }

  #cellsUnder(window: Window): PatchCells {
    const { grid } = this.cells;
    const key =
      ((window.row % grid.cell.rows) * (grid.image.rows + 1) + window.rows) * (grid.image.cols + 1) + window.cols;
    const cells = this.#layouts.get(key) ?? new PatchCells(grid, window, this.evidence.length);
    this.#layouts.set(key, cells);
    return cells;
  }

  /** Gives the number of pixels with data. */
  #markData({ re, im, stride, count }: PatchSamples, { slots, offsets }: PatchCells, corner: number): number {
    const { hasData } = this.cells;
    let used = 0;
    for (let pixel = 0; pixel < count; pixel++) {
      let at = pixel;
      while (at < re.length && re[at] === 0 && im[at] === 0) at += stride;
      if (at < re.length) used += hasData[corner + offsets[slots[pixel]]] = 1;
    }
    return used;
  }

  /** Gives whether all the pixels in use have data on the same days. */
  #addEvidence(used: number): boolean {
    const { evidence, shown, moments } = this.#model;
    let areAlike = true;
    for (let day = 0; day < evidence.length; day++) {
      this.evidence[day] += evidence[day];
      this.shown[day] += evidence[day] * shown[day];
      areAlike &&= moments.counts[day] === used || moments.counts[day] === 0;
    }
    return areAlike;
  }

  #addEachGroup(samples: PatchSamples, patch: PatchCells): void {
    const { counts } = this.#model.moments;
    for (const pixels of groupsOf(samples, counts.length)) {
      const group = pick(samples, pixels, counts.length);
      const has = counts.map(
        (_, day) => Math.abs(group.re[day * group.stride]) + Math.abs(group.im[day * group.stride]),
      );
      this.#addGroup(
        group,
        has,
        Int32Array.from(pixels, (pixel) => patch.slots[pixel]),
        patch,
      );
    }
  }

  #addGroup(samples: PatchSamples, counts: Float32Array, slots: Int32Array, patch: PatchCells): void {
    const model = this.#model;
    const filter = this.#filter;
    filter.prepare(model, counts);
    if (filter.dayCount > 1) patch.add(samples, slots, weighPixels(samples, filter, model.lasting), model, filter);
  }
}
