import type { Problem } from '../estimators/estimator';
import { atUnitAmplitude, interferogramOf } from '../estimators/fitness/phasors';
import type { PixelSource } from '../estimators/pixel-source';
import { growCell, sizeOf, tilesOf, type Window } from '../numerics/grid';
import { evenSample, indexOfLargest, mean, weightedMean } from '../numerics/statistics';

const WINDOW = { samples: 2 ** 18, leastPixels: 40 * 40, candidates: 32 };
/** A candidate is judged on so many pairs of neighbouring days, in its middle. */
const JUDGED = { pairs: 3, side: 48 };
/** Along so few pixels the screens hardly change. */
const RUN_PIXELS = 8;

/** The share of two images' pixels that have data on both, and their mean coherence along short runs. */
function likenessOf(samples: Float32Array): { covered: number; coherence: number } {
  const images = atUnitAmplitude(samples);
  const length = images.length / 2;
  const phasors = interferogramOf(images.subarray(0, length), images.subarray(length));
  let lengths = 0;
  let count = 0;
  for (let first = 0; first < length; first += 2 * RUN_PIXELS) {
    let sumRe = 0;
    let sumIm = 0;
    for (let at = first; at < Math.min(length, first + 2 * RUN_PIXELS); at += 2) {
      sumRe += phasors[at];
      sumIm += phasors[at + 1];
      if (phasors[at] !== 0 || phasors[at + 1] !== 0) count++;
    }
    lengths += Math.sqrt(sumRe * sumRe + sumIm * sumIm);
  }
  return { covered: (2 * count) / length, coherence: lengths / (count || 1) };
}

function middleOf({ row, col, rows, cols }: Window): Window {
  const [height, width] = [Math.min(rows, JUDGED.side), Math.min(cols, JUDGED.side)];
  return { row: row + ((rows - height) >> 1), col: col + ((cols - width) >> 1), rows: height, cols: width };
}

/** A small part of the scene that has data, and whose coherence is most like the whole's. It needs no screens. */
export async function typicalWindow(pixels: PixelSource, { shape, spacing, days }: Problem): Promise<Window> {
  const leastPixels = Math.max(WINDOW.leastPixels, WINDOW.samples / days.length);
  const { cell } = growCell(shape, spacing, (grid) => sizeOf(grid.cell) >= leastPixels);
  const tiles = tilesOf(shape, cell).filter((tile) => sizeOf(tile) === sizeOf(cell));
  const candidates = [...new Set(evenSample(tiles.length, WINDOW.candidates))].map((index) => tiles[index]);
  const [covers, coherences]: number[][] = [[], []];
  for (const tile of candidates) {
    const pairs = [];
    for (const day of new Set(evenSample(days.length - 1, JUDGED.pairs))) {
      pairs.push(likenessOf(await pixels.readImages(middleOf(tile), [day, day + 1])));
    }
    covers.push(mean(pairs.map(({ covered }) => covered)));
    coherences.push(mean(pairs.map(({ coherence }) => coherence)));
  }
  const usual = weightedMean(coherences, covers);
  return candidates[indexOfLargest(covers.map((covered, at) => covered - Math.abs(coherences[at] - usual)))];
}
