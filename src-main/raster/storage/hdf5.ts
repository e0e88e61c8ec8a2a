import { InputError } from '../../../src-shared/errors';
import type { BandSource } from '../../../src-shared/model/band-source';
import { sameShape, sizeOf, type Shape, type Window } from '../../../src-shared/numerics/grid';
import { checkChunkBytes, checkShape } from '../limits';
import type { BandReader } from '../raster';
import { ByteFile, withByteFile } from './byte-file';
import { chunkCache } from './chunk-cache';
import { chunkPartsOf, copyChunkPart, isSmall } from './chunks';
import { Hdf5File, sampleOfDataset } from './hdf5-file';
import { gzipChunkReader } from './hdf5-gzip';
import { bytesPerSample, copySamples, numbersPerSample } from './samples';

/** Read at once from a dataset without chunks, since the library's memory never shrinks. */
const PIECE_PIXELS = 2 ** 18;

/** Undefined unless the dataset is a raster of numbers; or, where `plane` is given, a pile of them that has it. */
export function describeDataset(file: Hdf5File, dataset: string, plane?: number) {
  const metadata = file.metadataOf(dataset);
  const sample = metadata && sampleOfDataset(metadata);
  if (!sample || metadata.shape?.length !== (plane === undefined ? 2 : 3)) return undefined;
  if (plane !== undefined && plane >= metadata.shape[0]) return undefined;
  const shapeOf = (sides: number[]): Shape => ({ rows: sides[sides.length - 2], cols: sides[sides.length - 1] });
  const [shape, chunk] = [shapeOf(metadata.shape), metadata.chunks ? shapeOf(metadata.chunks) : undefined];
  checkShape(file.path, shape);
  if (chunk)
    checkChunkBytes(
      file.path,
      (metadata.chunks ?? []).reduce((bytes, side) => bytes * side, metadata.size),
    );
  return { shape, chunk, sample };
}

/** The same, with where it lies. */
export function hdf5BandOf(file: Hdf5File, dataset: string) {
  const found = describeDataset(file, dataset);
  const source: BandSource = { path: file.path, storage: { kind: 'hdf5', dataset } };
  return found && { ...found, source };
}

/** A chunk of a pile runs through several planes, and is decoded once for them all. */
function planesDecodedWith(file: Hdf5File, dataset: string, plane?: number): { first: number; count: number } {
  if (plane === undefined) return { first: 0, count: 1 };
  const { chunks, shape } = file.metadataOf(dataset) ?? {};
  const depth = chunks?.[0] ?? 1;
  const first = plane - (plane % depth);
  return { first, count: Math.min(depth, (shape?.[0] ?? 0) - first) };
}

/** Planes of the shape `from`, each in the corner of a larger one. */
function padded(bytes: Uint8Array, from: Shape, to: Shape, pixelBytes: number): Uint8Array {
  if (sameShape(from, to)) return bytes;
  const rowBytes = from.cols * pixelBytes;
  const larger = new Uint8Array((bytes.length / sizeOf(from)) * sizeOf(to));
  for (let line = 0; line * rowBytes < bytes.length; line++) {
    const row = Math.floor(line / from.rows) * to.rows + (line % from.rows);
    larger.set(bytes.subarray(line * rowBytes, (line + 1) * rowBytes), row * to.cols * pixelBytes);
  }
  return larger;
}

/** A file that bands have open, with a quicker way to the chunks of those datasets that allow it. */
interface OpenFile {
  file: Hdf5File;
  bytes: ByteFile;
  gzipReaders: Map<string, ReturnType<typeof gzipChunkReader>>;
}

function readerOf({ file, bytes, gzipReaders }: OpenFile, dataset: string, plane?: number): BandReader {
  const found = describeDataset(file, dataset, plane);
  if (!found) throw new InputError(`${file.path}: it no longer holds ${dataset}.`);
  const { shape, chunk, sample } = found;
  const pixelBytes = bytesPerSample(sample);
  const layoutOf = ({ cols }: Shape) => ({
    ...sample,
    littleEndian: true,
    pixelBytes,
    rowBytes: cols * pixelBytes,
    firstByte: 0,
  });
  const planes = planesDecodedWith(file, dataset, plane);
  const read = ({ row, col, rows, cols }: Window) => {
    const [start, count] = [
      [planes.first, row, col],
      [planes.count, rows, cols],
    ].map((sides) => sides.slice(plane === undefined ? 1 : 0));
    return file.readBytes(dataset, start, count, planes.count * rows * cols * pixelBytes);
  };
  if (!gzipReaders.has(dataset)) gzipReaders.set(dataset, gzipChunkReader(file, bytes, dataset));
  /** The planes of a whole chunk, as the file stores it even at the image's edge. */
  function decode(extent: Window, whole: Shape): Uint8Array {
    const first = [planes.first, extent.row, extent.col].slice(plane === undefined ? 1 : 0);
    return gzipReaders.get(dataset)?.(first) ?? padded(read(extent), extent, whole, pixelBytes);
  }
  const piece = { rows: Math.ceil(PIECE_PIXELS / shape.cols), cols: shape.cols };
  const grid = { shape, chunk: chunk ?? piece, numbersPerSample: numbersPerSample(sample) };
  const release = chunkCache.reserve(chunk ? sizeOf(chunk) * pixelBytes : 0);
  return {
    shape,
    read(window, samples) {
      for (const chunkPart of chunkPartsOf(grid, window, samples)) {
        const { index, extent, part, target } = chunkPart;
        if (chunk) {
          const key = `${file.version}|${dataset}|${planes.first}|${index}`;
          const layout = { ...layoutOf(chunk), firstByte: ((plane ?? 0) - planes.first) * sizeOf(chunk) * pixelBytes };
          const isReadAgain = isSmall(shape) || planes.count > 1;
          copyChunkPart({ key, layout, isReadAgain, decode: () => decode(extent, chunk) }, chunkPart);
        } else {
          copySamples(read({ ...part, row: extent.row + part.row }), layoutOf(part), part, target);
        }
      }
    },
    close: release,
  };
}

async function openFile(path: string): Promise<OpenFile> {
  const file = await Hdf5File.open(path);
  return { file, bytes: new ByteFile(path), gzipReaders: new Map() };
}

/** By version. The thousand bands of one pile share their file, which takes milliseconds to open. */
const openFiles = new Map<string, { file: Promise<OpenFile>; users: Set<object> }>();

export async function openHdf5Band(path: string, dataset: string, plane?: number): Promise<BandReader> {
  const version = withByteFile(path, (file) => file.version);
  const shared = openFiles.get(version) ?? { file: openFile(path), users: new Set() };
  const user = {};
  openFiles.set(version, shared);
  shared.users.add(user);
  let opened: OpenFile | undefined;
  function leave(): void {
    if (!shared.users.delete(user) || shared.users.size > 0) return;
    openFiles.delete(version);
    opened?.bytes.close();
    opened?.file.close();
  }
  try {
    opened = await shared.file;
    const reader = readerOf(opened, dataset, plane);
    return {
      ...reader,
      close() {
        reader.close();
        leave();
      },
    };
  } catch (error) {
    leave();
    throw error;
  }
}
