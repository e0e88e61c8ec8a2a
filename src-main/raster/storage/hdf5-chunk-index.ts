import type { ByteFile } from './byte-file';

// h5wasm does not say where a chunk lies. This reads just enough of the format to find out, for the layout that HDF5
// writes by default: version 3, with a B-tree of version 1. It throws or gives undefined on all else.

export interface StoredChunk {
  position: number;
  byteCount: number;
}

const MESSAGE = { layout: 8, continuation: 16 };
const CHUNKED_LAYOUT = { version: 3, class: 2 };
const HEADER_FLAG = { sizeBits: 3, hasOrder: 4, hasLimits: 16, hasTimes: 32 };
const NODE_HEAD_BYTES = 24;
/** So that a damaged file cannot lead in circles. */
const MOST_HEADER_BLOCKS = 1000;

const numberAt = (bytes: Buffer, at: number) => Number(bytes.readBigUInt64LE(at));

/** The first block of an object's header, and how its messages begin. */
function headerAt(file: ByteFile, address: number) {
  const start = file.read(address, 16);
  if (start[0] === 1) return { first: file.read(address + 16, start.readUInt32LE(8)), typeBytes: 2, headBytes: 8 };
  if (start.toString('latin1', 0, 4) !== 'OHDR') return undefined;
  const flags = start[5];
  const sizeAt = address + 6 + (flags & HEADER_FLAG.hasTimes ? 16 : 0) + (flags & HEADER_FLAG.hasLimits ? 4 : 0);
  const sizeBytes = 1 << (flags & HEADER_FLAG.sizeBits);
  const first = file.read(sizeAt + sizeBytes, file.read(sizeAt, sizeBytes).readUIntLE(0, Math.min(4, sizeBytes)));
  return { first, typeBytes: 1, headBytes: flags & HEADER_FLAG.hasOrder ? 6 : 4 };
}

function layoutMessageOf(file: ByteFile, address: number): Buffer | undefined {
  const header = headerAt(file, address);
  if (!header) return undefined;
  const { typeBytes, headBytes } = header;
  const blocks = [header.first];
  for (const block of blocks) {
    for (let at = 0; at + headBytes <= block.length && blocks.length < MOST_HEADER_BLOCKS;) {
      const type = block.readUIntLE(at, typeBytes);
      const body = block.subarray(at + headBytes, (at += headBytes + block.readUInt16LE(at + typeBytes)));
      if (type === MESSAGE.layout) return body;
      if (type !== MESSAGE.continuation) continue;
      const next = file.read(numberAt(body, 0), numberAt(body, 8));
      // The newer kind has a signature and a checksum.
      blocks.push(typeBytes === 1 ? next.subarray(4, -4) : next);
    }
  }
  return undefined;
}

/** The chunks that went through all of the dataset's filters, by their first indices joined with commas. */
export function readChunkIndex(file: ByteFile, datasetAddress: number): Map<string, StoredChunk> | undefined {
  const layout = layoutMessageOf(file, datasetAddress);
  if (layout?.[0] !== CHUNKED_LAYOUT.version || layout[1] !== CHUNKED_LAYOUT.class) return undefined;
  // The last axis is that of an element's bytes.
  const axisCount = layout[2];
  const entryBytes = 8 * (axisCount + 2);
  const chunks = new Map<string, StoredChunk>();
  const nodes = new Set([numberAt(layout, 3)]);
  for (const address of nodes) {
    const head = file.read(address, NODE_HEAD_BYTES);
    if (head.toString('latin1', 0, 4) !== 'TREE') return undefined;
    const entries = file.read(address + NODE_HEAD_BYTES, entryBytes * head.readUInt16LE(6));
    for (let at = 0; at < entries.length; at += entryBytes) {
      const position = numberAt(entries, at + entryBytes - 8);
      const isLeaf = head[5] === 0;
      if (!isLeaf) nodes.add(position);
      if (!isLeaf || entries.readUInt32LE(at + 4) !== 0) continue;
      const first = Array.from({ length: axisCount - 1 }, (_, axis) => numberAt(entries, at + 8 * (axis + 1)));
      chunks.set(first.join(), { position, byteCount: entries.readUInt32LE(at) });
    }
  }
  return chunks;
}
