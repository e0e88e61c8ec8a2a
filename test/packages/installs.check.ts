import { statFile } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { useScratch } from '../support/scratch';
import { expectMainJob } from './main-job';
import { expectToServe, run } from './programs';

const scratch = useScratch();
/** The working tree as a fresh clone. The first test installs and builds in it, and the others package it. */
const clone = scratch();

beforeAll(async () => {
  const listed = await run(process.cwd(), 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const path of listed.split('\0').filter(existsSync)) cpSync(path, join(clone, path));
  await run(clone, 'git', 'init');
  await run(clone, 'git', 'add', '.');
  await run(clone, 'git', '-c', 'user.name=Test', '-c', 'user.email=', 'commit', '--quiet', '--message=Snapshot');
});

async function expectInstallToWork(source: string): Promise<void> {
  const prefix = scratch();
  await run(prefix, 'npm', 'install', '--global', '--prefix', prefix, source);
  const packages = readdirSync(join(prefix, 'lib/node_modules/stillair/node_modules'));
  expect(packages).not.toContain('electron');
  await expectMainJob(scratch(), [join(prefix, 'bin/stillair')]);
}

it('starts from a fresh clone with npm start', async () => {
  expect(existsSync(join(clone, 'node_modules'))).toBe(false);
  await expectToServe(clone, 'npm', 'start');
});

it('works when installed from npm pack', async () => {
  const [folder, packages] = [scratch(), join(clone, 'node_modules')];
  // Run alone, as in CI, it borrows the checkout's packages.
  if (!existsSync(packages)) {
    symlinkSync(resolve('node_modules'), packages, 'junction');
    onTestFinished(() => rmSync(packages));
  }
  await run(clone, 'npm', 'pack', '--pack-destination', folder);
  await expectInstallToWork(join(folder, readdirSync(folder)[0]));
});

it('works when installed from a git URL', () => expectInstallToWork(`git+${pathToFileURL(clone)}`));

it.runIf(process.platform === 'linux')(
  "works from the installers' layout, packed around a stand-in for Electron",
  async () => {
    // In place of the binary: only the marker, version, length and states by which its fuses are found and set.
    const standIn = scratch();
    mkdirSync(join(standIn, 'resources'));
    writeFileSync(join(standIn, 'electron'), `dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08${'10110001'}`);
    const output = scratch();
    const settings = [`-c.electronDist=${standIn}`, `-c.directories.output=${output}`];
    await run(clone, 'npx', '--no', '--', 'electron-builder', '--linux', '--x64', '--dir', ...settings);

    const app = join(output, 'linux-unpacked');
    const [off, on] = ['0', '1'].map((state) => state.charCodeAt(0));
    expect(await getCurrentFuseWire(join(app, 'stillair-desktop'))).toMatchObject({
      [FuseV1Options.RunAsNode]: off,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: off,
      [FuseV1Options.EnableNodeCliInspectArguments]: off,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: off,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: on,
      [FuseV1Options.OnlyLoadAppFromAsar]: on,
    });

    const archive = join(app, 'resources/app.asar');
    for (const path of ['dist/desktop.js', 'dist/preload.cjs'])
      expect(statFile(archive, path)).not.toHaveProperty('unpacked');
    expect(statFile(archive, 'dist/desktop-backend.js')).toHaveProperty('unpacked', true);
    await expectMainJob(scratch(), [process.execPath, `${archive}.unpacked/dist/cli.js`]);
  },
);
