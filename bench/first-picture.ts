import { resolve } from 'node:path';
import type { Spacing } from '../src-shared/numerics/grid';
import { inApp } from './in-app';
import { warmFiles } from './timed-estimate';

/** Runs in the page, on its clock. A map gets its colour bar in the frame in which it first paints an image. */
const NOTE_FIRST_PICTURE = `
  new MutationObserver(() => {
    if (document.querySelector('[aria-label="Colour bar"]')) {
      requestAnimationFrame(() => (window.firstPictureMs ??= performance.now()));
    }
  }).observe(document, { childList: true, subtree: true });`;

/** From the start of the page's load to the first image on the map, with a new server, browser and cache. */
export function firstPictureSeconds(
  stackFolder: string,
  radar?: { wavelengthM: number; spacing: Spacing },
  tab: 'stack' | 'scatterers' = 'stack',
): Promise<number> {
  warmFiles(stackFolder);
  const project = { stack: { folder: resolve(stackFolder), options: radar }, view: { tab } };
  const noted = () => Reflect.get(globalThis, 'firstPictureMs');
  return inApp(
    project,
    async (page) => Number(await (await page.waitForFunction(noted)).jsonValue()) / 1000,
    NOTE_FIRST_PICTURE,
  );
}
