import { throwIfCancelled } from '../../src-shared/cancellation';
import '../../src-shared/aperture/split-band';
import { kernelNamed } from '../../src-shared/estimators/kernel';
import '../../src-shared/estimators/methods';
import { ONE_PIXEL, wholeWindow } from '../../src-shared/numerics/grid';
import '../../src-shared/screens/height-error/estimate-with-heights';
import '../../src-shared/screens/hidden-coherence';
import '../../src-shared/screens/ionosphere/separate-ionosphere';
import { collectGarbage } from '../workers/collect-garbage';
import type { DecodedStore } from './decoded-store';
import { FileSource, type PixelFiles } from './file-source';

export { finishScreens } from '../../src-shared/screens/finish';
export { scoreAgainstTruth } from './score-truth';

/** What every task of one sub-aperture's run is given. */
export interface Pixels {
  runId: string;
  files: PixelFiles;
  loaded?: Float32Array;
  store?: DecodedStore;
}

let latest: { runId: string; source: FileSource } | undefined;

/** Files stay open from one task to the next of the same run. */
function sourceOf({ runId, files, loaded, store }: Pixels): FileSource {
  if (latest?.runId !== runId) {
    latest?.source.close();
    if (latest) collectGarbage();
    latest = { runId, source: new FileSource(files, store) };
  }
  latest.source.loaded = loaded;
  return latest.source;
}

export function loadImage({ pixels, day, into }: { pixels: Pixels; day: number; into: Float32Array }): Promise<void> {
  return sourceOf(pixels).readImagesInto(into, wholeWindow(pixels.files.region), [day]);
}

/** Puts one day's tiles into the store. A pixel of each is enough for that. */
export async function storeTiles({ pixels, day }: { pixels: Pixels; day: number }) {
  const { region } = pixels.files;
  const cell = pixels.store?.tiles.cell ?? region;
  const next = (at: number, origin: number, side: number) => at + side - ((origin + at) % side);
  for (let row = 0; row < region.rows; row = next(row, region.row, cell.rows)) {
    for (let col = 0; col < region.cols; col = next(col, region.col, cell.cols)) {
      await sourceOf(pixels).readImages({ row, col, ...ONE_PIXEL }, [day]);
    }
  }
}

export async function runKernel({ pixels, name, inputs }: { pixels: Pixels; name: string; inputs: unknown[] }) {
  const source = sourceOf(pixels);
  try {
    const outputs = [];
    for (const input of inputs) {
      throwIfCancelled();
      outputs.push(await kernelNamed(name).run(input as never, source));
    }
    return outputs;
  } finally {
    source.loaded = undefined;
  }
}
