import { InputError } from '../../errors';
import type { Shape } from '../../numerics/grid';
import type { Engine, Estimate, Problem } from '../estimator';
import { defineKernel } from '../kernel';
import { examinePixels } from './examine-pixels';
import type { Finding, Measured, Subject } from './finding';
import { examineScreens } from './examine-screens';

const examineKernel = defineKernel(
  'examine-pixels',
  ({ subject, chunk }: { subject: Subject; chunk?: Shape }, pixels) => examinePixels(pixels, subject, chunk),
);

/** A run and its estimator both ask, and the user is told once. */
const told = new WeakMap<Engine, Promise<Finding[]>>();

function subjectOf({ shape, days, spacing, wavelengthM, hasHeights }: Problem, mayBeUnflattened?: boolean) {
  return { shape, days, spacing, wavelengthM, hasHeights, mayBeUnflattened };
}

async function examineAndTell(engine: Engine, subject: Subject): Promise<Finding[]> {
  const { findings } = await engine.cached({ step: examineKernel.name, subject }, async () => ({
    findings: await engine.run(examineKernel, { subject, chunk: engine.chunk }),
  }));
  const fault = findings.find(({ kind }) => kind === 'no-phase');
  if (fault) throw new InputError(fault.message);
  // The patches may have missed the ground that is coherent. Linking sees all of it.
  const sure = findings.filter(({ kind }) => kind !== 'incoherent');
  for (const { message } of sure) engine.warn(message);
  return sure;
}

/** Refuses images without a phase, and warns of all else that a sample of their pixels shows. */
export function checkDays(engine: Engine, problem: Problem, mayBeUnflattened?: boolean): Promise<Finding[]> {
  const findings =
    told.get(engine) ??
    (problem.network ? Promise.resolve([]) : examineAndTell(engine, subjectOf(problem, mayBeUnflattened)));
  told.set(engine, findings);
  return findings;
}

/** For a trial on pixels that have been checked already. */
export function takeAsChecked(engine: Engine): Engine {
  told.set(engine, Promise.resolve([]));
  return engine;
}

const screensKernel = defineKernel(
  'examine-screens',
  ({ estimate, subject }: { estimate: Estimate; subject: Measured }) => examineScreens(estimate, subject),
);

/** Warns of geometric phase that is too gentle for the patches, and shows only in the whole screens. */
export async function checkScreens(
  engine: Engine,
  problem: Problem,
  estimate: Estimate,
  mayBeUnflattened?: boolean,
  baselines?: number[],
) {
  const earlier = await checkDays(engine, problem, mayBeUnflattened);
  if (earlier.some(({ kind }) => kind === 'unflattened' || kind === 'groups')) return;
  const subject = { ...subjectOf(problem, mayBeUnflattened), baselines };
  for (const { message } of await engine.run(screensKernel, { estimate, subject })) engine.warn(message);
}
