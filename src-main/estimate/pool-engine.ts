import { randomUUID } from 'node:crypto';
import type { Engine } from '../../src-shared/estimators/estimator';
import type { Kernel } from '../../src-shared/estimators/kernel';
import { sizeOf } from '../../src-shared/numerics/grid';
import { planeOf, sharedFloats } from '../../src-shared/numerics/shared-arrays';
import { indicesUpTo } from '../../src-shared/numerics/statistics';
import { cached } from '../workers/cache';
import { closeDecodedStore, openDecodedStore } from './decoded-store';
import type { Pixels } from './tasks';
import { pathsOf, type PixelFiles } from './file-source';
import { forEachInTurn } from '../workers/for-each-in-turn';
import type { JobContext } from '../workers/job';

/** A sub-aperture up to this size (256 MB) is decoded once and shared; a larger one is read by window in each pass. */
const MOST_LOADED_SAMPLES = 2 ** 25;

/** Keeps progress moving. */
const MOST_INPUTS_A_TASK = 16;

/** A thread waits between tasks, so they start large. They end small, so that the threads finish together. */
function batchesOf(count: number, width: number): { first: number; end: number }[] {
  const batches = [];
  for (let first = 0, end; first < count; first = end) {
    end = first + Math.min(MOST_INPUTS_A_TASK, Math.ceil((count - first) / width));
    batches.push({ first, end });
  }
  return batches;
}

export interface PoolEngine extends Engine {
  /** Runs work that passes over the pixels more than once. Large compressed images are decoded only once for it. */
  keepingDecoded<Result>(work: () => Promise<Result>, readsAll: boolean): Promise<Result>;
}

/** Runs an estimator's kernels in the pool, on one sub-aperture's files. */
export function poolEngine(
  files: PixelFiles,
  { pool, signal, onProgress }: JobContext,
  warn: Engine['warn'],
): PoolEngine {
  let pixels: Pixels = { runId: randomUUID(), files };
  // A task is always waiting when a thread comes free.
  const width = 2 * pool.threads;
  const isSmall = !files.stack.network && files.images.length * sizeOf(files.region) <= MOST_LOADED_SAMPLES;
  const underWay = new Set<Promise<unknown>>();
  let reached = 0;
  /** What is done once, before the first reduction that the cache does not have. */
  let prepare = loadIfSmall;
  let preparing: Promise<void> | undefined;

  async function loadIfSmall(): Promise<void> {
    const days = indicesUpTo(files.images.length);
    if (!isSmall) return;
    onProgress({ fraction: reached, stage: 'Reading the images' });
    const length = 2 * sizeOf(files.region);
    const loaded = sharedFloats(days.length * length);
    await forEachInTurn(days, width, (day) =>
      pool.run('estimate', 'loadImage', { pixels, day, into: planeOf(loaded, day, length) }, signal),
    );
    pixels.loaded = loaded;
  }

  /** Otherwise the first few samples of the scene would decode most of it, on one thread. */
  async function fillStore(): Promise<void> {
    onProgress({ fraction: reached, stage: 'Reading the images' });
    await forEachInTurn(indicesUpTo(files.images.length), width, (day) =>
      watched(pool.run('estimate', 'storeTiles', { pixels, day }, signal)),
    );
  }

  function watched<Output>(task: Promise<Output>): Promise<Output> {
    underWay.add(task);
    return task.finally(() => underWay.delete(task));
  }

  function runEach<Input, Output>({ name }: Kernel<Input, Output>, inputs: Input[]): Promise<Output[]> {
    return watched(pool.run('estimate', 'runKernel', { pixels, name, inputs }, signal) as Promise<Output[]>);
  }

  async function keepingDecoded<Result>(work: () => Promise<Result>, readsAll: boolean): Promise<Result> {
    const { shape, chunk, network } = files.stack;
    const store =
      chunk && !isSmall && !network && openDecodedStore(shape, chunk, files.images.length, sizeOf(files.region));
    if (!store) return work();
    pixels = { runId: randomUUID(), files, store };
    if (readsAll && store.isKept.length === files.images.length * sizeOf(store.tiles)) prepare = fillStore;
    try {
      return await work();
    } finally {
      // After a failure some tasks still run, and the store's descriptor must not pass to another file under them.
      pixels = { runId: randomUUID(), files };
      prepare = loadIfSmall;
      await Promise.allSettled(underWay);
      closeDecodedStore(store);
    }
  }

  return {
    chunk: isSmall ? undefined : files.stack.chunk,
    run: async (kernel, input) => (await runEach(kernel, [input]))[0],
    warn,
    keepingDecoded,
    async map(kernel, inputs, { title, until }) {
      const [from, to] = [reached, Math.max(reached, until)];
      const outputs = new Array(inputs.length);
      let done = 0;
      onProgress({ fraction: from, stage: title });
      await forEachInTurn(batchesOf(inputs.length, width), width, async ({ first, end }) => {
        (await runEach(kernel, inputs.slice(first, end))).forEach((output, at) => (outputs[first + at] = output));
        done += end - first;
        onProgress({ fraction: from + ((to - from) * done) / inputs.length, stage: title });
      });
      reached = to;
      return outputs;
    },
    cached: (key, reduce) =>
      cached({ key, files }, pathsOf(files), async () => {
        await (preparing ??= prepare());
        return reduce();
      }),
  };
}
