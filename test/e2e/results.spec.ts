import { execFileSync } from 'node:child_process';
import { readdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readRun } from '../../src-main/results/read-run';
import { writeSimulatedStack } from '../../src-main/simulation/write-stack';
import type { Pixel } from '../../src-shared/numerics/grid';
import { readReal } from '../raster/read-all';
import { CLI } from '../support/brief-node';
import { writeRaster } from '../support/write-stack';
import { expect, positionOf, test, type App } from './support/app';
import { choose, exportTo, runMethod } from './support/estimate';

const IMAGE = { shape: { rows: 40, cols: 60 }, spacing: { rowM: 300, colM: 300 } };
const PIXEL = { row: 10, col: 45 };
const PIXEL_INDEX = PIXEL.row * IMAGE.shape.cols + PIXEL.col;
const LAYERS = [
  'Sigma',
  'Temporal coherence',
  'Uncertain cycles',
  'Ground motion',
  'Delay that follows height',
  'Plane',
  'Error against the truth',
];

async function writeHill(folder: string): Promise<string> {
  const { rows, cols } = IMAGE.shape;
  const heightM = (at: number) => 900 * Math.exp(-(Math.hypot(Math.floor(at / cols) - 20, (at % cols) - 30) ** 2) / 99);
  const path = join(folder, 'heights.tif');
  await writeRaster(
    path,
    IMAGE.shape,
    Float32Array.from({ length: rows * cols }, (_, at) => heightM(at)),
  );
  return path;
}

/** Opens a result that the command line wrote, as the app's first step. */
async function openResult(app: App, movedStack?: string) {
  const [stack, result] = [join(app.scratch, 'stack'), join(app.scratch, 'first')];
  await writeSimulatedStack(stack, { ...IMAGE, days: 5, subapertures: 2 });
  const env = { ...process.env, STILLAIR_CACHE: join(app.scratch, 'cache') };
  const words = [...CLI, 'estimate', stack, '--method', 'svd', '--out', result];
  execFileSync(process.execPath, words, { env, stdio: 'pipe' });
  if (movedStack) renameSync(stack, movedStack);
  await app.open();
  await app.button(/^Open a result/).click();
  await app.choosePath(result);
  await app.map('Map of APS · 2024-06-01');
  return { stack, result };
}

async function pointAt(app: App, mapName: string | RegExp, pixel: Pixel) {
  const map = await app.map(mapName);
  await map.hover({ position: await positionOf(map, IMAGE, pixel) });
}

async function expectReadOuts(app: App, expected: number[], digits = 0.5) {
  const readOuts = app.page.getByRole('group', { name: 'Cursor' });
  await expect
    .poll(async () => (await readOuts.allInnerTexts()).map(parseFloat))
    .toEqual(expected.map((value) => expect.closeTo(value, digits)));
}

/** Takes the export dialog as it opens, and gives the file's value at `PIXEL`. */
async function exportShownMap(app: App) {
  await app.button('Export').click();
  const dialog = app.page.getByRole('dialog');
  const path = await dialog.getByRole('textbox', { name: 'File' }).inputValue();
  await dialog.getByRole('button', { name: 'Export' }).click();
  await dialog.getByRole('button', { name: 'Done' }).click();
  return { path, value: (await readReal(path))[PIXEL_INDEX] };
}

test('steps, plays, charts, changes the reference and exports', async ({ app }) => {
  const { result } = await openResult(app);
  const { page } = app;
  const savedMm = async (name: string) => (await readReal(join(result, 'aps', `${name}.tif`)))[PIXEL_INDEX];

  await test.step('the colour range stays while the days and sub-apertures change', async () => {
    const upperEnd = page.getByRole('spinbutton', { name: 'High end of the colour range' });
    const fixed = await upperEnd.inputValue();
    await app.button('Play through the days').click();
    await page.getByRole('application', { name: '2024-06-03' }).waitFor();
    await app.button('Pause').click();
    await page.getByRole('slider', { name: 'Day', exact: true }).fill('0');
    await page.keyboard.press('.');
    await app.button('Next sub-aperture').click();
    await pointAt(app, 'Map of APS · 2024-06-02', PIXEL);
    await expectReadOuts(app, [await savedMm('20240602_2')]);
    await expect(upperEnd).toHaveValue(fixed);
  });

  await test.step('a click and a drag feed the charts', async () => {
    await page.mouse.down();
    await page.mouse.up();
    const pixelChart = page.getByRole('region', { name: 'Pixel at row 10, column 45' });
    await expect(pixelChart.getByRole('list', { name: 'Legend' })).toHaveText(/APS.*Truth/);
    await app.button('Draw a profile').click();
    await pointAt(app, /APS/, { row: 5, col: 5 });
    await page.mouse.down();
    await pointAt(app, /APS/, { row: 30, col: 50 });
    await page.mouse.up();
    await expect(page.getByRole('region', { name: 'Profile along the line' }).getByRole('img')).toBeVisible();
    await expect(page.getByRole('region', { name: 'Variogram' })).toContainText(/Fit to this map: [\d.]+ mm²/);
    await app.expectAccessible();
  });

  await test.step('another reference shows at once, holds for exports, and can be saved', async () => {
    const expectedMm = (await savedMm('20240602_2')) - (await savedMm('20240604_2'));
    const references = page.getByRole('combobox', { name: 'Reference' }).getByRole('option');
    await expect(references).toHaveText(['Mean of all days', ...Array(5).fill(/^2024-06/)]);
    await choose(app, 'Reference', '2024-06-04');
    await pointAt(app, /APS/, PIXEL);
    await expectReadOuts(app, [expectedMm]);

    const [map, day] = [join(app.scratch, 'map.tif'), join(app.scratch, 'day')];
    await exportTo(app, map, { scope: 'This map', format: 'GeoTIFF maps' });
    expect((await readReal(map))[PIXEL_INDEX]).toBeCloseTo(expectedMm, 3);

    await app.button('Hold this pixel at zero on every day').click();
    await exportTo(app, day, { scope: 'This day', format: 'GeoTIFF maps' });
    expect(readdirSync(day)).toEqual(['20240602_1.tif', '20240602_2.tif']);
    expect((await readReal(join(day, '20240602_1.tif')))[PIXEL_INDEX]).toBeCloseTo(0, 3);

    await app.button("Rewrite the run's files").click();
    await expect(page.getByRole('status', { name: 'Messages' })).toContainText('were rewritten');
    await expect(app.button("Rewrite the run's files")).toBeHidden();
    expect(await readRun(result)).toMatchObject({ reference: '2024-06-04', referencePoint: PIXEL });
  });

  await test.step('an export replaces a file only when asked', async () => {
    await app.button('Export').click();
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('radio', { name: 'This day' }).check();
    await dialog.getByRole('textbox', { name: 'Folder' }).fill(join(app.scratch, 'day'));
    await dialog.getByRole('button', { name: 'Export' }).click();
    await expect(dialog.getByRole('alert')).toContainText('exist already');
    await expect(dialog).not.toContainText('--');
    await app.expectAccessible();
    await dialog.getByRole('checkbox', { name: 'Replace files that exist' }).check();
    await dialog.getByRole('button', { name: 'Export' }).click();
    await expect(dialog.getByRole('status')).toContainText('Wrote 2 files');
  });

  await test.step('what cannot work says why, and a refusal stands at its field', async () => {
    const dialog = page.getByRole('dialog');
    const geocode = dialog.getByRole('checkbox', { name: 'Resample onto longitude and latitude' });
    await expect(geocode).toBeDisabled();
    await expect(geocode).toHaveAccessibleDescription('The stack has no position on the ground.');
    await expect(dialog.locator('optgroup[label*="no position"] option:disabled')).toHaveText(['GACOS']);
    await choose(app, 'Format', 'Time series (CSV)');
    const list = dialog.getByRole('textbox', { name: 'List of more points' });
    await list.fill(join(app.scratch, 'missing.csv'));
    await dialog.getByRole('button', { name: 'Export' }).click();
    await expect(list).toHaveAccessibleDescription(/missing\.csv/);
  });
});

test('shows every layer, compares two runs, and outlives its stack', async ({ app }) => {
  const { stack, result } = await openResult(app);
  const { page } = app;
  await app.button('Dark theme').click();
  await choose(app, 'Reference', '2024-06-02');
  await app.show('Estimate');
  await page.getByRole('checkbox', { name: 'Steady ground motion' }).check();
  await page.getByRole('checkbox', { name: 'A plane on each day' }).check();
  await page.getByRole('textbox', { name: 'Heights' }).fill(await writeHill(app.scratch));
  await runMethod(app, 'Joint');
  await expect(page.getByRole('combobox', { name: 'Reference' }), 'a new run has its own').toHaveValue('mean');
  await expect(page.getByRole('list', { name: 'Legend' })).toContainText('APS ± sigma');
  await expect(page.getByRole('region', { name: 'Variogram' })).toContainText("The run's fit");
  await expect(page.getByRole('table', { name: 'Scores' })).toContainText(/0\.\d\d → 0\.\d\d/);

  for (const layer of LAYERS) {
    await choose(app, 'Layer', layer);
    await pointAt(app, `Map of ${layer} ·`, PIXEL);
    await expect(page.getByRole('group', { name: 'Cursor' })).toHaveText(/^-?\d.*row 10, column 45/);
  }
  await choose(app, 'Layer', 'Interferogram before and after');
  await choose(app, 'Against', '2024-06-04');
  await app.map('Map of Before · 2024-06-01 against 2024-06-04');
  await app.map('Map of After · 2024-06-01 against 2024-06-04');

  await test.step('“This map” is written as it is shown, to a folder that can be seen', async () => {
    for (const layer of ['Interferogram after correction', 'Error against the truth']) {
      await choose(app, 'Layer', layer);
      const { path, value } = await exportShownMap(app);
      expect(dirname(path)).toBe(join(app.scratch, 'Stillair exports', 'stack'));
      await pointAt(app, `Map of ${layer}`, PIXEL);
      await expectReadOuts(app, [value], 1);
    }
  });

  await test.step('side by side with one cursor, and as a difference', async () => {
    const second = join(app.scratch, 'home', 'projects', 'stack.runs', '001-joint');
    const [secondMm, firstMm] = await Promise.all(
      [second, result].map(async (folder) => (await readReal(join(folder, 'aps', '20240601_1.tif')))[PIXEL_INDEX]),
    );
    await choose(app, 'Layer', 'APS');
    await choose(app, 'Compare with', 'first');
    await pointAt(app, 'Map of first', PIXEL);
    await expectReadOuts(app, [secondMm, firstMm]);
    await expect(page.getByRole('table', { name: 'Scores' }).getByRole('rowheader')).toHaveText([
      'Run 1: Joint',
      'first',
    ]);
    await page.getByRole('radio', { name: 'Days', exact: true }).check();
    await app.expectAccessible();
    await page.getByRole('radio', { name: 'Difference' }).check();
    await pointAt(app, '− first', PIXEL);
    await expectReadOuts(app, [secondMm - firstMm]);
    expect((await exportShownMap(app)).value).toBeCloseTo(secondMm - firstMm, 3);
  });

  await test.step('without the stack, and then without the result', async () => {
    renameSync(stack, `${stack}-moved`);
    await choose(app, 'Compare with', 'None');
    await choose(app, 'Run', 'first');
    await page.getByRole('radio', { name: 'Details' }).check();
    await expect(page.getByRole('region', { name: 'Result folder' })).toContainText(result);
    await expect(page.getByRole('combobox', { name: 'Layer' })).not.toContainText('Interferogram');
    await app.map('Map of APS');

    await app.show('Planner');
    renameSync(result, `${result}-moved`);
    await app.show('Results');
    await expect(page.getByText('is not a finished result')).toBeVisible();
    await app.button('Take it off the list').click();
    await app.map('Map of APS');
  });
});

test('a result opens without its stack, and exports it once it is located', async ({ app }) => {
  const moved = join(app.scratch, 'moved');
  await openResult(app, moved);
  await app.show('Stack');
  await app.button('Locate the stack…').click();
  await app.choosePath(moved);
  await app.map(/Amplitude of/);
  await app.show('Results');
  await app.page.getByRole('radio', { name: 'Details' }).check();
  await expect(app.page.getByRole('textbox', { name: 'Command line' })).toContainText(moved);
  const out = join(app.scratch, 'corrected');
  await exportTo(app, out, { scope: 'Everything', format: 'Corrected stack' });
  expect(readdirSync(out)).toContain('20240601_s1.tif');
});
