import { execFile, spawnSync } from 'node:child_process';
import { closeSync, openSync, readdirSync, readSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { runEstimate } from '../src-main/estimate/estimate';
import type { WorkerPool } from '../src-main/workers/pool';
import { readScattererList } from '../src-main/lists/scatterer-list';
import { openStack } from '../src-main/stack/open-stack';
import { estimateSettingsSchema } from '../src-shared/model/settings';
import { median } from '../src-shared/numerics/statistics';
import { BENCH_FOLDER, quietContext } from './stacks';

export interface Timing {
  seconds: number;
  peakMiB: number;
}

export interface Trial {
  stack: string;
  method?: string;
  scatterers?: string;
  flags?: string[];
  env?: Record<string, string>;
  /** Default: the cache starts empty. */
  keepsCache?: boolean;
}

export const RESULT_FOLDER = join(BENCH_FOLDER, 'result');
const CACHE_FOLDER = join(BENCH_FOLDER, 'cache');
const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;

/** Reads a folder's files, so that every trial finds them in the system's cache. */
export function warmFiles(folder: string): void {
  const bytes = Buffer.alloc(2 ** 20);
  for (const entry of readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile())) {
    const file = openSync(join(folder, entry.name), 'r');
    while (readSync(file, bytes) > 0);
    closeSync(file);
  }
}

/** No trial pays for what the last one left. */
function prepare({ stack, keepsCache }: Trial): void {
  for (const folder of keepsCache ? [RESULT_FOLDER] : [RESULT_FOLDER, CACHE_FOLDER]) {
    rmSync(folder, { recursive: true, force: true });
  }
  spawnSync('sync');
  warmFiles(stack);
}

/** From opening the stack to the finished result, in threads that are running already, as the app's are. */
export async function secondsInPool(pool: WorkerPool, trial: Omit<Trial, 'flags' | 'env'>): Promise<number> {
  prepare(trial);
  process.env.STILLAIR_CACHE = CACHE_FOLDER;
  const start = performance.now();
  const stack = await openStack(trial.stack);
  const scatterers = trial.scatterers ? await readScattererList(trial.scatterers, stack) : [];
  const settings = estimateSettingsSchema.parse({ method: trial.method });
  await runEstimate({ stack, scatterers, settings, outFolder: RESULT_FOLDER }, quietContext(pool));
  return (performance.now() - start) / 1000;
}

/** One whole `stillair estimate`, from the start of its process to its end. */
export function timeEstimate(trial: Trial): Timing {
  const { stack, method, scatterers, flags = [], env } = trial;
  prepare(trial);
  const command = [
    ...['--import', REPORT_MEMORY, 'dist/cli.js', 'estimate', stack, '--out', RESULT_FOLDER, ...flags],
    ...(method ? ['--method', method] : []),
    ...(scatterers ? ['--scatterers', scatterers] : []),
  ];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    env: { ...process.env, STILLAIR_CACHE: CACHE_FOLDER, ...env },
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - start) / 1000, peakMiB: Number(stdout) / 1024 };
}

/** Two independent runs of one thread at once: the most that two cores can gain on this machine. */
export async function secondsOfTwoProcesses(stack: string): Promise<number> {
  prepare({ stack });
  const run = (name: string) =>
    promisify(execFile)(
      process.execPath,
      ['dist/cli.js', 'estimate', stack, '--out', join(RESULT_FOLDER, name), '--threads', '1'],
      { env: { ...process.env, STILLAIR_CACHE: join(CACHE_FOLDER, name) } },
    );
  const start = performance.now();
  await Promise.all(['first', 'second'].map(run));
  return (performance.now() - start) / 1000;
}

/** The median of each figure over some rounds, so that a slow spell of the machine falls on all of them alike. */
export async function medianOfRounds(count: number, round: () => number[] | Promise<number[]>): Promise<number[]> {
  const rounds: number[][] = [];
  while (rounds.length < count) rounds.push(await round());
  return rounds[0].map((_, index) => median(rounds.map((figures) => figures[index])));
}

/** Runs the trials in turn, round after round, and gives each one's median time and highest memory. */
export function timeSideBySide(trials: Trial[], rounds = 3): Timing[] {
  const timings = Array.from({ length: rounds }, () => trials.map(timeEstimate));
  return trials.map((_, index) => ({
    seconds: median(timings.map((round) => round[index].seconds)),
    peakMiB: Math.max(...timings.map((round) => round[index].peakMiB)),
  }));
}
