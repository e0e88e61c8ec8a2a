import { open, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** Many at once share the disk's commits, which one after another would each wait for. */
const SYNCS_AT_ONCE = 16;
/** Windows cannot sync a folder, and some network and FUSE drives can sync nothing. A full or failing disk still counts. */
const CANNOT_SYNC = ['EPERM', 'EACCES', 'EISDIR', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF'];

/** Returns once a file's bytes, or a folder's names, would outlast a power cut. */
export async function syncToDisk(path: string): Promise<void> {
  try {
    const file = await open(path, process.platform === 'win32' ? 'r+' : 'r');
    await file.sync().finally(() => file.close());
  } catch (error) {
    if (!CANNOT_SYNC.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

export async function syncAll(paths: Iterable<string>): Promise<void> {
  const waiting = new Set(paths).values();
  const takeTurns = async () => {
    for (const path of waiting) await syncToDisk(path);
  };
  await Promise.all(Array.from({ length: SYNCS_AT_ONCE }, takeTurns));
}

/** A folder and all that it holds. Call it once before a staged folder's files take their places. */
export async function syncTree(folder: string): Promise<void> {
  const names = await readdir(folder, { recursive: true });
  await syncAll([...names.map((name) => join(folder, name)), folder]);
}

const LOOK_AGAIN_MS = 50;

/** While `writing` lasts, syncs the files that it has finished in a folder. That leaves `syncTree` little to wait for. */
export async function syncingMeanwhile<Result>(folder: string, writing: Promise<Result>): Promise<Result> {
  const synced = new Set<string>();
  const ended = new AbortController();
  async function keepSyncing(): Promise<void> {
    while (await setTimeout(LOOK_AGAIN_MS, true, { signal: ended.signal }).catch(() => false)) {
      const names = await readdir(folder, { recursive: true });
      // One at a time, since the writers need the system's threads too.
      for (const name of names.filter((name) => !synced.has(name) && !name.endsWith('.partial'))) {
        if (ended.signal.aborted) return;
        synced.add(name);
        await syncToDisk(join(folder, name));
      }
    }
  }
  const syncing = keepSyncing();
  await Promise.allSettled([writing.finally(() => ended.abort()), syncing]);
  const result = await writing;
  // The system reports a failed write to one caller only.
  await syncing;
  return result;
}
