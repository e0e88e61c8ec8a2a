import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { RunRecord } from '../../src-shared/model/run-record';
import type { StackOptions } from '../../src-shared/model/stack-options';
import { filesOfRun, RUN_FILE } from '../results/layout';
import { filesNamedIn, filesOfStack } from '../stack/input-files';
import { fileOfLayer } from '../stack/open-layer';
import { openStack } from '../stack/open-stack';

export async function inputsOfStack({
  folder,
  options,
}: {
  folder: string;
  options?: StackOptions;
}): Promise<string[]> {
  return existsSync(folder) ? filesOfStack(await openStack(folder, options)) : [];
}

export async function inputsOfRun(folder: string, run: RunRecord): Promise<string[]> {
  return [
    ...[RUN_FILE, ...filesOfRun(run)].map((file) => join(folder, file)),
    ...run.maps.map(({ input }) => fileOfLayer(join(run.stack.folder, input))),
    ...filesNamedIn({ ...run.settings, incidence: run.stack.incidence }, run.maps),
    ...(await inputsOfStack(run.stack)),
  ];
}
