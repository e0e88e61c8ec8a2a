import { randomUUID } from 'node:crypto';
import { close, mkdirSync, openSync, readSync, statfsSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { cellGrid, sizeOf, type CellGrid, type Shape } from '../../src-shared/numerics/grid';
import { sharedBytes } from '../../src-shared/numerics/shared-arrays';
import { usableMemoryBytes } from '../raster/limits';
import type { ComplexRaster } from '../raster/raster';
import { chunkPartsOf, type ChunkPart } from '../raster/storage/chunks';
import { cacheFolder, isCacheOn } from '../workers/cache';

const SAMPLE_BYTES = 8;
const MOST_TILE_SAMPLES = 2 ** 20;
/** Beyond what the system's file cache holds, reading the copy back is no quicker than inflating again. */
const SHARE_OF_MEMORY = 0.5;
const SHARE_OF_FREE_DISK = 0.5;

/**
 * A nameless file in which a run's threads keep the tiles of compressed images once they are decoded, since an
 * estimator passes over the pixels more than once. The system frees it when the process ends, however it ends.
 */
export interface DecodedStore {
  descriptor: number;
  tiles: CellGrid;
  /** Per tile of each of the first days, as many as there is room for. */
  isKept: Uint8Array;
}

/** Undefined where there is no room, or no folder to write to. That only costs time. */
export function openDecodedStore(shape: Shape, chunk: Shape, dayCount: number, pixelCount: number) {
  if (!isCacheOn()) return undefined;
  try {
    const folder = cacheFolder();
    mkdirSync(folder, { recursive: true });
    const { bavail, bsize } = statfsSync(folder);
    const roomBytes = Math.min(SHARE_OF_MEMORY * usableMemoryBytes(), SHARE_OF_FREE_DISK * bavail * bsize);
    const keptDays = Math.min(dayCount, Math.floor(roomBytes / (SAMPLE_BYTES * pixelCount)));
    const tiles = cellGrid(shape, { ...chunk, rows: Math.min(chunk.rows, Math.ceil(MOST_TILE_SAMPLES / chunk.cols)) });
    const path = join(folder, `${randomUUID()}.decoded`);
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return { descriptor, tiles, isKept: sharedBytes(keptDays * sizeOf(tiles)) } satisfies DecodedStore;
  } catch {
    return undefined;
  }
}

/** Only once no task reads it any more. Freeing gigabytes takes the system seconds, which nothing waits for. */
export const closeDecodedStore = ({ descriptor }: DecodedStore): void => close(descriptor, () => undefined);

/** A thread reads one tile at a time. */
let scratch = new Float32Array(0);

function triedWhole(move: () => number, byteCount: number): boolean {
  try {
    return move() === byteCount;
  } catch {
    return false;
  }
}

/** The same raster, whose tiles come from the store from their second reading on. */
export function throughStore(raster: ComplexRaster, { descriptor, tiles, isKept }: DecodedStore, day: number) {
  if (day * sizeOf(tiles) >= isKept.length) return raster;

  /** Gives the rows that the part needs, at the tile's whole width. */
  async function rowsOf({ index, extent, part }: ChunkPart): Promise<Float32Array> {
    const tile = day * sizeOf(tiles) + index;
    const position = SAMPLE_BYTES * tile * sizeOf(tiles.cell);
    if (scratch.length < 2 * sizeOf(extent)) scratch = new Float32Array(2 * sizeOf(tiles.cell));
    const whole = scratch.subarray(0, 2 * sizeOf(extent));
    const rows = whole.subarray(2 * part.row * extent.cols, 2 * (part.row + part.rows) * extent.cols);
    const readBack = () => readSync(descriptor, rows, 0, rows.byteLength, position + rows.byteOffset);
    if (Atomics.load(isKept, tile) && triedWhole(readBack, rows.byteLength)) return rows;
    await raster.read(extent, whole);
    const keep = () => writeSync(descriptor, whole, 0, whole.byteLength, position);
    if (triedWhole(keep, whole.byteLength)) Atomics.store(isKept, tile, 1);
    return rows;
  }

  return {
    ...raster,
    async read(window, into) {
      for (const chunkPart of chunkPartsOf(
        { shape: tiles.image, chunk: tiles.cell, numbersPerSample: 2 },
        window,
        into,
      )) {
        const { extent, part, target } = chunkPart;
        const rows = await rowsOf(chunkPart);
        for (let row = 0, from = 2 * part.col; row < part.rows; row++, from += 2 * extent.cols) {
          into.set(rows.subarray(from, from + 2 * part.cols), target.start + row * target.rowLength);
        }
      }
    },
  } satisfies ComplexRaster;
}
