import simdBytes from 'simd.wasm';
import { throwIfCancelled, watchStopFlag } from '../../src-shared/cancellation';
import { enableSimd } from '../../src-shared/numerics/simd';
import { taskModules } from './task-modules';
import type { TaskMessage, TaskReply } from '../workers/tasks';

if (process.env.STILLAIR_SIMD !== '0') enableSimd(simdBytes);

export default async function runTask({ module, task, input, stopFlag }: TaskMessage): Promise<TaskReply> {
  try {
    watchStopFlag(stopFlag);
    throwIfCancelled();
    const tasks: Record<string, (input: never) => unknown> = { ...(await taskModules[module]()) };
    return { output: task && (await tasks[task](input as never)) };
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const { name, message, stack, code } = error as NodeJS.ErrnoException;
    return { failure: { ...error, name, message, stack, code } };
  }
}
