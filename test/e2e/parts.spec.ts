import { join } from 'node:path';
import { radPerMm, wrap } from '../../src-shared/numerics/phase';
import { mean } from '../../src-shared/numerics/statistics';
import { readReal } from '../raster/read-all';
import { mixedScene, PLACES, WAVELENGTH_M } from '../separation/mixed-scene';
import { expect, positionOf, test } from './support/app';
import { choose, exportTo, runMethod } from './support/estimate';

test('separates a day into its parts, and splits a pixel the same way', async ({ app }) => {
  const shape = { rows: 80, cols: 80 };
  const scene = mixedScene({
    seed: 1,
    shape,
    spacingM: 100,
    dayCount: 14,
    ionosphere: true,
    motion: true,
    heights: true,
  });
  await app.open(await scene.writeMain(join(app.scratch, 'main')));
  const { page } = app;
  await app.show('Estimate');
  const tick = (name: string) => page.getByRole('checkbox', { name, exact: true }).check();
  await tick('Ionosphere');
  await page.getByRole('textbox', { name: 'Side band' }).fill(await scene.writeSide(join(app.scratch, 'side')));
  await tick('Height error');
  await page.getByRole('textbox', { name: 'Baselines' }).fill(await scene.writeBaselines(app.scratch));
  await page.getByRole('spinbutton', { name: 'Slant range' }).fill('850000');
  await tick('Local ground motion');
  await tick('Seasonal');
  await choose(app, 'Add a step', scene.stepDay);
  await expect(page.getByRole('textbox', { name: 'Command line' })).toHaveText(
    new RegExp(
      `--side-band .*side --motion-terms '?steady,seasonal,step:${scene.stepDay}.*--baselines .*--slant-range 850000`,
    ),
  );
  await app.expectAccessible();
  await runMethod(app, 'Joint');

  await page.getByRole('radio', { name: 'Parts' }).check();
  for (const part of ['Troposphere', 'Ionosphere', 'Height error']) await app.map(`Map of ${part} · ${scene.days[0]}`);
  const motion = await app.map(`Map of Motion · ${scene.days[0]}`);
  const [row, col] = PLACES.steady.map((share) => share * shape.rows);
  await motion.click({ position: await positionOf(motion, scene, { row, col }) });
  await expect(page.getByRole('region', { name: `Pixel at row ${row}, column ${col}` })).toBeVisible();

  // On the first day, the bowl that sinks 70 mm a year is 37 mm short of its mean.
  const rows = page.getByRole('table', { name: "The pixel's parts" }).getByRole('row');
  await expect(rows.nth(3)).toHaveText(/Motion\s*−(3\d|4[0-4])\.\d/);
  const valuesMm = (await rows.locator('td:first-of-type').allTextContents()).map((text) =>
    Number(text.replace('−', '-')),
  );
  const measuredMm = scene.days.map(
    (_, day) => scene.phaseRad(1, (day * shape.rows + row) * shape.cols + col) / radPerMm(WAVELENGTH_M),
  );
  expect(valuesMm).toHaveLength(5);
  // A level is open by whole cycles.
  expect(Math.abs(wrap((valuesMm[4] - measuredMm[0] + mean(measuredMm)) * radPerMm(WAVELENGTH_M)))).toBeLessThan(0.8);
  await app.expectAccessible();

  const out = join(app.scratch, 'phase.tif');
  await exportTo(app, out, { scope: 'This map', format: 'Phase', setOptions: () => tick('Troposphere only') });
  const [troposphereMm, ionosphereMm] = valuesMm;
  expect(Math.abs(ionosphereMm)).toBeGreaterThan(1);
  expect(-(await readReal(out))[row * shape.cols + col] / radPerMm(WAVELENGTH_M)).toBeCloseTo(troposphereMm, 0);
});
