import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { ByteFile } from '../src-main/raster/storage/byte-file';
import { TiffDirectory } from '../src-main/raster/tiff/directory';
import { readTiffLayout } from '../src-main/raster/tiff/layout';
import { translate } from '../test/raster/gdal';
import { runPython } from '../test/support/tools';
import { blindStack, copySettings, FINE_GRID, imagesIn, madeOnce } from './stacks';
import { startTable } from './table';
import { medianOfRounds, timeEstimate, warmFiles } from './timed-estimate';

const SIDE = 4000;

/** As NISAR stores a GSLC: chunks of 512 x 512, shuffled and gzipped. */
const WRITE_GSLC = `
import os, subprocess, sys, tempfile
import h5py, numpy as np
source, folder, side = sys.argv[1], sys.argv[2], int(sys.argv[3])
day = os.path.basename(source)[:8]
with tempfile.TemporaryDirectory() as scratch, h5py.File(f'{folder}/{day}.h5', 'w') as file:
    subprocess.run(['gdal_translate', '-q', '-of', 'ENVI', source, scratch + '/raw'], check=True)
    samples = np.fromfile(scratch + '/raw', np.complex64).reshape(side, side)
    file['science/LSAR/identification/zeroDopplerStartTime'] = np.bytes_(f'{day[:4]}-{day[4:6]}-{day[6:]}T12:00:00')
    group = file.create_group('science/LSAR/GSLC/grids/frequencyA')
    group.create_dataset('HH', data=samples, chunks=(512, 512), compression='gzip', compression_opts=1, shuffle=True)
    group['xCoordinates'], group['yCoordinates'] = 5e5 + 10.0 * np.arange(side), 5e6 - 10.0 * np.arange(side)
    group['centerFrequency'], group['projection'] = 1.27e9, np.uint32(32633)
`;

const LIST_CHUNKS = `
import json, sys, h5py
dataset = h5py.File(sys.argv[1])['science/LSAR/GSLC/grids/frequencyA/HH'].id
chunks = map(dataset.get_chunk_info, range(dataset.get_num_chunks()))
print(json.dumps([[chunk.byte_offset, chunk.size] for chunk in chunks]))
`;

type Place = [offset: number, length: number];

async function placesIn(file: ByteFile): Promise<Place[]> {
  if (file.path.endsWith('.h5')) return JSON.parse(runPython(LIST_CHUNKS, file.path));
  const { offsets, byteCounts } = readTiffLayout(await TiffDirectory.read(file));
  return Array.from(offsets, (offset, at) => [offset, byteCounts[at]]);
}

/** Reads every compressed chunk and inflates it with Node's zlib, on one thread. */
async function inflatingSeconds(folder: string): Promise<number> {
  warmFiles(folder);
  let milliseconds = 0;
  for (const name of readdirSync(folder).filter((name) => /\.(tif|h5)$/.test(name))) {
    const file = new ByteFile(join(folder, name));
    const places = await placesIn(file);
    const start = performance.now();
    for (const place of places) inflateSync(file.read(...place), { chunkSize: 2 ** 21 + 1 });
    milliseconds += performance.now() - start;
    file.close();
  }
  return milliseconds / 1000;
}

export async function benchCompressed(): Promise<void> {
  const source = await blindStack('to-compress', { ...FINE_GRID, shape: { rows: SIDE, cols: SIDE } });
  const convert = (name: string, write: (image: string, folder: string) => unknown) =>
    madeOnce(name, (folder) => {
      for (const image of imagesIn(source)) write(image, folder);
      copySettings(source, folder);
    });
  const stacks = {
    'Deflate GeoTIFF': await convert('deflate', (image, folder) =>
      translate(join(source, image), join(folder, image), '-co COMPRESS=DEFLATE -co TILED=YES'),
    ),
    'gzip HDF5': await convert('gslc', (image, folder) =>
      runPython(WRITE_GSLC, join(source, image), folder, String(SIDE)),
    ),
  };
  const headings = ['Storage', 'Inflating, s', 'Estimate, s', 'With --looks 8x8, s'];
  const row = startTable(`Compressed, ${SIDE} x ${SIDE}, 10 days`, headings);
  for (const [name, stack] of Object.entries(stacks)) {
    const [inflating, ...runs] = await medianOfRounds(3, async () => [
      await inflatingSeconds(stack),
      timeEstimate({ stack }).seconds,
      timeEstimate({ stack, flags: ['--looks', '8x8'] }).seconds,
    ]);
    row(name, inflating.toFixed(2), ...runs.map((run) => `${run.toFixed(2)} (${(run / inflating).toFixed(2)} x)`));
  }
}
