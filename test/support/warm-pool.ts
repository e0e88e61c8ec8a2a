import type { JobContext } from '../../src-main/workers/job';
import { WorkerPool } from '../../src-main/workers/pool';

let pool: WorkerPool | undefined;

/** One thread for all the test files of a process, since a new one takes seconds to load and compile its code. */
export const warmContext = (): JobContext => ({
  pool: (pool ??= new WorkerPool(1)),
  signal: new AbortController().signal,
  onProgress: () => undefined,
});
