import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { openStack } from '../../src-main/stack/open-stack';
import { chooseTimes } from '../../src-main/weather/choose-times';
import { findWeather } from '../../src-main/weather/find-weather';
import { gribFields } from '../../src-main/weather/grib';
import type { RowRange } from '../../src-main/weather/level-field';
import { zenithFromLevels } from '../../src-main/weather/pressure-levels';
import { readWeather, type WeatherRequest } from '../../src-main/weather/read-weather';
import { InputError } from '../../src-shared/errors';
import { locatorOf } from '../../src-shared/geo/locator';
import { ONE_PIXEL, sizeOf, wholeWindow } from '../../src-shared/numerics/grid';
import { mean } from '../../src-shared/numerics/statistics';
import { useScratch } from '../support/scratch';
import { sharedPath } from '../support/shared-data';
import { hasPython, PYTHON, runTool } from '../support/tools';
import { daysFrom, UTM_GRID, writeRaster, writeStack } from '../support/write-stack';
import { gacosValues, MAP, writeGacos } from './gacos-maps';

const scratch = useScratch();
const shape = { rows: 20, cols: 60 };
const days = daysFrom(2);
const heightsM = Float32Array.from({ length: sizeOf(shape) }, (_, pixel) => -40 + 170 * Math.floor(pixel / shape.cols));
let request: Omit<WeatherRequest, 'folder'>;

beforeAll(async () => {
  const [folder, dem] = [scratch(), join(scratch(), 'dem.tif')];
  await writeStack(folder, { shape, days, georeference: UTM_GRID });
  await writeRaster(dem, shape, heightsM, { georeference: UTM_GRID });
  const stack = { ...(await openStack(folder)), incidence: 60 };
  const images = stack.images.map((image) => ({ ...image, time: `${image.day}T05:15:00Z` }));
  request = { stack, images, dem, region: wholeWindow(shape), looks: ONE_PIXEL };
});

function largestMiss(slantMm: Float32Array, zenithMm: (day: number, row: number, col: number) => number): number {
  const misses = slantMm.map((value, at) => {
    const pixel = at % sizeOf(shape);
    return Math.abs(
      value / 2 - zenithMm(Math.floor(at / sizeOf(shape)), Math.floor(pixel / shape.cols), pixel % shape.cols),
    );
  });
  return Math.max(...misses);
}

describe('GRIB', () => {
  const path = join(import.meta.dirname, '../fixtures/grib/packings.grib');
  const kelvinAt = (point: number) =>
    250 +
    (point < 300 ? 0 : point < 500 ? Number(point % 7 === 6) : point < 700 ? point % 50 : (point * 7919) % 4096) / 64;

  test.each(['1', '1 with gaps', '2 with gaps', '2 in CCSDS', '2 in floats'].map((name, index) => ({ name, index })))(
    'edition $name reads as ecCodes wrote it',
    async ({ name, index }) => {
      const { quantity, levelsPa, timeMs, grid, read } = gribFields(path)[index];
      expect([quantity, levelsPa, timeMs]).toEqual(['temperature', [85_000], Date.UTC(2024, 2, 1, 21 + index)]);
      expect([grid.latitudesDeg[19], grid.longitudesDeg[39] % 360]).toEqual([-14.75, 4.75]);
      const expected = Array.from({ length: 720 }, (_, at) =>
        name.includes('gaps') && (at + 80) % 11 === 0 ? NaN : kelvinAt(at + 80),
      );
      expect([...(await read({ first: 2, count: 18 }))]).toEqual(expected);
    },
  );

  test('that is cut short or garbled is named', async () => {
    const [bytes, broken] = [readFileSync(path), join(scratch(), 'broken.grib')];
    writeFileSync(broken, bytes.subarray(0, 2000));
    expect(() => gribFields(broken)).toThrow(/broken.grib: the file is truncated/);
    for (let at = 4; at < bytes.length; at += 41) {
      writeFileSync(broken, bytes.with(at, ~bytes[at] & 0xff));
      const read = async () => Promise.all(gribFields(broken).map((field) => field.read({ first: 0, count: 1 })));
      await read().catch((error: unknown) => expect(error).toBeInstanceOf(InputError));
    }
  });
});

describe.skipIf(!hasPython('numpy', 'scipy', 'h5py'))('ERA5 in netCDF', () => {
  function written(layout: string): string {
    const folder = scratch();
    runTool(PYTHON, [join(import.meta.dirname, 'write_era5.py'), folder, layout]);
    return folder;
  }

  function closedFormMm(day: number, row: number, col: number): number {
    const [heightM, { lon }] = [heightsM[row * shape.cols], locatorOf(UTM_GRID)!.lonLat!.of({ row, col })];
    const scaleM = (287.05 * 280) / 9.8062;
    // Gravity weakens upward, which stretches the column.
    const stretch = (aboveM: number) => 1 + aboveM / 6_371_000;
    const pressurePa = 1e5 * Math.exp(-heightM / stretch(heightM) / scaleM);
    const q = 0.002 + 0.0001 * (24 * day + 5.25) + 0.001 * (lon - 15);
    const wet = ((0.233 + 3750 / 280) / 280) * (q / (0.622 + 0.378 * q)) * scaleM * (pressurePa - 1e4);
    return (
      1e-3 *
      ((0.776 * 287.05 * pressurePa) / (9.784 * (1 - 2.8e-7 * heightM)) + wet * stretch(2 * heightM + 1.5 * scaleM))
    );
  }

  test.each(['old', 'new', 'round', 'turned'])(
    'gives the delay at each height and time, in the %s layout',
    async (layout) => {
      const { slantMm, warnings } = await readWeather({ ...request, folder: written(layout) });
      expect(largestMiss(slantMm, closedFormMm)).toBeLessThan(0.2);
      expect(warnings).toEqual([]);
    },
  );

  test('says what it lacks', async () => {
    const folder = written('new');
    await expect(readWeather({ ...request, folder, dem: undefined })).rejects.toThrow(/needs a DEM/);
    rmSync(join(folder, 'q.nc'));
    await expect(readWeather({ ...request, folder })).rejects.toThrow(
      /at 2024-03-01 05:00 it has no specific humidity/,
    );
  });
});

test.skipIf(!sharedPath('data', 'era5'))(
  'real ERA5 gives like delays from specific and from relative humidity',
  async () => {
    const { fields } = await findWeather(sharedPath('data', 'era5', 'ERA-5_2018_03_27_T13_00_00.nc')!);
    const pacific = { longitudesDeg: Float64Array.of(-105), latitudesDeg: Float64Array.of(17) };
    const without = (quantity: string) => fields.filter((field) => field.quantity !== quantity);
    const [[specific], [relative]] = await Promise.all(
      ['relativeHumidity', 'specificHumidity'].map((other) =>
        zenithFromLevels(without(other), pacific, Float32Array.of(0)),
      ),
    );
    // The dry air delays by 2310 mm.
    expect(specific).toBeGreaterThan(2400);
    expect(specific).toBeLessThan(2600);
    expect(Math.abs(specific - relative)).toBeLessThan(2);
  },
);

test.skipIf(!sharedPath('data', 'era5'))(
  'half the levels of real tropical air give no less delay on average',
  async () => {
    const { fields } = await findWeather(sharedPath('data', 'era5', 'ERA-5_2018_03_27_T13_00_00.nc')!);
    const { latitudesDeg, longitudesDeg } = fields[0].grid;
    const places = {
      latitudesDeg: Float64Array.from(latitudesDeg.flatMap((lat) => longitudesDeg.map(() => lat))),
      longitudesDeg: Float64Array.from(latitudesDeg.flatMap(() => longitudesDeg)),
    };
    const meanMm = async (isKept: (level: number) => boolean) => {
      const thinned = fields.map((field) => ({
        ...field,
        read: async (rows: RowRange) =>
          (await field.read(rows)).map((value, at) =>
            isKept(Math.floor(at / (rows.count * longitudesDeg.length))) ? value : NaN,
          ),
      }));
      return mean(await zenithFromLevels(thinned, places, new Float32Array(places.latitudesDeg.length)));
    };
    const [evenMm, oddMm] = [
      await meanMm((level) => level % 2 === 0),
      await meanMm((level) => level % 2 === 1 || level === 36),
    ];
    const biasMm = (evenMm + oddMm) / 2 - (await meanMm(() => true));
    expect(Math.abs(biasMm)).toBeLessThan(1.5);
  },
);

describe('GACOS', () => {
  const zenithMm = (day: number, row: number, col: number) => 2300 + 10 * day + 3 * row - 2 * col;
  const values = days.map((_, day) => gacosValues((row, col) => zenithMm(day, row, col)));
  function written(lon?: number): string {
    const folder = scratch();
    days.forEach((day, at) => writeGacos(folder, day, values[at], lon));
    return folder;
  }

  test('is laid over the stack, raw or as a GeoTIFF', async () => {
    const folder = scratch();
    writeGacos(folder, days[0], values[0]);
    await writeRaster(join(folder, '20240302.ztd.tif'), MAP, values[1], {
      georeference: { transform: [MAP.lon, MAP.stepDeg, 0, MAP.lat, 0, -MAP.stepDeg], epsg: 4326 },
    });
    const { slantMm, files } = await readWeather({ ...request, folder });
    expect(largestMiss(slantMm, zenithMm)).toBeLessThan(0.02);
    expect(files).toEqual([['20240301.ztd'], ['20240302.ztd.tif']]);
  });

  test('that misses the scene is refused, and one that misses an edge is named', async () => {
    await expect(readWeather({ ...request, folder: written(20) })).rejects.toThrow(
      /covers 0% .* longitudes 15.00 to 15.08/,
    );
    expect((await readWeather({ ...request, folder: written(15.01) })).warnings).toEqual([
      expect.stringMatching(/misses part/),
    ]);
  });

  test.each<[RegExp, (path: string) => void]>([
    [/no weather for 2024-03-02/, (path) => rmSync(path)],
    [/header .* is missing/, (path) => rmSync(`${path}.rsc`)],
    [/it has 4 bytes/, (path) => writeFileSync(path, 'abcd')],
    [
      /in metres are needed/,
      (path) =>
        writeFileSync(
          path,
          values[1].map((delayM) => 1000 * delayM),
        ),
    ],
  ])('is refused with %s', async (message, spoil) => {
    const folder = written();
    spoil(join(folder, '20240302.ztd'));
    await expect(readWeather({ ...request, folder })).rejects.toThrow(message);
  });
});

test.each<[string | undefined, number[], Record<number, number>, string?]>([
  ['23:45', [0, 23, 24], { 23: 0.25, 24: 0.75 }],
  ['06:00', [6, 7], { 6: 1 }],
  ['06:20', [6, 30], { 6: 1 }],
  ['06:20', [12], { 12: 1 }, 'far'],
  ['06:20', [30], {}, 'far'],
  [undefined, [-1, 16, 40], { 16: 1 }],
  [undefined, [24], { 24: 1 }],
  [undefined, [0, 12], { 0: 0.5, 12: 0.5 }, 'unknown'],
])('a pass at %s among the hours %j takes %j', (clock, hours, shares, doubt) => {
  const msOf = (hour: number) => Date.UTC(2024, 2, 1, hour);
  const chosen = chooseTimes(hours.map(msOf), { day: '2024-03-01', time: clock && `2024-03-01T${clock}:00Z` });
  const expected = Object.entries(shares).map(([hour, share]) => ({ timeMs: msOf(Number(hour)), share }));
  expect(chosen).toEqual({ shares: expected, doubt });
});
