import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { contentsOf, useRuns } from '../estimate/runs';
import { CLI } from '../support/brief-node';

const { scratch, stack, estimate } = useRuns();

it("a run does not replace an earlier result's map that is its own mask", async () => {
  const { out, run } = await estimate({ subapertures: ['1'] });
  const before = contentsOf(out);
  const again = estimate({ out, overwrite: true, mask: join(out, run.maps[0].aps) });
  await expect(again).rejects.toThrow(/aps holds \d+_1.tif, an input of this run/);
  expect(contentsOf(out)).toEqual(before);
});

it('calibrated scatterers do not replace the picks that they are of', () => {
  const [picks, text] = [join(scratch(), 'picks.csv'), 'row,col,note\n3,4,mine\n'];
  writeFileSync(picks, text);
  const command = [...CLI, 'scatterers', stack, '--scatterers', picks, '--out', picks, '--overwrite'];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  expect([status, readFileSync(picks, 'utf8')]).toEqual([2, text]);
  expect(stderr).toContain('is an input of this command');
});
