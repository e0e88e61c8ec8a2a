import { linkSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openImage } from '../src-main/stack/open-image';
import { openStack } from '../src-main/stack/open-stack';
import { sizeOf, tilesOf } from '../src-shared/numerics/grid';
import { translate } from '../test/raster/gdal';
import { daysFrom, noise, UTM_GRID, writeRaster } from '../test/support/write-stack';
import { startTable } from './table';
import { warmFiles } from './timed-estimate';

const SHAPE = { rows: 1024, cols: 4096 };
const DAYS = 8;
const WINDOW_ROWS = 32;
const STORAGES = {
  Uncompressed: '',
  'Big-endian': '-co ENDIANNESS=BIG',
  'Deflate tiles': '-co COMPRESS=DEFLATE -co TILED=YES',
  'ZSTD tiles': '-co COMPRESS=ZSTD -co TILED=YES',
  'LZW strips': '-co COMPRESS=LZW',
};

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Reads and decodes every image on one thread, and does nothing with it. */
export async function readingSeconds(folder: string): Promise<number> {
  warmFiles(folder);
  const stack = await openStack(folder);
  const windows = tilesOf(stack.shape, { rows: WINDOW_ROWS, cols: stack.shape.cols });
  const samples = new Float32Array(2 * sizeOf(windows[0]));
  return secondsOf(async () => {
    for (const image of stack.images) {
      const raster = await openImage(stack, image);
      for (const window of windows) await raster.read(window, samples.subarray(0, 2 * sizeOf(window)));
      raster.close();
    }
  });
}

export async function benchReading(): Promise<void> {
  const root = mkdtempSync(join(tmpdir(), 'stillair-reading-'));
  function folderOfCopies(source: string, names: string[]): string {
    const folder = mkdtempSync(join(root, 'stack-'));
    for (const name of names) linkSync(source, join(folder, `${name}.tif`));
    return folder;
  }
  try {
    const source = join(root, 'source.tif');
    await writeRaster(source, SHAPE, noise(2 * sizeOf(SHAPE)), { georeference: UTM_GRID });
    const row = startTable('Reading CFloat32 GeoTIFFs on one thread', ['Storage', 'MB/s']);
    for (const [name, flags] of Object.entries(STORAGES)) {
      const folder = folderOfCopies(translate(source, join(root, `${name}.tif`), flags), daysFrom(DAYS));
      row(name, Math.round((8e-6 * sizeOf(SHAPE) * DAYS) / (await readingSeconds(folder))));
    }
    const cells = daysFrom(100).flatMap((day) => Array.from({ length: 32 }, (_, id) => `${day}_s${id + 1}`));
    const many = folderOfCopies(source, cells);
    console.log(
      `\nOpening 100 days x 32 sub-apertures takes ${(await secondsOf(() => openStack(many))).toFixed(1)} s.`,
    );
  } finally {
    rmSync(root, { recursive: true });
  }
}
