import { Command } from 'commander';
import { expect, test } from 'vitest';
import { addStackFlags, stackOptionsOf } from '../../src-main/hosts/commands/stack-flags';
import { stackArgumentsOf } from '../../src-shared/model/stack-arguments';
import type { StackOptions } from '../../src-shared/model/stack-options';
import { CLI } from '../support/brief-node';
import { useScratch } from '../support/scratch';
import { runTool } from '../support/tools';
import { fillFolder, REAL } from './folder-of';

const scratch = useScratch();
const inspect = (...args: string[]) => runTool(process.execPath, [...CLI, 'inspect', ...args]);

function parseFlags(words: string[]): StackOptions {
  const command = addStackFlags(new Command())
    .exitOverride()
    .configureOutput({ writeErr: () => {} });
  return stackOptionsOf(command.parse(words, { from: 'user' }).opts());
}

test('every stack option survives the command line', () => {
  const options: Required<Omit<StackOptions, 'file'>> = {
    wavelengthM: 0.236,
    spacing: { rowM: 1100, colM: 85.5 },
    phaseSign: 'positive',
    incidence: 'geometry/incidence.tif',
    subapertureSeconds: 900,
    bandOrder: 'falling',
    track: '30',
    frame: '19',
    burst: 'T087-185683-IW2',
    polarisation: 'HH',
    frequency: 'B',
    segment: 's2',
    latitude: 'lat.tif',
    longitude: 'lon.tif',
    geometricPhase: 'sim/{day}.tif',
    geometricPhaseOf: 'interferogram',
    exclude: [{ day: '2024-03-01' }, { day: '2024-03-02', subaperture: '3' }],
    assignments: [{ file: 'a=b, c.tif', day: '2024-03-04', subaperture: '2' }],
    ignore: ['old', '*_copy.tif'],
  };
  expect(parseFlags(stackArgumentsOf('stack', options).slice(1))).toEqual(options);
});

test.each([
  '--wavelength 0',
  '--spacing 100',
  '--incidence 90',
  '--incidence 35,5',
  '--exclude 2024-02-30',
  '--assign a.tif',
])('%s is a usage error', (flags) => expect(() => parseFlags(flags.split(' '))).toThrow(/Expected/));

test('inspect describes a folder that cannot run yet, as text and as JSON', async () => {
  const images = ['20240301_s1.tif', '20240302_s1.tif', '20240301_s2.tif', '20240303_s2.tif'];
  const folder = await fillFolder(scratch(), [...images, ['20240303_s1.tif', REAL], ['notes\x1b.txt', '']]);
  const text = inspect(folder);
  expect(text).toMatch(/2024-03-01 +x +x\n2024-03-02 +x +-\n2024-03-03 +FAULT +x/);
  expect(text).toMatch(
    /give --wavelength[^]*notes\?\.txt: not a raster[^]*Not yet a usable stack\n {2}20240303_s1.tif: it is an amplitude/,
  );

  const summary = JSON.parse(inspect(folder, '--json', '--exclude', '20240303/1', '--spacing', '10,20'));
  expect(summary).toMatchObject({
    formatVersion: 1,
    usable: true,
    missing: ['--wavelength'],
    shape: { rows: 6, cols: 8 },
  });
  expect(summary.images[0]).toEqual({ day: '2024-03-01', subaperture: '1', file: '20240301_s1.tif' });
});
