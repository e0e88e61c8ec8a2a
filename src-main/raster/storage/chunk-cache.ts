import { availableParallelism } from 'node:os';
import { MEBIBYTE, usableMemoryBytes } from '../limits';

/** Images are read from the top down, so a chunk is spent once its last row has been read. */
type ChunkState = 'begun' | 'spent';

/** A window of two chunks' width touches three, in each image that is open. */
const CHUNKS_PER_READER = 3;

/** Decoded chunks of all files. It outlives readers, which a task opens anew. */
export class ChunkCache {
  /** In each, the least recently used comes first. */
  readonly #chunks: Record<ChunkState, Map<string, Uint8Array>> = { spent: new Map(), begun: new Map() };
  #heldBytes = 0;
  #reservedBytes = 0;

  constructor(private readonly room: { usualBytes: number; mostBytes: number }) {}

  /** Makes room for an open image's chunks, until the returned function is called. */
  reserve(chunkBytes: number): () => void {
    let bytes = CHUNKS_PER_READER * chunkBytes;
    this.#reservedBytes += bytes;
    return () => {
      this.#reservedBytes -= bytes;
      bytes = 0;
    };
  }

  take(key: string): Uint8Array | undefined {
    const { spent, begun } = this.#chunks;
    const bytes = begun.get(key) ?? spent.get(key);
    if (begun.delete(key) || spent.delete(key)) this.#heldBytes -= bytes?.length ?? 0;
    return bytes;
  }

  /** Spent chunks give way first. Otherwise each new row of chunks would push out the one that is still being read. */
  keep(key: string, bytes: Uint8Array, state: ChunkState): void {
    const { usualBytes, mostBytes } = this.room;
    const roomBytes = Math.min(mostBytes, Math.max(usualBytes, this.#reservedBytes)) - bytes.length;
    for (const chunks of [this.#chunks.spent, this.#chunks.begun]) {
      for (const oldest of chunks.keys()) {
        if (this.#heldBytes <= roomBytes) break;
        this.take(oldest);
      }
    }
    this.#chunks[state].set(key, bytes);
    this.#heldBytes += bytes.length;
  }
}

/** Each thread has its own. Together they take at most a quarter of the memory. */
export const chunkCache = new ChunkCache({
  usualBytes: 128 * MEBIBYTE,
  mostBytes: usableMemoryBytes() / 4 / availableParallelism(),
});
