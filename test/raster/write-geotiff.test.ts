import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findRealBand } from '../../src-main/raster/open-raster';
import { writeGeoTiff } from '../../src-main/raster/write-geotiff';
import type { Georeference } from '../../src-shared/geo/georeference-record';
import { sizeOf } from '../../src-shared/numerics/grid';
import { useScratch } from '../support/scratch';
import { hasTool, runTool } from '../support/tools';
import { noise, UTM_GRID, writeRaster } from '../support/write-stack';
import { gdalInfo, translate } from './gdal';
import { cut, firstDifference, readComplex, readReal } from './read-all';

const scratch = useScratch();
const small = { rows: 3, cols: 4 };

test('a compressed mask reads back unchanged, and is small', async () => {
  const [path, shape] = [join(scratch(), 'mask.tif'), { rows: 700, cols: 2000 }];
  const mask = new Float32Array(sizeOf(shape)).fill(1, 600_100, 640_000).fill(NaN, -5);
  const scratchRows = new Float32Array(mask.length);
  await writeGeoTiff(path, { shape, sampleType: 'float32', isCompressed: true }, ({ row, rows, cols }) => {
    scratchRows.set(mask.subarray(row * cols, (row + rows) * cols));
    return scratchRows.subarray(0, rows * cols);
  });
  expect(firstDifference(await readReal(path), mask)).toBe(-1);
  expect(readFileSync(path).length).toBeLessThan(mask.byteLength / 100);
});

test('any window of any written raster reads back unchanged', async () => {
  const path = join(scratch(), 'raster.tif');
  const share = fc.double({ min: 0, max: 0.999, noNaN: true });
  const cases = fc.record({
    shape: fc.record({ rows: fc.integer({ min: 1, max: 40 }), cols: fc.integer({ min: 1, max: 3000 }) }),
    isComplex: fc.boolean(),
    bigTiff: fc.boolean(),
    shares: fc.tuple(share, share, share, share),
  });
  const pool = noise(2 * 40 * 3000);
  await fc.assert(
    fc.asyncProperty(cases, async ({ shape, isComplex, bigTiff, shares }) => {
      const samples = pool.subarray(0, (isComplex ? 2 : 1) * sizeOf(shape));
      await writeRaster(path, shape, samples, { bigTiff });
      const [row, col] = [Math.floor(shares[0] * shape.rows), Math.floor(shares[1] * shape.cols)];
      const window = {
        row,
        col,
        rows: 1 + Math.floor(shares[2] * (shape.rows - row)),
        cols: 1 + Math.floor(shares[3] * (shape.cols - col)),
      };
      expect(
        firstDifference(await (isComplex ? readComplex : readReal)(path, window), cut(samples, shape, window)),
      ).toBe(-1);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a write that fails keeps the earlier file and leaves nothing behind', async () => {
  const folder = scratch();
  const path = join(folder, 'map.tif');
  await writeRaster(path, small, noise(12));
  const failing = writeGeoTiff(path, { shape: small, sampleType: 'float32' }, () =>
    Promise.reject(new Error('no rows')),
  );
  await expect(failing).rejects.toThrow('no rows');
  expect(readdirSync(folder)).toEqual(['map.tif']);
  expect(await readReal(path)).toEqual(noise(12));
});

describe.skipIf(!hasTool('gdalinfo'))('GDAL', () => {
  test.each([
    { width: 1, bigTiff: false },
    { width: 2, bigTiff: true },
  ])('reads the samples of a file of many strips: %o', async ({ width, ...settings }) => {
    const folder = scratch();
    const shape = { rows: 1100, cols: 1000 / width };
    const samples = Float32Array.from({ length: 1_100_000 }, (_, at) => at % 1013);
    await writeRaster(join(folder, 'ours.tif'), shape, samples, settings);
    const bytes = readFileSync(translate(join(folder, 'ours.tif'), join(folder, 'theirs.bin'), '-of ENVI'));
    expect(bytes.equals(Buffer.from(samples.buffer))).toBe(true);
  });

  test('reads the unit, description, nodata and metadata', async () => {
    const path = join(scratch(), 'map.tif');
    const metadata = { REFERENCE: 'mean', NOTE: 'Zürich <"a" &amp; b>' };
    await writeRaster(path, small, noise(12), {
      georeference: UTM_GRID,
      metadata,
      unit: 'mm',
      description: 'Delay & more',
    });
    const info = gdalInfo(path);
    expect(info.metadata['']).toMatchObject(metadata);
    expect(info.bands[0]).toMatchObject({
      unit: 'mm',
      description: 'Delay & more',
      noDataValue: 'NaN',
      type: 'Float32',
    });
    expect(info.geoTransform).toEqual(UTM_GRID.transform);
    expect(info.coordinateSystem.wkt).toContain('UTM zone 33N');
  });

  test('finds no georeference where none was given', async () => {
    const path = join(scratch(), 'map.tif');
    await writeRaster(path, small, noise(12));
    const { geoTransform, coordinateSystem, gcps } = gdalInfo(path);
    expect([geoTransform, coordinateSystem, gcps]).toEqual([undefined, undefined, undefined]);
  });

  test('reads a rotated grid, and control points', async () => {
    const path = join(scratch(), 'map.tif');
    const rotated: Georeference = { transform: [10, 0.5, 0.25, 50, 0.125, 0.5], epsg: 4326 };
    await writeRaster(path, small, noise(12), { georeference: rotated });
    expect(gdalInfo(path).geoTransform).toEqual(rotated.transform);
    const controlPoints = [0, 1, 2].map((at) => ({ line: at, pixel: at * at, x: 10 + at, y: 50 - at, z: 0 }));
    await writeRaster(path, small, noise(12), { georeference: { controlPoints, epsg: 4326 } });
    expect(gdalInfo(path).gcps).toMatchObject({
      gcpList: controlPoints,
      coordinateSystem: { wkt: expect.stringContaining('WGS 84') },
    });
  });

  test.each(['custom.tif', 'custom.bin'])('finds the CRS without an EPSG code that came from %s', async (name) => {
    const folder = scratch();
    const [plain, custom, map] = ['plain.tif', name, 'map.tif'].map((file) => join(folder, file));
    const crs = '+proj=tmerc +lon_0=13.5 +k=0.9999 +x_0=200000 +datum=WGS84';
    await writeRaster(plain, small, noise(12), { georeference: UTM_GRID });
    runTool('gdal_translate', ['-q', '-of', name.endsWith('.tif') ? 'GTiff' : 'ENVI', '-a_srs', crs, plain, custom]);
    await writeRaster(map, small, noise(12), { georeference: (await findRealBand(custom)).georeference });
    expect(runTool('gdalsrsinfo', ['-o', 'proj4', map])).toMatch(/tmerc.*lon_0=13\.5 \+k=0\.9999 \+x_0=200000/);
  });
});
