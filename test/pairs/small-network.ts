import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { GeoTiffSettings } from '../../src-main/raster/write-geotiff';
import { openPair } from '../../src-main/stack/network/open-pair';
import type { PairSource } from '../../src-shared/model/network';
import type { Stack } from '../../src-shared/model/stack';
import { sizeOf, wholeWindow, type Shape } from '../../src-shared/numerics/grid';
import { UTM_GRID, writeRaster } from '../support/write-stack';

export const SHAPE: Shape = { rows: 12, cols: 16 };
export const DAYS = ['2020-01-01', '2020-01-13', '2020-01-25', '2020-02-06'];
export const PAIRS: [number, number][] = [
  [0, 1],
  [0, 2],
  [1, 2],
  [1, 3],
  [2, 3],
];
/** By day, in the sign of `StackNetwork.bperpM`. */
export const BPERP_M = [0, 40, -25, 10];
/** The pixel at which each pair has no data. */
export const GAP = 5;

export const compact = (day: number): string => DAYS[day].replaceAll('-', '');
export const nameOf = ([first, second]: number[], mark = '_'): string => compact(first) + mark + compact(second);

export const planeOf = (valueAt: (row: number, col: number) => number, shape = SHAPE): Float32Array =>
  Float32Array.from({ length: sizeOf(shape) }, (_, at) => valueAt(Math.floor(at / shape.cols), at % shape.cols));

/** A day's delay as a phase. It wraps between days. */
export const delayRad = (day: number, row: number, col: number): number =>
  0.3 + day * (0.21 * col - 0.13 * row + 0.05) + 0.4 * Math.sin(day * day + 0.5 * row);

/** The phase of `reference x conj(secondary)` as processors write it: positive for a longer path on the secondary's day. */
export function phaseOf([reference, secondary]: number[], nodata = 0): Float32Array {
  const phaseRad = planeOf((row, col) => delayRad(secondary, row, col) - delayRad(reference, row, col));
  return phaseRad.fill(nodata, GAP, GAP + 1);
}

export const coherenceOf = ([reference, secondary]: number[]): Float32Array =>
  planeOf((_, col) => 0.95 - 0.15 * Math.abs(secondary - reference) - 0.01 * col);

export function complexOf(pair: number[], moduli = planeOf(() => 250)): Float32Array {
  const parts = [...phaseOf(pair)].flatMap((phaseRad, at) =>
    at === GAP ? [0, 0] : [moduli[at] * Math.cos(phaseRad), moduli[at] * Math.sin(phaseRad)],
  );
  return Float32Array.from(parts);
}

export const bigEndian = (values: Float32Array): Buffer => Buffer.from(values.slice().buffer).swap32();

/** Writes a file and its folders. Floats go into a GeoTIFF where the name says so. */
export function writerFor(folder: string) {
  return async (file: string, content: string | Uint8Array | Float32Array, settings: Partial<GeoTiffSettings> = {}) => {
    const path = join(folder, file);
    mkdirSync(dirname(path), { recursive: true });
    if (file.endsWith('.tif') && content instanceof Float32Array) {
      await writeRaster(path, settings.shape ?? SHAPE, content, { georeference: UTM_GRID, ...settings });
    } else writeFileSync(path, content);
  };
}

export type Write = ReturnType<typeof writerFor>;

/** Unwrapped GeoTIFFs with their coherence. */
export async function writePairs(folder: string, pairs: number[][] = PAIRS): Promise<string> {
  const write = writerFor(folder);
  for (const pair of pairs) {
    await write(`${nameOf(pair)}_unw.tif`, phaseOf(pair));
    await write(`${nameOf(pair)}_cc.tif`, coherenceOf(pair));
  }
  return folder;
}

export async function readPairs(stack: Stack, sourceOf = (source: PairSource) => source) {
  const all = [];
  for (const { source } of stack.network?.pairs ?? []) {
    const raster = await openPair(stack, sourceOf(source));
    all.push(await raster.read(wholeWindow(stack.shape)));
    raster.close();
  }
  return all;
}
