import { open, type FileHandle } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { InputError } from '../../src-shared/errors';
import { writeAt } from './write-at';
import { writeThenRename } from './write-atomically';

// The magic; four uint32: the format version, the header's length, and the CRC-32 of the header and of the arrays; a
// JSON header; then the arrays. All are little-endian. In the header an array stands as
// { "$array": type, "offset": bytes after the header, "length": items }, and NaN or an infinity as { "$number": text }.
const MAGIC = 'STILLAIR';
const FORMAT_VERSION = 1;
const FIELD_AT = { version: 8, headerBytes: 12, headerCrc: 16, arraysCrc: 20 };
const PREAMBLE_BYTES = 24;
const ALIGNMENT = 8;
const MOST_BYTES_A_CALL = 2 ** 30;

const ARRAY_TYPES = {
  Float32Array,
  Float64Array,
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
};
type ArrayName = keyof typeof ARRAY_TYPES;
interface ArrayStub {
  $array: ArrayName;
  offset: number;
  length: number;
}

const padded = (bytes: number) => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

function piecesOf(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / MOST_BYTES_A_CALL) }, (_, index) =>
    bytes.subarray(index * MOST_BYTES_A_CALL, (index + 1) * MOST_BYTES_A_CALL),
  );
}

const checksumOf = (parts: Uint8Array[]) => parts.flatMap(piecesOf).reduce((sum, piece) => crc32(piece, sum), 0);

/** Saves JSON data that may hold typed arrays anywhere. */
export function writeArrayFile(path: string, value: object): Promise<void> {
  const parts: Uint8Array[] = [];
  let offset = 0;
  const json = JSON.stringify(value, (_key, item: unknown) => {
    if (typeof item === 'number' && !Number.isFinite(item)) return { $number: String(item) };
    if (!ArrayBuffer.isView(item)) return item;
    const name = item.constructor.name as ArrayName;
    const stub: ArrayStub = { $array: name, offset, length: item.byteLength / ARRAY_TYPES[name].BYTES_PER_ELEMENT };
    parts.push(new Uint8Array(item.buffer, item.byteOffset, item.byteLength));
    parts.push(new Uint8Array(padded(item.byteLength) - item.byteLength));
    offset += padded(item.byteLength);
    return stub;
  });
  const head = Buffer.alloc(PREAMBLE_BYTES + padded(Buffer.byteLength(json)), ' ');
  head.write(MAGIC);
  head.write(json, PREAMBLE_BYTES);
  head.writeUInt32LE(FORMAT_VERSION, FIELD_AT.version);
  head.writeUInt32LE(head.length - PREAMBLE_BYTES, FIELD_AT.headerBytes);
  head.writeUInt32LE(checksumOf([head.subarray(PREAMBLE_BYTES)]), FIELD_AT.headerCrc);

  return writeThenRename(path, async (temporaryPath) => {
    const file = await open(temporaryPath, 'w');
    try {
      let checksum = 0;
      await writeAt(file, head, 0);
      let position = head.length;
      for (const piece of parts.flatMap(piecesOf)) {
        // The system writes while this thread sums.
        const writing = writeAt(file, piece, position);
        checksum = crc32(piece, checksum);
        position += piece.length;
        await writing;
      }
      head.writeUInt32LE(checksum, FIELD_AT.arraysCrc);
      await writeAt(file, head.subarray(0, PREAMBLE_BYTES), 0);
    } finally {
      await file.close();
    }
  });
}

const damaged = (path: string) => new InputError(`${path} is damaged or cut short.`);

async function readBytes(file: FileHandle, path: string, position: number, length: number): Promise<Buffer> {
  if (position + length > (await file.stat()).size) throw damaged(path);
  const bytes = Buffer.from(new SharedArrayBuffer(length));
  for (let done = 0; done < length;) {
    const { bytesRead } = await file.read(bytes, done, Math.min(MOST_BYTES_A_CALL, length - done), position + done);
    if (bytesRead === 0) throw damaged(path);
    done += bytesRead;
  }
  return bytes;
}

/** The arrays are shared ones. Without `withArrays` they are left empty, and only the header is read. */
export async function readArrayFile<Value extends object>(path: string, withArrays = true): Promise<Value> {
  const file = await open(path, 'r');
  try {
    const preamble = await readBytes(file, path, 0, PREAMBLE_BYTES);
    if (preamble.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damaged(path);
    const field = (name: keyof typeof FIELD_AT) => preamble.readUInt32LE(FIELD_AT[name]);
    if (field('version') > FORMAT_VERSION) throw new InputError(`${path} needs a newer version of Stillair.`);
    const header = await readBytes(file, path, PREAMBLE_BYTES, field('headerBytes'));
    const start = PREAMBLE_BYTES + header.length;
    const arrays = await readBytes(file, path, start, withArrays ? (await file.stat()).size - start : 0);
    if (checksumOf([header]) !== field('headerCrc')) throw damaged(path);
    if (withArrays && checksumOf([arrays]) !== field('arraysCrc')) throw damaged(path);
    return JSON.parse(header.toString(), (_key, item: ArrayStub | { $number: string } | null) => {
      if (typeof item !== 'object' || item === null) return item;
      if ('$number' in item) return Number(item.$number);
      if (!item.$array) return item;
      const Type = ARRAY_TYPES[item.$array] as Uint8ArrayConstructor;
      return withArrays ? new Type(arrays.buffer, item.offset, item.length) : new Type(0);
    }) as Value;
  } finally {
    await file.close();
  }
}
