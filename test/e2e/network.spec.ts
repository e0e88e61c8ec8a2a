import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { radPerMm } from '../../src-shared/numerics/phase';
import { DAYS, delayRad, GAP, SHAPE, writePairs, writerFor } from '../pairs/small-network';
import { readReal } from '../raster/read-all';
import { gacosValues, writeGacos } from '../weather/gacos-maps';
import { expect, positionOf, test } from './support/app';
import { choose, exportTo, runMethod } from './support/estimate';

/** The network's own delays, as seen from the zenith when the radar looks at 60°. */
function writeTrueWeather(folder: string): string {
  mkdirSync(folder);
  DAYS.forEach((day, at) =>
    writeGacos(
      folder,
      day,
      gacosValues((row, col) => 2300 + delayRad(at, row, col) / radPerMm(0.236) / 2),
    ),
  );
  return folder;
}

test('shows a network, a pair on click, what leaving pairs out does, and a run with a weather model', async ({
  app,
}) => {
  const folder = await writePairs(join(app.scratch, 'pairs'));
  await writerFor(folder)('stack.json', '{ "wavelengthM": 0.236, "excludePairs": ["20200113_20200206"] }');
  await app.open(folder);
  const { page } = app;
  const use = (name: string) => page.getByRole('checkbox', { name: `Use ${name}`, exact: true });

  const graph = page.getByRole('img', { name: 'Network of 4 days and 5 pairs' });
  await expect(page.getByRole('row', { name: '2020-01-01 to 2020-01-25' })).toContainText('0.5');
  const colours = await graph
    .locator('.pair .line')
    .evaluateAll((lines) => lines.map((line) => getComputedStyle(line).stroke));
  expect([colours[0] === colours[2], colours[0] === colours[1]]).toEqual([true, false]);
  await expect(use('2020-01-13 to 2020-02-06')).toBeDisabled();

  const position = await graph.locator('[data-name="20200101_20200125"]').evaluate((arc: SVGPathElement) => {
    const { x, y } = arc.getPointAtLength(arc.getTotalLength() / 2);
    return { x, y };
  });
  await graph.click({ position });
  const coherence = await app.map('Coherence of 2020-01-01 to 2020-01-25');
  await page.getByRole('radio', { name: 'Unwrapped' }).check();
  const phase = await app.map('Unwrapped phase of 2020-01-01 to 2020-01-25');
  const image = { shape: SHAPE, spacing: { rowM: 100, colM: 100 } };
  await coherence.hover({ position: await positionOf(coherence, image, { row: 6, col: 10 }) });
  await expect(page.getByRole('group', { name: 'Cursor' }).last()).toContainText('0.55');
  await phase.hover({ position: await positionOf(phase, image, { row: 0, col: GAP }) });
  await expect(page.getByRole('group', { name: 'Cursor' }).first()).toContainText('no data');
  await app.expectAccessible();

  await use('this pair').uncheck();
  await app.button('2020-01-01 to 2020-01-25').press('ArrowDown');
  await use('2020-01-13 to 2020-01-25').uncheck();
  await expect(page.getByText(/2 pieces.*Piece 2: 2020-01-25, 2020-02-06/)).toBeVisible();
  await app.map('Coherence of 2020-01-13 to 2020-01-25');
  await use('this pair').check();
  await expect(page.getByText(/2 pieces/)).toBeHidden();

  await page.getByRole('radio', { name: '4 days' }).check();
  await app.map('Mean coherence of 2020-01-13');
  await use('2020-02-06').uncheck();
  await expect(page.getByRole('definition').filter({ hasText: '2 GeoTIFF' })).toBeVisible();

  await test.step('what cannot work says why', async () => {
    await app.show('Estimate');
    for (const control of [
      page.getByRole('radio', { name: 'SVD' }),
      page.getByRole('textbox', { name: 'True scene' }),
    ]) {
      await expect(control).toBeDisabled();
      await expect(control).toHaveAccessibleDescription(/^Needs SLCs/);
    }
    await page.getByRole('textbox', { name: 'Weather files' }).fill(writeTrueWeather(join(app.scratch, 'gacos')));
    await page.getByRole('textbox', { name: 'Mask' }).fill(join(app.scratch, 'mistake.tif'));
    await page.keyboard.press('Enter');
    await expect(page.getByText('The model needs the incidence angle.')).toBeVisible();
    await app.expectAccessible();
    await app.button('Clear Mask').click();
    await app.show('Stack');
    await page.getByRole('spinbutton', { name: 'Incidence' }).fill('60');
  });

  await test.step('a true weather model agrees, and a map is exported on another grid', async () => {
    await runMethod(app, 'Joint');
    await page.getByRole('radio', { name: 'Details' }).check();
    const rows = page.getByRole('table', { name: 'Agreement with the weather model' }).getByRole('row');
    await expect(rows).toHaveCount(4);
    await expect(rows.nth(1)).toHaveText(/^2020-01-01\s*(0\.99|1\.00)/);
    await app.expectAccessible();

    const [like, out] = ['like.tif', 'map.tif'].map((name) => join(app.scratch, name));
    await writerFor(app.scratch)('like.tif', new Float32Array(5 * 7), { shape: { rows: 5, cols: 7 } });
    const setOptions = () => page.getByRole('textbox', { name: 'On the grid of' }).fill(like);
    await exportTo(app, out, { scope: 'This map', format: 'GeoTIFF maps', setOptions });
    const saved = await readReal(
      join(app.scratch, 'home', 'projects', 'pairs.runs', '001-joint', 'aps', '20200101_1.tif'),
    );
    const exported = await readReal(out);
    expect(exported).toHaveLength(5 * 7);
    expect(exported[3 * 7 + 2]).toBeCloseTo(saved[3 * SHAPE.cols + 2], 3);

    await choose(app, 'Reference', 'Weather model');
    await expect(page.getByRole('group', { name: 'Colour bar' })).toContainText('APS, whole delay');
    await expect(page.getByRole('spinbutton', { name: 'Low end' })).toHaveValue(/^4[56]\d\d/);
  });
});
