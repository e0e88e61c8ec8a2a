import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, it, onTestFinished } from 'vitest';
import { version } from '../../package.json';
import { CLI } from '../support/brief-node';
import { useScratch } from '../support/scratch';

const scratch = useScratch();
const stillair = (...args: string[]) => spawnSync(process.execPath, [...CLI, ...args], { encoding: 'utf8' });

it('tells its version', () => {
  expect(stillair('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});

it.each([
  [['plna'], 'Did you mean plan?'],
  [['plan', '--duty-cycle-percent', '120'], 'Expected a number from 0.01 to 100.'],
  [['serve', '--port', '70000'], 'Expected a whole number from 0 to 65535.'],
  [['serve', 'no-such-stack'], 'no-such-stack: there is no such file or folder.'],
])('refuses %j with status 2', (args, message) => {
  expect(stillair(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

it('plans from a preset and the flags that change it, with warnings apart from the JSON', () => {
  const { stdout, stderr } = stillair('plan', '--band', 'X', '--velocity-mps', '10', '--latitude-deg', '-30', '--json');
  const plan = JSON.parse(stdout);
  expect(plan).toMatchObject({ formatVersion: 1, design: { frequencyGhz: 10, latitudeDeg: -30 } });
  expect(plan.resolution.azimuthM).toBeCloseTo(62.3, 1);
  expect(stderr).toContain('Warning: The screen changes');
});

it.skipIf(process.platform === 'win32')('serves until it is told to stop, and then exits with 0', async () => {
  const stack = scratch();
  const env = { ...process.env, STILLAIR_HOME: join(scratch(), 'home') };
  const server = spawn(process.execPath, [...CLI, 'serve', stack, '--threads', '1'], { env });
  onTestFinished(() => void server.kill('SIGKILL'));
  const url = new URL((await once(createInterface(server.stdout), 'line'))[0]);
  const askInfo = (query: string) => fetch(new URL(`api/host/info${query}`, url), { method: 'POST', body: '{}' });

  expect(await (await askInfo(url.search)).json()).toMatchObject({ kind: 'browser', initialPath: stack });
  expect((await askInfo('')).status).toBe(403);
  server.kill('SIGINT');
  expect(await once(server, 'exit')).toEqual([0, null]);
});
