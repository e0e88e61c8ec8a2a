import { copyFile, link, mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { RunRecord } from '../../src-shared/model/run-record';
import type { StackCell } from '../../src-shared/model/stack';
import { writeThenRename } from '../files/write-atomically';
import type { JobContext } from '../workers/job';
import { composeRun, membersOf, type Member } from './compose-run';
import { checkMayJoin } from './destination';
import { changeFolder } from './folder-change';
import { screensPath } from './layout';
import { differenceOf, type RunHeading } from './run-heading';

/** A finished sub-aperture, with the path of its pending screens. */
export interface Addition extends Pick<Member, 'id' | 'path' | 'stored'> {
  images: StackCell[];
}

export interface Publication {
  heading: RunHeading;
  additions: Addition[];
  /** Every sub-aperture of the stack. */
  order: string[];
  warnings: string[];
  overwrite: boolean;
}

/** Those that other runs of the same settings have put in the folder. */
function earlierMembers(folder: string, current: RunRecord | undefined, { heading, additions, order }: Publication) {
  if (!current || differenceOf(current, heading)) return [];
  return membersOf(folder, current)
    .filter(({ id }) => order.includes(id) && !additions.some((addition) => addition.id === id))
    .map((member): Member => ({ ...member, drawnIn: current }));
}

/** The pending file stays until the change has gone through. */
async function addToDraft(draft: string, { id, path, stored, images }: Addition): Promise<Member> {
  const target = join(draft, screensPath(id));
  await mkdir(dirname(target), { recursive: true });
  await link(path, target).catch(() => writeThenRename(target, (partial) => copyFile(path, partial)));
  return { id, path: target, stored, inputs: images.map(({ file, time }) => ({ input: file, time })) };
}

/** Makes finished sub-apertures part of the result. */
export function publishRun(folder: string, publication: Publication, context: JobContext): Promise<RunRecord> {
  const { heading, additions, order, warnings, overwrite } = publication;
  const ids = additions.map(({ id }) => id);
  return changeFolder(folder, context.signal, async (draft, current) => {
    checkMayJoin(folder, current, { heading, ids, overwrite });
    const members = earlierMembers(folder, current, publication);
    for (const addition of additions) members.push(await addToDraft(draft, addition));
    members.sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id));
    const subapertures = members.length < order.length ? members.map(({ id }) => id) : undefined;
    const settings = { ...heading.settings, subapertures };
    return composeRun(draft, { heading: { ...heading, settings }, members, warnings }, context);
  });
}
