import { totalmem } from 'node:os';
import { InputError } from '../../src-shared/errors';
import { formatShape, sizeOf, type Shape } from '../../src-shared/numerics/grid';

export const MEBIBYTE = 2 ** 20;

/** The machine's, or less in a container or a cluster's job. */
export const usableMemoryBytes = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** What one file may claim. Each is checked before anything of that size is allocated. */
export const RASTER_LIMITS = {
  side: 1_000_000,
  pixels: 20e9,
  bands: 4096,
  /** The files that one VRT joins, and how deeply VRTs may refer to VRTs. */
  mosaicPieces: 1000,
  mosaicDepth: 3,
  headerBytes: 64 * MEBIBYTE,
  /** A compressed tile or strip, decoded. */
  chunkBytes: 512 * MEBIBYTE,
};

export const formatCount = (count: number): string => count.toLocaleString('en');

export function checkShape(path: string, shape: Shape): void {
  const sides = [shape.rows, shape.cols];
  if (!sides.every((side) => Number.isInteger(side) && side > 0)) {
    throw new InputError(`${path}: its header gives no valid size (${formatShape(shape)} pixels).`);
  }
  if (Math.max(...sides) > RASTER_LIMITS.side || sizeOf(shape) > RASTER_LIMITS.pixels) {
    throw new InputError(
      `${path}: its header claims ${formatShape(shape)} pixels. The limit is ` +
        `${formatCount(RASTER_LIMITS.side)} a side and ${formatCount(RASTER_LIMITS.pixels)} in all.`,
    );
  }
}

export function checkBandCount(path: string, count: number): void {
  if (!Number.isInteger(count) || count < 1 || count > RASTER_LIMITS.bands) {
    throw new InputError(`${path}: its header claims ${count} bands. A file may have 1 to ${RASTER_LIMITS.bands}.`);
  }
}

export function checkChunkBytes(path: string, bytes: number): void {
  if (bytes > RASTER_LIMITS.chunkBytes) {
    throw new InputError(
      `${path}: it is compressed in blocks of ${formatCount(Math.ceil(bytes / MEBIBYTE))} MiB, and the limit is ` +
        `${RASTER_LIMITS.chunkBytes / MEBIBYTE} MiB. Save it in tiles, or without compression.`,
    );
  }
}

/** Refuses a file that is shorter than its header says. */
export function checkLength(path: string, fileBytes: number, neededBytes: number): void {
  if (neededBytes > fileBytes) {
    throw new InputError(
      `${path}: the file is truncated. It has ${formatCount(fileBytes)} bytes, ` +
        `and its header needs ${formatCount(neededBytes)}.`,
    );
  }
}
