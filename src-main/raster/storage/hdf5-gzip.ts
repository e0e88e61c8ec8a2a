import { wholeTwin } from '../../../src-shared/numerics/twins';
import { inflate } from '../tiff/codecs';
import type { ByteFile } from './byte-file';
import { readChunkIndex } from './hdf5-chunk-index';
import type { Hdf5File } from './hdf5-file';

const FILTER = { gzip: 1, shuffle: 2 };

/** From all first bytes, all second ones and so on, to whole elements of `width` bytes. The floats only carry the bytes. */
const unshuffle = wholeTwin(
  'unshuffle',
  ['fills', 'reads'],
  (into: Float32Array, from: Float32Array, length: number, width: number) => {
    const [elements, planes] = [into, from].map(({ buffer, byteOffset }) => new Uint8Array(buffer, byteOffset, length));
    for (let byte = 0, at = 0; byte < width; byte++)
      for (let to = byte; to < length; to += width) elements[to] = planes[at++];
  },
);

function tried<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * Returns a function that gives the whole gzipped chunk that starts at these indices. With Node's zlib that takes under
 * half the library's time. Where either is undefined, the library must read, and it also reports any damage.
 */
export function gzipChunkReader(file: Hdf5File, bytes: ByteFile, dataset: string) {
  const metadata = file.metadataOf(dataset);
  const storage = file.storageOf(dataset);
  const isShuffled = storage?.filters[0] === FILTER.shuffle;
  if (!metadata?.chunks || storage?.filters.slice(Number(isShuffled)).join() !== String(FILTER.gzip)) return undefined;
  const byteCount = metadata.chunks.reduce((count, side) => count * side, metadata.size);
  const isNative = (metadata.compound_type?.members ?? [metadata]).every(({ littleEndian }) => littleEndian);
  const index = isNative && byteCount % 4 === 0 && tried(() => readChunkIndex(bytes, storage.address));
  if (!index) return undefined;

  return (first: number[]): Uint8Array | undefined => {
    const stored = index.get(first.join());
    const inflated = stored && tried(() => inflate(bytes.read(stored.position, stored.byteCount), byteCount));
    if (inflated?.length !== byteCount) return undefined;
    if (!isShuffled) return inflated;
    const elements = new Float32Array(byteCount / 4);
    unshuffle(
      elements,
      new Float32Array(inflated.buffer, inflated.byteOffset, elements.length),
      byteCount,
      metadata.size,
    );
    return new Uint8Array(elements.buffer);
  };
}
