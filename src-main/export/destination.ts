import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { blameField, InputError } from '../../src-shared/errors';
import { removeSidecars } from '../files/gdal-sidecars';
import { keepInputs } from '../files/keep-inputs';
import { clearAbandoned, partialPathIn } from '../files/partial-paths';
import { syncAll, syncTree } from '../files/sync';
import { blamePath } from '../files/write-atomically';
import { RUN_FILE } from '../results/layout';
import { filesNamedIn } from '../stack/input-files';
import { STACK_FILE_NAME } from '../stack/stack-file';
import { inputsOfRun, inputsOfStack } from './inputs';
import type { ExportJob } from './job';

/** How the description in an exported `stack.json` tells its origin. */
const EXPORTED_STACK = /"description": "[^"]* by Stillair\b/;

/** What the export is made from, which not even `overwrite` may replace. */
async function inputsOf({ request, run, subtractedRun }: ExportJob): Promise<string[]> {
  const { folder, minus, secondStack, incidence, pointList, like } = request;
  const named = [incidence, pointList, like].flatMap((path) => (typeof path === 'string' ? resolve(path) : []));
  return [
    ...(await inputsOfRun(folder, run)),
    ...(minus && subtractedRun ? await inputsOfRun(minus, subtractedRun) : []),
    ...(secondStack ? await inputsOfStack(secondStack) : []),
    ...filesNamedIn(named, run.maps),
  ];
}

/** A stack or a result may have moved, or be a copy, so their records are kept wherever they lie. */
async function keepRecords(taken: string[]): Promise<void> {
  for (const path of taken) {
    const name = basename(path).toLowerCase();
    if (name === RUN_FILE || (name === STACK_FILE_NAME && !EXPORTED_STACK.test(await readFile(path, 'utf8')))) {
      const what = name === RUN_FILE ? 'a result' : 'a stack that is not an export';
      throw new InputError(`${path} describes ${what}, and is never replaced. Choose another place.`);
    }
  }
}

export async function checkDestination(job: ExportJob, paths: string[]): Promise<void> {
  const taken = paths.filter((path) => existsSync(path));
  if (taken.length === 0) return;
  await keepInputs(taken, () => inputsOf(job), 'export');
  await keepRecords(taken);
  if (job.request.overwrite) return;
  const what = taken.length > 1 ? `${taken[0]} and ${taken.length - 1} more exist` : `${taken[0]} exists`;
  throw new InputError(`${what} already. Choose another place, or allow replacing (--overwrite).`, {
    field: 'overwrite',
  });
}

/** Has `write` fill a hidden folder, and moves `files` to `outFolder` only when all are whole and on the disk. */
export async function writeAllOrNothing<Result>(
  outFolder: string,
  files: string[],
  write: (staging: string) => Promise<Result>,
): Promise<Result> {
  const places = [dirname(outFolder), outFolder];
  for (const folder of places) await clearAbandoned(folder);
  const staging = partialPathIn(existsSync(outFolder) ? outFolder : dirname(outFolder));
  const subfoldersOf = (root: string) => [...new Set(files.map((file) => join(root, dirname(file))))];
  const makeSubfolders = async (root: string) => {
    for (const folder of subfoldersOf(root)) await mkdir(folder, { recursive: true });
  };
  try {
    await makeSubfolders(staging);
    const result = await write(staging);
    await syncTree(staging);
    if (existsSync(outFolder)) {
      await makeSubfolders(outFolder);
      for (const file of files) {
        if (existsSync(join(outFolder, file))) await removeSidecars(join(outFolder, file));
        await rename(join(staging, file), join(outFolder, file));
      }
    } else {
      await rename(staging, outFolder);
    }
    await syncAll([...places, ...subfoldersOf(outFolder)]);
    return result;
  } catch (error) {
    const place = files.length === 1 ? join(outFolder, files[0]) : outFolder;
    const failure = blamePath(error, staging, place) as NodeJS.ErrnoException;
    if (failure.path?.startsWith(outFolder)) blameField('out')(failure);
    throw failure;
  } finally {
    // Where the folder could not even be made, that failure is the one to report.
    await rm(staging, { recursive: true, force: true }).catch(() => undefined);
  }
}
