import { join } from 'node:path';
import { runExport } from '../../src-main/export/run-export';
import { runEstimate } from '../../src-main/estimate/estimate';
import { openStack } from '../../src-main/stack/open-stack';
import type { StackFile } from '../../src-main/stack/stack-file';
import type { ExportRequest } from '../../src-shared/model/export';
import type { Georeference } from '../../src-shared/geo/georeference-record';
import { estimateSettingsSchema, type EstimateSettings } from '../../src-shared/model/settings';
import { ONE_PIXEL, sizeOf, type Shape } from '../../src-shared/numerics/grid';
import type { Scatterer } from '../../src-shared/model/scatterer';
import { useScratch } from '../support/scratch';
import { warmContext } from '../support/warm-pool';
import { daysFrom, noise, UTM_GRID, writeRaster, writeStack } from '../support/write-stack';

export const SHAPE: Shape = { rows: 40, cols: 60 };
export const DAYS = daysFrom(3);
export const WAVELENGTH_M = 0.236;
export const LON_LAT_GRID: Georeference = { transform: [15, 0.00125, 0, 45, 0, -0.0009], epsg: 4326 };

/** The true slant delay, by fractions of the scene's height and width. Its mean over days is zero. */
export function trueDelayMm(day: number, down: number, across: number): number {
  const [slope, wave] = [4 + 30 * (across - 0.5) - 12 * (down - 0.5), 8 * Math.sin(3 * down + 2 * across)];
  return [slope, wave, -slope - wave][day];
}

/** A value for each pixel, from the place of its centre. */
export const overScene = ({ rows, cols }: Shape, valueAt: (down: number, across: number) => number): number[] =>
  Array.from({ length: rows * cols }, (_, at) =>
    valueAt((Math.floor(at / cols) + 0.5) / rows, ((at % cols) + 0.5) / cols),
  );

export const trueMapMm = (day: number, shape = SHAPE): number[] =>
  overScene(shape, (down, across) => trueDelayMm(day, down, across));

export const reflectivityPhasesRad = (shape = SHAPE): number[] => [...noise(sizeOf(shape))];

/** A swath that is turned and slightly bent, with pixels of about 100 m. */
export const swathLonLat = (down: number, across: number) => ({
  lon: 15 + 0.072 * across + 0.012 * down + 0.002 * across ** 2,
  lat: 45 + 0.035 * down - 0.013 * across,
});

export interface KnownStack {
  shape?: Shape;
  /** `swath`: radar geometry, with latitude and longitude rasters. Default: UTM. */
  place?: Georeference | 'swath' | 'nowhere';
  subapertures?: string[];
  settings?: StackFile;
  delayMm?: typeof trueDelayMm;
}

/** Noise-free images of amplitude 2 under the true screens. */
export async function writeKnownStack(folder: string, known: KnownStack = {}): Promise<string> {
  const { shape = SHAPE, place = UTM_GRID, subapertures = [undefined], delayMm = trueDelayMm } = known;
  const settings = { wavelengthM: WAVELENGTH_M, ...known.settings };
  if (typeof place === 'string') settings.spacing ??= { rowM: 4000 / shape.rows, colM: 6000 / shape.cols };
  if (place === 'swath') {
    Object.assign(settings, { longitude: 'geometry/lon.tif', latitude: 'geometry/lat.tif' });
    for (const axis of ['lon', 'lat'] as const) {
      const degrees = overScene(shape, (down, across) => swathLonLat(down, across)[axis]);
      await writeRaster(join(folder, `geometry/${axis}.tif`), shape, Float32Array.from(degrees));
    }
  }
  const groundRad = reflectivityPhasesRad(shape);
  const samples = DAYS.flatMap((_, day) =>
    overScene(shape, (down, across) => (4 * Math.PI * delayMm(day, down, across)) / (1000 * settings.wavelengthM))
      .map((screenRad, at) => screenRad + groundRad[at])
      .flatMap((phaseRad) => [2 * Math.cos(phaseRad), 2 * Math.sin(phaseRad)]),
  );
  const georeference = typeof place === 'string' ? undefined : place;
  for (const subaperture of subapertures) {
    await writeStack(folder, { shape, images: Float32Array.from(samples), subaperture, georeference, settings });
  }
  return folder;
}

export interface KnownRun extends KnownStack {
  estimate?: Partial<EstimateSettings>;
  scatterers?: Scatterer[];
}

/** Call once at the top of a test file. */
export function useKnownRuns() {
  const scratch = useScratch();
  const context = warmContext();

  /** With an area of one pixel and no noise, the maps are the true screens. */
  async function knownRun(known: KnownRun = {}) {
    const [stackFolder, folder] = [await writeKnownStack(scratch(), known), join(scratch(), 'result')];
    const settings = estimateSettingsSchema.parse({ method: 'svd', area: ONE_PIXEL, ...known.estimate });
    const stack = await openStack(stackFolder);
    await runEstimate(
      { stack, settings, scatterers: known.scatterers ?? [], outFolder: folder, overwrite: false },
      context,
    );
    const exportAs = (format: ExportRequest['format'], request: Partial<ExportRequest> = {}, job = context) =>
      runExport({ folder, format, out: join(scratch(), 'export'), ...request }, job);
    return { stackFolder, folder, exportAs };
  }
  return { scratch, context, knownRun };
}

export function largestDifference(values: ArrayLike<number>, expected: number[]): number {
  if (values.length !== expected.length) throw new Error(`${values.length} values in place of ${expected.length}.`);
  return expected.reduce((largest, value, at) => Math.max(largest, Math.abs(values[at] - value)), 0);
}
