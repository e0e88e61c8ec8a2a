import { getDecoder } from 'geotiff';
import { constants, inflateSync } from 'node:zlib';
import { InputError } from '../../../src-shared/errors';
import { decodeLzw } from './lzw';
import { COMPRESSION } from './tags';

/** Takes, and gives, bytes in a buffer of their own. Gives at most `mostBytes`; undefined where the data is damaged. */
type Codec = (compressed: Uint8Array, mostBytes: number) => Uint8Array | undefined;

export const inflate: Codec = (compressed, mostBytes) => {
  try {
    // One output buffer with a byte to spare, so that zlib neither joins pieces nor allocates a second.
    const chunkSize = Math.max(mostBytes + 1, Buffer.poolSize, constants.Z_MIN_CHUNK);
    return inflateSync(compressed, { chunkSize, maxOutputLength: mostBytes });
  } catch {
    return undefined;
  }
};

async function ofGeotiff(compression: number): Promise<Codec> {
  // The parameters serve only geotiff's predictors, which we do not use.
  const decoder = await getDecoder(compression, {} as Parameters<typeof getDecoder>[1]);
  return (compressed, mostBytes) => {
    try {
      return new Uint8Array(decoder.decodeBlock(compressed.buffer) as ArrayBuffer).subarray(0, mostBytes);
    } catch {
      return undefined;
    }
  };
}

/** geotiff's own ZSTD library, but with a bound: geotiff's codec fills the memory when the data is damaged. */
async function loadZstd(): Promise<Codec> {
  const { ZSTDDecoder } = await import('zstddec');
  const decoder = new ZSTDDecoder();
  await decoder.init();
  // Damaged data gives no bytes.
  return (compressed, mostBytes) => decoder.decode(compressed, mostBytes);
}

/** On tiles of radar images, geotiff's own LZW takes 13 times as long as ours, and its Deflate 5 times Node's. */
const CODECS: Partial<Record<number, () => Promise<Codec> | Codec | undefined>> = {
  [COMPRESSION.none]: () => undefined,
  [COMPRESSION.lzw]: () => decodeLzw,
  [COMPRESSION.deflate]: () => inflate,
  [COMPRESSION.oldDeflate]: () => inflate,
  [COMPRESSION.packBits]: () => ofGeotiff(COMPRESSION.packBits),
  [COMPRESSION.zstd]: loadZstd,
};

const OTHER_NAMES: Partial<Record<number, string>> = { 7: 'JPEG', 34887: 'LERC', 34925: 'LZMA', 50001: 'WebP' };

export function checkCompression(path: string, compression: number): void {
  if (CODECS[compression]) return;
  throw new InputError(
    `${path}: its compression (${OTHER_NAMES[compression] ?? `TIFF code ${compression}`}) cannot be read. ` +
      'Save it with Deflate, LZW, ZSTD or none.',
  );
}

/** Undefined for data that is not compressed. */
export const loadCodec = async (compression: number): Promise<Codec | undefined> => CODECS[compression]?.();
