import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../../src-shared/errors';
import { saveChartRoute, type ChartSources } from '../../src-shared/routes/result-routes';
import { inputsOfRun } from '../export/inputs';
import { keepInputs } from '../files/keep-inputs';
import { writeAtomically } from '../files/write-atomically';
import { readRun } from '../results/read-run';
import { filesNamedIn, filesOfStack } from '../stack/input-files';
import type { Api } from './api';

async function inputsOfListedRun(folder: string): Promise<string[]> {
  // A project may list a run that has since been deleted.
  const run = await readRun(folder).catch(() => undefined);
  return run ? inputsOfRun(folder, run) : [];
}

async function inputsOf(api: Api, { stack, settings, runFolders }: ChartSources): Promise<string[]> {
  const ofRuns = await Promise.all(runFolders.map(inputsOfListedRun));
  const opened = existsSync(stack.folder) ? await api.openStack(stack) : undefined;
  return [...(opened ? [...filesOfStack(opened), ...filesNamedIn(settings, opened.images)] : []), ...ofRuns.flat()];
}

export function addChartRoutes(api: Api): void {
  api.route(saveChartRoute, async ({ path, format, text, sources }) => {
    if (extname(path).toLowerCase() !== `.${format}`) throw new InputError(`${path}: the name must end in .${format}.`);
    if (sources) await keepInputs([path], () => inputsOf(api, sources), 'project');
    await writeAtomically(path, format === 'png' ? Buffer.from(text, 'base64') : text);
  });
}
