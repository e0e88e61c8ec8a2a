import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { runEstimate } from '../../src-main/estimate/estimate';
import { openComplexRaster, openRealRaster } from '../../src-main/raster/open-raster';
import { openLocator } from '../../src-main/stack/locate';
import { filesOf } from '../../src-main/stack/open-image';
import { openLayer } from '../../src-main/stack/open-layer';
import { openStack } from '../../src-main/stack/open-stack';
import { estimateSettingsSchema } from '../../src-shared/model/settings';
import { sizeOf } from '../../src-shared/numerics/grid';
import { seededRandom } from '../../src-shared/numerics/random';
import { translate, writeEnvi } from '../raster/gdal';
import { cut, firstDifference, readAndClose } from '../raster/read-all';
import { CLI } from '../support/brief-node';
import { useScratch } from '../support/scratch';
import { hasPython, hasTool, runTool } from '../support/tools';
import { warmContext } from '../support/warm-pool';
import { conjugateOf, daysFrom } from '../support/write-stack';
import { readStack, writeProcessorForms } from './forms';

const root = useScratch()();
const shape = { rows: 40, cols: 60 };
const days = daysFrom(3);
const length = 2 * sizeOf(shape);
const WAVELENGTH_M = 299_792_458 / 1270e6;
const SIMULATED_PHASE = join(root, 'unflattened/20240301_{day}.sim_unw');

/** A steady scene under smooth screens, in whole numbers that every sample type holds exactly. */
function makeSamples(): Float32Array {
  const random = seededRandom(3);
  const samples = new Float32Array(days.length * length);
  for (let pixel = 0; pixel < sizeOf(shape); pixel++) {
    const [amplitude, sceneRad] = [200 + 1500 * random.uniform(), 7 * random.uniform()];
    days.forEach((_, day) => {
      const phaseRad =
        sceneRad + Math.sin(day + (pixel % shape.cols) / 20 + (day * pixel) / 2000) + 0.1 * random.normal();
      samples.set(
        [Math.cos(phaseRad), Math.sin(phaseRad)].map((part) => Math.round(amplitude * part)),
        day * length + 2 * pixel,
      );
    });
  }
  return samples;
}

const samples = makeSamples();
const samplesOf = (day: number) => samples.subarray(day * length, (day + 1) * length);

function writeGdalForms(): void {
  const place = '-a_srs EPSG:32633 -a_ullr 500000 5000000 506000 4992000';
  const into = (form: string, name: string) => {
    mkdirSync(join(root, form), { recursive: true });
    return join(root, form, name);
  };
  const parts = days.flatMap((day, at) => {
    const complex = writeEnvi(root, `complex-${day}`, shape, samplesOf(at), true);
    const twoBands = writeEnvi(root, `parts-${day}`, shape, samplesOf(at));
    const geoTiff = translate(complex, into('geotiff', `${day}.tif`), place);
    translate(geoTiff, into('envi', `${day}.dat`), '-of ENVI');
    translate(complex, into('isce-xml', `${day}.slc`), '-of ISCE');
    translate(geoTiff, into('vrt', `${day}.vrt`), '-of VRT');
    const suffix = `HH_${at ? `sec${at}` : 'ref'}_0${at + 1}Mar2024`;
    return ['i', 'q'].map((part, band) => {
      const path = translate(twoBands, into('separate', `${part}_${suffix}.tif`), `-b ${band + 1}`);
      return `<VRTRasterBand dataType="Float32"><Description>${part}_${suffix}</Description>
        <SimpleSource><SourceFilename>${path}</SourceFilename></SimpleSource></VRTRasterBand>`;
    });
  });
  writeFileSync(
    join(root, 'named.vrt'),
    `<VRTDataset rasterXSize="60" rasterYSize="40">${parts.join('')}</VRTDataset>`,
  );
  translate(join(root, 'named.vrt'), into('described', 'stack.tif'), '-co INTERLEAVE=BAND -co ENDIANNESS=BIG');
}

const FORMS = {
  geotiff: 'GeoTIFF',
  separate: 'GeoTIFF',
  described: 'GeoTIFF',
  envi: 'ENVI',
  'isce-xml': 'ISCE2',
  vrt: 'VRT',
  snap: 'GeoTIFF',
  'snap/ALOS_01Mar2024_Stack.tif': 'GeoTIFF',
  dimap: 'BEAM-DIMAP',
  'dimap/stack.dim': 'BEAM-DIMAP',
  'dimap/stack.data': 'BEAM-DIMAP',
  isce: 'VRT',
  'isce/merged/SLC': 'VRT',
  bursts: 'VRT',
  gamma: 'GAMMA',
  uavsar: 'UAVSAR',
  gslc: 'NISAR',
  rslc: 'NISAR',
};

describe.skipIf(!hasTool('gdal_translate') || !hasPython('numpy', 'h5py'))('one stack in every form', () => {
  beforeAll(() => {
    writeProcessorForms(root, shape, samples);
    writeGdalForms();
  });
  const open = (form: string, options = {}) => openStack(join(root, form), options);

  test.each(Object.entries(FORMS))('%s gives the same pixels', async (form, format) => {
    const stack = await open(form);
    expect(stack).toMatchObject({ faults: [], formats: [format], shape, days, subapertures: ['1'] });
    expect(firstDifference(await readStack(stack), conjugateOf(samples))).toBe(-1);
    const window = { row: 17, col: 9, rows: 20, cols: 33 };
    const expected = Float32Array.from(days.flatMap((_, day) => [...cut(samplesOf(day), shape, window)]));
    expect(firstDifference(await readStack(stack, window), conjugateOf(expected))).toBe(-1);
  });

  test('each form gives the same maps', async () => {
    const context = warmContext();
    async function estimate(form: string, outFolder: string) {
      const { wavelengthM = WAVELENGTH_M, spacing = { rowM: 200, colM: 100 } } = await open(form);
      const stack = await openStack(join(root, form), { wavelengthM, spacing });
      await runEstimate(
        { stack, scatterers: [], settings: estimateSettingsSchema.parse({ method: 'svd' }), outFolder },
        context,
      );
    }
    function estimateByCommand(form: string, out: string) {
      const flattening = ['--geometric-phase', SIMULATED_PHASE, '--geometric-phase-of', 'interferogram'];
      const radar = ['--wavelength', String(WAVELENGTH_M), '--spacing', '200,100'];
      const command = ['estimate', join(root, form), '--method', 'svd', '--threads', '1', '--out', out];
      runTool(process.execPath, [...CLI, ...command, ...flattening, ...radar]);
    }
    const mapsOf = async (form: string) => {
      const out = join(root, 'results', form);
      await (form === 'unflattened' ? estimateByCommand : estimate)(form, out);
      const { maps } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'));
      const read = async ({ aps }: { aps: string }) => [
        ...(await readAndClose(await openRealRaster(join(out, aps)), 1)),
      ];
      return (await Promise.all(maps.map(read))).flat() as number[];
    };
    const [first, ...others] = Object.keys(FORMS).filter((form) => !form.includes('/'));
    const expectedMm = await mapsOf(first);
    expect(expectedMm).toHaveLength(days.length * sizeOf(shape));
    expect(Math.max(...expectedMm)).toBeGreaterThan(10);
    for (const form of [...others, 'unflattened']) {
      const mapsMm = await mapsOf(form);
      expect(Math.max(...expectedMm.map((mm, at) => Math.abs(mm - mapsMm[at]))), form).toBeLessThan(1e-3);
    }
  });

  test.each([
    ['snap/ALOS_01Mar2024_Stack.tif', '-b 1 -b 2 -co INTERLEAVE=BIP'],
    ['isce/merged/SLC/20240301/20240301.slc.full.vrt', ''],
    ['bursts/SLC/20240301/20240301.slc.full.vrt', ''],
  ])('GDAL reads %s as the same first image', (file, flags) => {
    const bytes = readFileSync(translate(join(root, file), join(root, 'check.bin'), `-of ENVI ${flags}`));
    expect(firstDifference(new Float32Array(new Uint8Array(bytes).buffer), samplesOf(0))).toBe(-1);
  });

  test.each(['snap', 'dimap', 'gamma', 'uavsar', 'gslc', 'rslc'])('%s states the radar and the times', async (form) => {
    const { wavelengthM, spacing, incidence, images } = await open(form);
    expect(wavelengthM).toBeCloseTo(WAVELENGTH_M, 9);
    expect(spacing).toEqual({ rowM: expect.closeTo(200, 4), colM: expect.closeTo(100, 4) });
    expect(incidence).toBeCloseTo(40, 4);
    expect(images.map(({ time }) => time)).toEqual(days.map((day) => `${day}T06:15:00.000Z`));
  });

  test.each(['geotiff', 'envi', 'vrt', 'gslc'])('%s is on the map grid', async (form) => {
    const { georeference, spacing } = await open(form);
    expect(georeference?.transform?.map((term) => term + 0)).toEqual([500_000, 100, 0, 5_000_000, 0, -200]);
    expect([georeference?.epsg, spacing]).toEqual([32633, { rowM: 200, colM: 100 }]);
  });

  test.each(['snap', 'dimap', 'isce', 'isce/merged/SLC', 'uavsar', 'rslc'])(
    '%s finds its place in radar geometry',
    async (form) => {
      const stack = await open(form);
      const locator = (await openLocator(stack))!;
      const [lon, lat] = [30 + (43 * 100) / 111_319, 0.5 - (21 * 200) / 110_574];
      expect(locator.lonLat!.of({ row: 21, col: 43 })).toEqual({
        lon: expect.closeTo(lon, 5),
        lat: expect.closeTo(lat, 5),
      });
      expect(locator.lonLat!.pixelOf(lon, lat)).toEqual({ row: expect.closeTo(21, 1), col: expect.closeTo(43, 1) });
      locator.close();
      expect(stack.spacing).toEqual({ rowM: expect.closeTo(200, 1), colM: expect.closeTo(100, 1) });
    },
  );

  test("a topsStack project states its images' wavelength and times", async () => {
    const { wavelengthM, images } = await open('isce/merged/SLC');
    expect(wavelengthM).toBeCloseTo(WAVELENGTH_M, 9);
    expect(images.map(({ time }) => time)).toEqual(days.map((day) => `${day}T06:15:00.000Z`));
  });

  test("in a mosaic, a frame's edge of no data does not hide the frame under it", async () => {
    const frames = [
      [0, 0, 1, 2, 1, 2, 1, 2],
      [0, 0, 0, 5, 3, 4, 3, 4],
    ].map((values, at) => {
      const frame = writeEnvi(root, `frame-${at}`, { rows: 1, cols: 4 }, Float32Array.from(values), true);
      return translate(frame, join(root, `frame-${at}.tif`), `-a_nodata 0 -a_ullr ${2 * at} 9 ${2 * at + 4} 8`);
    });
    runTool('gdalbuildvrt', ['-q', join(root, 'frames.vrt'), ...frames]);
    const mosaic = await readAndClose(await openComplexRaster(join(root, 'frames.vrt')), 2);
    expect([...mosaic]).toEqual([0, 0, 1, 2, 1, 2, 0, 5, 3, 4, 3, 4]);
  });

  test.each(['tif', 'vrt'])('a layer of scaled integers (%s) gives its values', async (extension) => {
    const stored = writeEnvi(root, 'stored', shape, new Float32Array(sizeOf(shape)).fill(1500));
    const path = translate(stored, join(root, `scaled.${extension}`), '-ot UInt16 -a_scale 0.01 -a_offset 20');
    expect((await readAndClose(await openLayer({ shape }, path), 1))[99]).toBe(35);
  });

  test('one image of a file that holds several can be ignored', async () => {
    const [first, ...others] = (await open('snap')).images;
    const { images } = await openStack(join(root, 'snap'), { ignore: [first.file] });
    expect(images.map(({ file }) => file)).toEqual(others.map(({ file }) => file));
  });

  test("ISCE2's geometry of full resolution and SNAP's bands open as layers", async () => {
    const [isce, snap] = [await open('isce/merged/SLC'), await open('snap')];
    expect(isce.geometry.height).toMatch(/hgt\.rdr\.full$/);
    expect((await readAndClose(await openLayer(isce, String(isce.incidence)), 1))[99]).toBe(40);
    expect((await readAndClose(await openLayer(snap, snap.geometry.height!), 1))[99]).toBe(120);
  });

  test('a channel is chosen, named, and can be changed', async () => {
    const gslc = await open('gslc');
    expect(gslc.channels).toEqual({
      frequency: { chosen: 'A', offered: ['A', 'B'] },
      polarisation: { chosen: 'HH', offered: ['HH', 'HV'] },
    });
    expect(gslc.warnings.join()).toMatch(/polarisation HH is read.*overlap of 40 x 60/);
    expect((await open('gslc', { frequency: 'b' })).wavelengthM).toBeCloseTo(0.23177, 5);
    expect((await open('uavsar', { polarisation: 'HV' })).images[0].file).toContain('L090HV');
    expect((await open('uavsar', { segment: 's2' })).shape).toEqual({ rows: 5, cols: 60 });
    expect((await open('gslc', { polarisation: 'VV' })).faults).toEqual([
      { message: 'The images have no polarisation VV, only HH, HV.' },
    ]);
  });

  test("GAMMA's simulated phase is removed", async () => {
    const stack = await open('unflattened', { geometricPhase: SIMULATED_PHASE, geometricPhaseOf: 'interferogram' });
    expect(stack.faults).toEqual([]);
    const expected = conjugateOf(samples);
    expect((await readStack(stack)).every((value, at) => Math.abs(value - expected[at]) < 0.01)).toBe(true);
    expect(filesOf(stack.images[1]).map((path) => path.slice(-8))).toEqual(['302.rslc', '.sim_unw', 'rslc.par']);
  });

  test("a rotated ENVI grid is GDAL's", async () => {
    const folder = join(root, 'rotated');
    mkdirSync(folder);
    const path = writeEnvi(folder, '20240301', shape, samplesOf(0), true);
    const mapInfo = 'map info = {UTM, 1, 1, 500000, 5000000, 30, 30, 33, South, WGS-84, rotation=25}\n';
    writeFileSync(join(folder, '20240301.hdr'), mapInfo, { flag: 'a' });
    const { geoTransform } = JSON.parse(runTool('gdalinfo', ['-json', path]));
    const transform = geoTransform.map((term: number) => expect.closeTo(term, 6));
    expect((await openStack(folder)).georeference).toEqual({ transform, epsg: 32733 });
  });
});
