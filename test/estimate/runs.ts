import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { beforeAll } from 'vitest';
import { runEstimate } from '../../src-main/estimate/estimate';
import type { JobContext } from '../../src-main/workers/job';
import { writeSimulatedStack } from '../../src-main/simulation/write-stack';
import { openStack } from '../../src-main/stack/open-stack';
import { estimateSettingsSchema, type EstimateSettings } from '../../src-shared/model/settings';
import type { StackOptions } from '../../src-shared/model/stack-options';
import type { Scatterer } from '../../src-shared/model/scatterer';
import { useScratch } from '../support/scratch';
import { warmContext } from '../support/warm-pool';

export const SHAPE = { rows: 12, cols: 100 };

export interface TestRun extends Partial<EstimateSettings>, Partial<JobContext> {
  stack?: string;
  stackOptions?: StackOptions;
  scatterers?: Scatterer[];
  out?: string;
  overwrite?: boolean;
}

/** A checksum of each file under a folder, hidden ones too. */
export function contentsOf(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(
    files
      .map(({ parentPath, name }) => join(parentPath, name))
      .map((path) => [
        relative(folder, path).replaceAll('\\', '/'),
        createHash('sha1').update(readFileSync(path)).digest('hex'),
      ]),
  );
}

/** Call once at the top of a test file: a pool, and a simulated stack of four days and three sub-apertures. */
export function useRuns() {
  const scratch = useScratch();
  const context = warmContext();
  const stack = scratch();
  beforeAll(() => writeSimulatedStack(stack, { shape: SHAPE, days: 4, subapertures: 3 }, context).then(() => {}));

  function copyOf(folder: string): string {
    const copy = scratch();
    cpSync(folder, copy, { recursive: true });
    return copy;
  }

  /** By SVD, unless told otherwise. `stages` are those that its progress named. */
  async function estimate(given: TestRun = {}) {
    const { out = join(scratch(), 'result'), scatterers = [], overwrite } = given;
    const settings = estimateSettingsSchema.parse({ method: 'svd', ...given });
    const request = {
      stack: await openStack(given.stack ?? stack, given.stackOptions),
      settings,
      scatterers,
      overwrite,
    };
    const stages = new Set<string>();
    const run = await runEstimate(
      { ...request, outFolder: out },
      {
        pool: given.pool ?? context.pool,
        signal: given.signal ?? context.signal,
        onProgress(progress) {
          stages.add(progress.stage);
          given.onProgress?.(progress);
        },
      },
    );
    return { out, run, stages: [...stages].join('\n') };
  }

  return { scratch, context, stack, copyOf, estimate };
}
