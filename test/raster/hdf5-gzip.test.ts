import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { withByteFile } from '../../src-main/raster/storage/byte-file';
import { openHdf5Band } from '../../src-main/raster/storage/hdf5';
import { withHdf5File } from '../../src-main/raster/storage/hdf5-file';
import { gzipChunkReader } from '../../src-main/raster/storage/hdf5-gzip';
import { useScratch } from '../support/scratch';
import { hasPython, runPython } from '../support/tools';

const scratch = useScratch();
const [ROWS, COLS] = [41, 53];

/** Chunks so small that their tree has two levels, and attributes that spill into a second block of the header. */
const WRITE = `
import sys, h5py, numpy as np
real = np.arange(${ROWS} * ${COLS}, dtype='f4').reshape(${ROWS}, ${COLS})
gzip = dict(chunks=(4, 6), compression='gzip')
for name, options in dict(usual={}, newest=dict(libver='latest'), block=dict(userblock_size=512)).items():
    with h5py.File(f'{sys.argv[1]}/{name}.h5', 'w', **options) as file:
        file.create_dataset('plain', data=real, **gzip).attrs.update({f'note{at}': at for at in range(40)})
        file.create_dataset('ordered', data=real, track_order=True, track_times=True, **gzip)
        file.create_dataset('complex', data=(real - 1j * real).astype('c8'), shuffle=True, **gzip)
        file.create_dataset('short', data=real.astype('i2'), shuffle=True, **gzip)
        file.create_dataset('pile', data=[0 * real] * 3 + [real, -real], chunks=(2, 4, 6), compression='gzip', shuffle=True)
        file.create_dataset('swapped', data=real.astype('>f4'), **gzip)
        file.create_dataset('summed', data=real, fletcher32=True, **gzip)
        file.create_dataset('sparse', (${ROWS}, ${COLS}), 'f4', fillvalue=7, **gzip)[:4] = real[:4]
        if name == 'usual':
            print(file['plain'].id.get_chunk_info(0).byte_offset)
`;

async function readAll(path: string, dataset: string): Promise<number[]> {
  const band = await openHdf5Band(path, dataset, dataset === 'pile' ? 3 : undefined);
  const samples = new Float32Array((dataset === 'complex' ? 2 : 1) * ROWS * COLS);
  try {
    band.read({ row: 0, col: 0, rows: ROWS, cols: COLS }, samples);
  } finally {
    band.close();
  }
  return [...samples].map((value) => value + 0);
}

describe.skipIf(!hasPython('h5py', 'numpy'))('gzipped HDF5', () => {
  const pathOf = (name: string) => join(folder, `${name}.h5`);
  let [folder, firstChunkAt] = ['', 0];
  beforeAll(() => {
    folder = scratch();
    firstChunkAt = Number(runPython(WRITE, folder));
  });

  it.each([
    ...['plain', 'ordered', 'complex', 'short', 'pile', 'sparse'].map((dataset) => ['usual', dataset, true] as const),
    ...['swapped', 'summed'].map((dataset) => ['usual', dataset, false] as const),
    ...['newest', 'block'].map((file) => [file, 'complex', false] as const),
  ])('reads the %s file’s %s dataset (by our own index: %s)', async (name, dataset, isOurs) => {
    const expected = Array.from({ length: ROWS * COLS }, (_, at) => (dataset === 'sparse' && at >= 4 * COLS ? 7 : at));
    expect(await readAll(pathOf(name), dataset)).toEqual(
      expected.flatMap((re) => (dataset === 'complex' ? [re, 0 - re] : re)),
    );
    const chunk = await withHdf5File(pathOf(name), (file) =>
      withByteFile(file.path, (bytes) =>
        gzipChunkReader(file, bytes, dataset)?.(dataset === 'pile' ? [4, 40, 48] : [0, 48]),
      ),
    );
    expect(chunk !== undefined).toBe(isOurs);
  });

  it('reports a damaged chunk', async () => {
    writeFileSync(pathOf('damaged'), readFileSync(pathOf('usual')).fill(1, firstChunkAt + 9, firstChunkAt + 15));
    await expect(readAll(pathOf('damaged'), 'plain')).rejects.toThrow('its HDF5 data is damaged');
  });
});
