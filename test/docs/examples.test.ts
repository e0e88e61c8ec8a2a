import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { BRIEF_RUN_FLAGS } from '../support/brief-node';
import { useScratch } from '../support/scratch';
import { hasTool } from '../support/tools';
import { PAGES, type Page } from './pages';

const scratch = useScratch();

const RUNS_STILLAIR = /^(stillair |(.*\| *)?parallel .*stillair )/m;
const NEEDS_THE_OUTSIDE = /^(npm|npx|git|ssh|sudo|sbatch|curl|wget) /m;

async function bash(script: string, cwd: string): Promise<void> {
  const env = {
    ...process.env,
    PATH: resolve('test/docs/bin') + delimiter + process.env.PATH,
    BRIEF_RUN_FLAGS: BRIEF_RUN_FLAGS.join(' '),
    STILLAIR_CACHE: scratch(),
    STILLAIR_HOME: scratch(),
    PARALLEL_HOME: scratch(),
  };
  await promisify(execFile)('bash', ['-exo', 'pipefail', '-c', script], { cwd, env });
}

const hasParallel = hasTool('parallel');
const canRun = (code: string) => RUNS_STILLAIR.test(code) && (hasParallel || !/\bparallel\b/.test(code));

const examplesOf = ({ blocks }: Page) =>
  blocks.filter(({ language, code }) => language === 'sh' && canRun(code)).map(({ code }) => code);

describe.skipIf(process.platform === 'win32')("the manual's commands", () => {
  const given = scratch();

  beforeAll(async () => {
    await bash('stillair simulate --out stack --size 50x100 --days 6 --subapertures 2', given);
    await bash('stillair estimate stack --out result', given);
  });

  it.concurrent.each(PAGES.filter((page) => examplesOf(page).length > 0))('run as $path shows them', async (page) => {
    const script = examplesOf(page).join('\n');
    expect(script, 'An example that the tests run must stay on this machine').not.toMatch(NEEDS_THE_OUTSIDE);
    const folder = scratch();
    cpSync(given, folder, { recursive: true });
    expect(await bash(script, folder).catch((error: Error) => error.message)).toBeUndefined();
  });
});
