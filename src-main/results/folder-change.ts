import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { RunRecord } from '../../src-shared/model/run-record';
import { InputError } from '../../src-shared/errors';
import { removeSidecars } from '../files/gdal-sidecars';
import { syncAll, syncingMeanwhile, syncToDisk, syncTree } from '../files/sync';
import { blamePath } from '../files/write-atomically';
import { whileLocked } from './folder-lock';
import { DRAFT_PREFIX, filesOfRun, NEXT_FOLDER, pendingFolder, RUN_FILE } from './layout';
import { readRunFile } from './run-file';

// A change is written whole into a draft. Renaming that to NEXT_FOLDER is the point of no return: before it the old
// result stands untouched, and after it whoever comes next completes the move. While files move there is no run.json.

const OLD_RUN_FILE = 'old-run.json';

const remove = (path: string) => rm(path, { recursive: true, force: true });

async function moveNextIntoPlace(folder: string): Promise<void> {
  const next = join(folder, NEXT_FOLDER);
  const run = await readRunFile(join(next, RUN_FILE));
  if (run) {
    if (existsSync(join(folder, RUN_FILE))) await rename(join(folder, RUN_FILE), join(next, OLD_RUN_FILE));
    const wanted = new Set(filesOfRun(run));
    const written = new Set((await readdir(next, { recursive: true })).map((path) => path.replaceAll('\\', '/')));
    for (const { id, screens } of run.subapertures)
      if (written.has(screens)) await remove(join(folder, pendingFolder(id)));
    for (const path of [...wanted].filter((file) => written.has(file))) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await removeSidecars(join(folder, path));
      await rename(join(next, path), join(folder, path));
    }
    const old = await readRunFile(join(next, OLD_RUN_FILE)).catch(() => undefined);
    for (const path of old ? filesOfRun(old).filter((file) => !wanted.has(file)) : []) {
      await removeSidecars(join(folder, path));
      await rm(join(folder, path), { force: true });
      await rmdir(dirname(join(folder, path))).catch(() => undefined);
    }
    // The record must not reach the disk ahead of the names of its maps.
    await syncAll([...wanted].map((path) => dirname(join(folder, path))));
    await rename(join(next, RUN_FILE), join(folder, RUN_FILE));
    await syncToDisk(folder);
  }
  await remove(next);
}

/** They are those of killed runs, or of suspended ones that lost the lock and must not commit when they wake. */
async function discardOtherDrafts(folder: string, own: string): Promise<void> {
  const drafts = (await readdir(folder)).filter((name) => name.startsWith(DRAFT_PREFIX));
  const discarded = `${own}-discarded`;
  for (const draft of drafts.map((name) => join(folder, name)).filter((path) => path !== own)) {
    await rename(draft, discarded);
    await remove(discarded);
  }
}

/** Waits for a change that is under way, completes one that was cut short, and gives the record. */
export function settleFolder(folder: string): Promise<RunRecord | undefined> {
  return whileLocked(folder, async () => {
    await moveNextIntoPlace(folder);
    return readRunFile(join(folder, RUN_FILE));
  });
}

/** Puts the new and changed files in `draft`, and returns the new record. One that cannot be read counts as none. */
type Change = (draft: string, current: RunRecord | undefined) => Promise<RunRecord>;

async function commit(folder: string, change: Change): Promise<RunRecord> {
  const draft = await mkdtemp(join(folder, DRAFT_PREFIX));
  // Made first and never again, so that it is missing from a draft that was discarded.
  const record = join(draft, RUN_FILE);
  await writeFile(record, '');
  try {
    await discardOtherDrafts(folder, draft);
    await moveNextIntoPlace(folder);
    const current = await readRunFile(join(folder, RUN_FILE)).catch(() => undefined);
    const run = await syncingMeanwhile(draft, change(draft, current));
    await writeFile(record, `${JSON.stringify(run, null, 2)}\n`, { flag: 'r+' });
    await syncTree(draft);
    await rename(draft, join(folder, NEXT_FOLDER));
    await syncToDisk(folder);
    return run;
  } catch (error) {
    if (existsSync(record)) throw blamePath(error, draft, folder);
    throw new InputError(`Another run took over ${folder} while this one stood still. Run the command again.`);
  } finally {
    await remove(draft);
  }
}

/** Changes a result wholly or not at all, while no other process does. */
export function changeFolder(folder: string, signal: AbortSignal, change: Change): Promise<RunRecord> {
  async function work() {
    const run = await commit(folder, change);
    await moveNextIntoPlace(folder);
    return run;
  }
  return whileLocked(folder, work, signal);
}
