import { rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PLANTED, writePlantedStack } from '../support/planted-stack';
import { daysFrom, writeStack } from '../support/write-stack';
import { expect, positionOf, test } from './support/app';

test('shows the table and the layers, says what is wrong with a cell, and leaves images out', async ({ app }) => {
  const folder = join(app.scratch, 'stack');
  await writePlantedStack(folder, { subaperture: '1' });
  const second = await writePlantedStack(folder, { subaperture: '2' });
  rmSync(second[1]);
  truncateSync(second[2], 5000);
  await app.open(folder);
  const { page } = app;

  const map = await app.map('Amplitude of 2024-03-01, sub-aperture 1');
  const cursor = page.getByRole('group', { name: 'Cursor' });
  await map.hover({ position: await positionOf(map, PLANTED, PLANTED.reflector) });
  await expect(cursor).toContainText(/(29|30)(\.\d)? dB row 12, column 14.*° N.*x 501450, y 4998750/s);
  await map.hover({ position: await positionOf(map, PLANTED, { row: 38, col: 30 }) });
  await expect(cursor).toContainText('no data');
  await expect(map).toContainText(/\d k?m/);

  const highEnd = page.getByRole('spinbutton', { name: 'High end of the colour range' });
  const picture = () => map.locator('canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await picture();
  await highEnd.fill('40');
  await highEnd.press('Enter');
  await expect.poll(picture).not.toBe(before);
  await app.button('Reset the colour range').click();
  await expect.poll(picture).toBe(before);
  await app.expectAccessible();

  await page.getByRole('radio', { name: 'Coherence' }).check();
  await page.getByRole('combobox', { name: 'Against' }).selectOption('2024-03-09');
  await app.map('Coherence of 2024-03-01, sub-aperture 1');
  await app.button('2024-03-01, sub-aperture 1').press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await expect(page.getByText('No file was found for 2024-03-02, sub-aperture 2')).toBeVisible();

  await expect(page.getByRole('alert')).toContainText('20240303_s2.tif');
  await app.button('2024-03-03, sub-aperture 2, faulty').click();
  await page.getByRole('checkbox', { name: 'Use 2024-03-03, sub-aperture 2' }).uncheck();
  await expect(page.getByRole('alert')).toBeHidden();

  await page.getByRole('checkbox', { name: 'Use 2024-03-04', exact: true }).uncheck();
  await expect(page.getByRole('heading', { name: '11 days × 2 sub-apertures' })).toBeVisible();
  await page.getByRole('checkbox', { name: 'Use 2024-03-04, sub-aperture 1' }).check();
  await expect(app.button('2024-03-04, sub-aperture 1')).toBeVisible();
  await expect(app.button('2024-03-04, sub-aperture 2, left out')).toBeVisible();
});

test('asks for what the files lack, takes a drawn region, and moves a file to another cell', async ({ app }) => {
  const folder = join(app.scratch, 'stack');
  await writePlantedStack(folder, { settings: undefined, georeference: undefined });
  await app.open(folder);
  const { page } = app;
  const field = (name: string) => page.getByRole('spinbutton', { name, exact: true });

  await expect(page.getByText('do not state the wavelength or the pixel spacing')).toBeVisible();
  await page.getByRole('combobox', { name: 'Sensor' }).selectOption({ label: 'SAOCOM (L, 1275 MHz)' });
  await expect(field('Wavelength')).toHaveValue('0.235131');
  const size = page.getByRole('combobox', { name: 'Pixel size' });
  await size.selectOption({ label: '100 × 100 m' });
  await expect(page.getByRole('region', { name: 'Stack' })).toContainText('4 × 6 km');
  await size.selectOption('');
  await expect(page.getByText('do not state the pixel spacing')).toBeVisible();
  await field('Row spacing').fill('-1');
  await field('Column spacing').fill('85');
  await expect(page.getByText('Must be above 0.')).toBeVisible();
  await field('Row spacing').fill('200');
  await field('Row spacing').press('Enter');
  await expect(page.getByText('do not state')).toBeHidden();
  await expect(page.getByRole('region', { name: 'Stack' })).toContainText('8 × 5.1 km');

  await app.button('Draw').click();
  const map = await app.map(/Amplitude/);
  const image = { shape: PLANTED.shape, spacing: { rowM: 200, colM: 85 } };
  await map.dragTo(map, {
    sourcePosition: await positionOf(map, image, { row: 30, col: 44 }),
    targetPosition: await positionOf(map, image, { row: 5, col: 10 }),
  });
  for (const [name, value] of Object.entries({ 'First row': '5', Rows: '26', 'First column': '10', Columns: '35' })) {
    await expect(field(name)).toHaveValue(value);
  }

  await app.button('Files…').click();
  await page.getByRole('textbox', { name: 'Day of 20240302.tif' }).fill('2024-02-30');
  await expect(app.button('Apply')).toBeDisabled();
  await page.getByRole('textbox', { name: 'Day of 20240302.tif' }).fill('2024-02-20');
  await page.getByRole('checkbox', { name: 'Read 20240303.tif' }).uncheck();
  await app.expectAccessible();
  await app.button('Apply').click();
  await expect(app.button('2024-02-20, sub-aperture 1')).toBeVisible();
  await expect(page.getByRole('heading', { name: '11 days', exact: true })).toBeVisible();
});

test('builds only the rows in view of a long table, and shows a day that stack.json leaves out', async ({ app }) => {
  const folder = join(app.scratch, 'stack');
  await writeStack(folder, { shape: { rows: 4, cols: 4 }, days: daysFrom(100) });
  writeFileSync(join(folder, 'stack.json'), JSON.stringify({ exclude: ['2024-03-02'] }));
  await app.open(folder);
  const box = app.page.getByRole('checkbox', { name: 'Use 2024-03-02' });
  await expect(box).toBeDisabled();
  await expect(box).not.toBeChecked();

  const table = app.page.getByRole('table', { name: 'Days by sub-apertures' });
  await app.button('2024-03-01, sub-aperture 1').hover();
  await app.page.mouse.wheel(0, 10_000);
  await app.button('2024-06-08, sub-aperture 1').click();
  await app.map('Amplitude of 2024-06-08');
  expect(await table.getByRole('row').count()).toBeLessThan(30);
  await expect(app.button('2024-06-08, sub-aperture 1').locator('span')).toHaveCSS('background-image', /image\/png/);
});
