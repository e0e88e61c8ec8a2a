import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSimulatedStack } from '../../src-main/simulation/write-stack';
import type { Pixel, Shape, Spacing } from '../../src-shared/numerics/grid';
import { mean, rootMeanSquare } from '../../src-shared/numerics/statistics';
import { scoreScreens } from '../../src-shared/screens/score';
import { readReal } from '../raster/read-all';
import { sharedPath } from '../support/shared-data';
import { expect, positionOf, test, type App } from './support/app';
import { choose, exportTo, runMethod } from './support/estimate';

const houston = sharedPath('data', 'houston');

async function openStack(app: App, folder: string): Promise<void> {
  await app.open();
  await app.button(/^Open a stack/).click();
  await app.choosePath(folder);
  await app.map(/./);
}

async function pickScatterers(app: App, image: { shape: Shape; spacing: Spacing }, pixels: Pixel[]): Promise<void> {
  await app.show('Scatterers');
  const map = await app.map('Mean amplitude with the scatterers');
  const picks = app.page.getByRole('table', { name: 'Picked scatterers' }).getByRole('rowheader');
  for (const [count, pixel] of pixels.entries()) {
    await map.click({ position: await positionOf(map, image, pixel) });
    await expect(picks).toHaveCount(count + 1);
  }
}

async function readMaps(folder: string, names: string[]): Promise<Float32Array> {
  const maps = await Promise.all(names.map((name) => readReal(join(folder, name))));
  return Float32Array.from(maps.flatMap((map) => [...map]));
}

test('goes from a simulated stack to exported maps that match its truth', async ({ app }) => {
  const [stack, maps, series] = ['stack', 'maps', 'series.csv'].map((name) => join(app.scratch, name));
  const image = await writeSimulatedStack(stack, { shape: { rows: 20, cols: 300 }, days: 6 });
  await openStack(app, stack);
  await pickScatterers(app, image, [
    { row: 5, col: 60 },
    { row: 14, col: 220 },
  ]);
  await runMethod(app, 'Joint');
  await expect(app.page.getByRole('group', { name: 'Colour bar' })).toContainText('mm');

  await exportTo(app, maps, { scope: 'Everything', format: 'GeoTIFF maps' });
  const names = readdirSync(maps);
  expect(names).toEqual([1, 2, 3, 4, 5, 6].map((day) => `2024060${day}_1.tif`));
  const truthMm = await readMaps(
    join(stack, 'truth'),
    names.map((name) => `aps_${name}`),
  );
  const { relativeRmseMm } = scoreScreens(await readMaps(maps, names), truthMm, names.length);
  expect(relativeRmseMm).toBeLessThan(3);
  await expect(app.page.getByRole('table', { name: 'Scores' })).toContainText(`${relativeRmseMm.toFixed(1)} mm`);

  await exportTo(app, series, { scope: 'Everything', format: 'Time series (CSV)' });
  expect(readFileSync(series, 'utf8').match(/\bPS[12]\b/g)).toHaveLength(2 * names.length);
});

test('goes from the real stack of Houston to exported maps', async ({ app }) => {
  test.skip(!houston, 'The data is absent.');
  const field = (name: string) => app.page.getByRole('spinbutton', { name });
  await openStack(app, houston!);
  await app.show('Estimate');
  await expect(app.page.getByText("A run needs the stack's wavelength and pixel spacing.")).toBeVisible();
  await expect(app.button('Run')).toBeDisabled();
  await expect(app.button('Browse for Weather files')).toBeDisabled();
  await app.button('Go to Stack').click();
  await choose(app, 'Sensor', 'Sentinel-1, RADARSAT-2 (C, 5405 MHz)');
  await choose(app, 'Pixel size', '100 × 100 m');
  await expect(app.page.getByText('do not state')).toBeHidden();

  const image = { shape: { rows: 600, cols: 600 }, spacing: { rowM: 100, colM: 100 } };
  await pickScatterers(app, image, [{ row: 300, col: 300 }]);
  await app.show('Estimate');
  await app.page.getByRole('radio', { name: 'SVD' }).check();
  await field('Area rows').fill('10');
  await field('Area columns').fill('10');
  await runMethod(app, 'SVD');

  const maps = join(app.scratch, 'maps');
  await exportTo(app, maps, { scope: 'Everything', format: 'GeoTIFF maps' });
  expect(readdirSync(maps)).toHaveLength(9);
  const stormyMm = (await readReal(join(maps, '20171222_1.tif'))).filter(Number.isFinite);
  const levelMm = mean(stormyMm);
  expect(rootMeanSquare(stormyMm.map((value) => value - levelMm))).toBeCloseTo(15, 0);
});
