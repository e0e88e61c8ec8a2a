import { bandsOf, blocksOf } from '../../estimators/blocks';
import { dayCountOf, type DayScreens } from '../../estimators/day-screens';
import type { Engine, Stage } from '../../estimators/estimator';
import { defineKernel } from '../../estimators/kernel';
import type { PixelSource } from '../../estimators/pixel-source';
import { forEachCell, pixelsOf, sizeOf, type CellGrid, type Window } from '../../numerics/grid';
import { resampler } from '../../numerics/resample';
import { planeOf, sharedFloats } from '../../numerics/shared-arrays';
import { indicesUpTo } from '../../numerics/statistics';
import { pairSamples, turnBack } from '../turn-back';
import type { Band, BandAxis } from './band';
import { pairLinker, pairsToLink, SUMS_PER_PAIR, type DayPair } from './link-pairs';
import { keepSubBand } from './sub-bands';

/** A plane a day. Each cell's phases share an unknown one, and its weights are 0 where it has no data. */
export interface BandPhases {
  phaseRad: Float32Array;
  weights: Float32Array;
}

export interface Measuring {
  band: Band;
  screens: DayScreens;
  grid: CellGrid;
}

const MOST_COHERENCE2 = 0.95;

/** The band's pixels whose centres lie in a window of the main band's. */
function bandWindow({ shape, rows, cols }: Band, main: Window): Window {
  const firstFrom = (edge: number, { start, step }: BandAxis, count: number) =>
    Math.max(0, Math.min(count, Math.ceil((edge - start) / step - 0.5)));
  const [row, col] = [firstFrom(main.row, rows, shape.rows), firstFrom(main.col, cols, shape.cols)];
  const ends = [firstFrom(main.row + main.rows, rows, shape.rows), firstFrom(main.col + main.cols, cols, shape.cols)];
  return { row, col, rows: ends[0] - row, cols: ends[1] - col };
}

function screensOver({ band: { rows, cols }, screens }: Measuring, window: Window): Float32Array[] {
  const place = { row: rows.start + window.row * rows.step, col: cols.start + window.col * cols.step };
  // Half a pixel short, so that rounding cannot add one.
  const extent = { rows: (window.rows - 0.5) * rows.step, cols: (window.cols - 0.5) * cols.step };
  const isAligned = rows.step === 1 && cols.step === 1;
  const main = isAligned
    ? { ...window, row: Math.round(place.row), col: Math.round(place.col) }
    : { ...place, ...extent };
  const sample = resampler(screens.grid, screens.surface, main, { rows: rows.step, cols: cols.step });
  return indicesUpTo(dayCountOf(screens)).map((day) => sample(planeOf(screens.phaseRad, day, sizeOf(screens.grid))));
}

/** A pixel of an interferogram counts by its signal over its noise. */
function weighByCoherence(samples: Float32Array, coherence: Float32Array): void {
  for (let pixel = 0; pixel < coherence.length; pixel++) {
    const coherence2 = Math.min(MOST_COHERENCE2, coherence[pixel] ** 2) || 0;
    const weight = coherence2 / (1 - coherence2);
    samples[2 * pixel] *= weight;
    samples[2 * pixel + 1] *= weight;
  }
}

/** Gives a function for each pair's `second x conj(first)` over the window, with the screens taken out. */
async function productsOver(measuring: Measuring, pairs: DayPair[], window: Window, pixels: PixelSource) {
  const { band } = measuring;
  const screensRad = screensOver(measuring, window);
  if (band.pairs) {
    return async (pair: number) => {
      const [first, second] = [screensRad[pairs[pair].first], screensRad[pairs[pair].second]];
      const { phaseRad, coherence } = await pixels.readPair(pair, window);
      const samples = pairSamples(phaseRad, (pixel) => band.ratio * (second[pixel] - first[pixel]));
      if (coherence) weighByCoherence(samples, coherence);
      return samples;
    };
  }
  const images = await pixels.readImages(window);
  if (band.subBand) keepSubBand(images, window.cols, band.subBand);
  const days = screensRad.map((_, day) => planeOf(images, day, 2 * sizeOf(window)));
  days.forEach((samples, day) => turnBack(samples, window, screensRad[day], band.ratio));
  const products = new Float32Array(2 * sizeOf(window));
  return async (pair: number) => {
    const [first, second] = [days[pairs[pair].first], days[pairs[pair].second]];
    for (let at = 0; at < products.length; at += 2) {
      products[at] = second[at] * first[at] + second[at + 1] * first[at + 1];
      products[at + 1] = second[at + 1] * first[at] - second[at] * first[at + 1];
    }
    return products;
  };
}

function addProducts(products: Float32Array, window: Window, cell: Window, sums: Float64Array, to: number): void {
  let [re, im, moduli, powers] = [0, 0, 0, 0];
  for (
    let row = Math.max(cell.row, window.row);
    row < Math.min(cell.row + cell.rows, window.row + window.rows);
    row++
  ) {
    const start = 2 * ((row - window.row) * window.cols + cell.col - window.col);
    for (let at = start; at < start + 2 * cell.cols; at += 2) {
      const power = products[at] ** 2 + products[at + 1] ** 2;
      re += products[at];
      im += products[at + 1];
      moduli += Math.sqrt(power);
      powers += power;
    }
  }
  sums[to] += re;
  sums[to + 1] += im;
  sums[to + 2] += moduli;
  sums[to + 3] += powers;
}

/** Each cell's sums over every pair's products, as `pairLinker` takes them. */
export async function sumPairs(task: Measuring & { cells: Window }, pairs: DayPair[], pixels: PixelSource) {
  const { band, screens, grid, cells } = task;
  const whole = bandWindow(band, pixelsOf(grid, cells));
  const own: { index: number; window: Window; sums: Float64Array }[] = [];
  if (sizeOf(whole) === 0) return own;
  forEachCell(grid, cells, (index, main) =>
    own.push({ index, window: bandWindow(band, main), sums: new Float64Array(SUMS_PER_PAIR * pairs.length) }),
  );
  for (const window of bandsOf(whole, dayCountOf(screens))) {
    const productsOf = await productsOver(task, pairs, window, pixels);
    for (let pair = 0; pair < pairs.length; pair++) {
      const products = await productsOf(pair);
      for (const cell of own) addProducts(products, window, cell.window, cell.sums, SUMS_PER_PAIR * pair);
    }
  }
  return own;
}

const bandKernel = defineKernel('band-phases', async (task: Measuring & BandPhases & { cells: Window }, pixels) => {
  const { band, screens, grid } = task;
  const dayCount = dayCountOf(screens);
  const pairs = band.pairs ?? pairsToLink(dayCount);
  const link = pairLinker(pairs, dayCount);
  for (const { index, sums } of await sumPairs(task, pairs, pixels)) {
    const { phasesRad, weights } = link(sums);
    for (let day = 0, at = index; day < dayCount; day++, at += sizeOf(grid)) {
      task.phaseRad[at] = phasesRad[day];
      task.weights[at] = weights[day];
    }
  }
});

/** What is left in a band's pixels, cell by cell, once the main band's screens are taken out as troposphere. */
export async function measureBand(engine: Engine, measuring: Measuring, stage: Stage): Promise<BandPhases> {
  const dayCount = dayCountOf(measuring.screens);
  const length = dayCount * sizeOf(measuring.grid);
  const phases = { phaseRad: sharedFloats(length), weights: sharedFloats(length) };
  const tasks = blocksOf(measuring.grid, dayCount, engine.chunk).map((cells) => ({ ...measuring, ...phases, cells }));
  await engine.map(bandKernel, tasks, stage);
  return phases;
}
