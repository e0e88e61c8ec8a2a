import { availableParallelism } from 'node:os';
import { Piscina } from 'piscina';
import type { TaskMessage, TaskModules, TaskReply } from './tasks';
import { workerPath } from './worker-path';

type InputOf<Task> = Task extends (input: infer Input) => unknown ? Input : never;
type OutputOf<Task> = Task extends (input: never) => infer Output ? Awaited<Output> : never;

const stopFlags = new WeakMap<AbortSignal, Int32Array>();

function stopFlagOf(signal: AbortSignal): Int32Array {
  const known = stopFlags.get(signal);
  if (known) return known;
  const flag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  signal.addEventListener('abort', () => Atomics.store(flag, 0, 1), { once: true });
  stopFlags.set(signal, flag);
  return flag;
}

export class WorkerPool {
  readonly #workers: Piscina<TaskMessage, TaskReply>;

  /** Without `execArgv`, the threads take this process's Node options. */
  constructor(
    readonly threads = availableParallelism(),
    execArgv?: string[],
  ) {
    this.#workers = new Piscina({
      filename: workerPath(),
      minThreads: threads,
      maxThreads: threads,
      recordTiming: false,
      execArgv,
    });
  }

  /**
   * Aborting asks the task to stop, and rejects once it has. No thread is terminated, which can crash Electron
   * (electron/electron#47986), and no task writes on while its job clears up.
   */
  async run<Module extends keyof TaskModules, Task extends keyof TaskModules[Module] & string>(
    module: Module,
    task: Task,
    input: InputOf<TaskModules[Module][Task]>,
    signal?: AbortSignal,
  ): Promise<OutputOf<TaskModules[Module][Task]>> {
    signal?.throwIfAborted();
    const stopFlag = signal && stopFlagOf(signal);
    const reply = await this.#workers.run({ module, task, input, stopFlag }).catch((cause: Error) => {
      signal?.throwIfAborted();
      throw new Error(`A worker thread stopped (${cause.message}). If memory ran out, use fewer threads.`, { cause });
    });
    signal?.throwIfAborted();
    if ('failure' in reply) throw Object.assign(new Error(), reply.failure);
    return reply.output as OutputOf<TaskModules[Module][Task]>;
  }

  /** Lets the threads load a module while this one still prepares their work. */
  preload(module: keyof TaskModules): void {
    for (let thread = 0; thread < this.threads; thread++) this.#workers.run({ module }).catch(() => undefined);
  }

  close(): Promise<void> {
    return this.#workers.destroy();
  }
}
