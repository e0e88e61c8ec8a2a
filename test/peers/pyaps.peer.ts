import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { findRealBand } from '../../src-main/raster/open-raster';
import { openStack } from '../../src-main/stack/open-stack';
import { readWeather } from '../../src-main/weather/read-weather';
import { ONE_PIXEL, wholeWindow } from '../../src-shared/numerics/grid';
import { mean } from '../../src-shared/numerics/statistics';
import { readTruth, rms } from '../separation/separated';
import { useScratch } from '../support/scratch';
import { sharedPath } from '../support/shared-data';
import { runTool } from '../support/tools';
import { writeStack } from '../support/write-stack';
import { pythonWithPyAPS, sourceOfPyAPS } from './python';

const scratch = useScratch();
const california = sharedPath('data', 'era5');
/** California's files name none. This is about the middle of Sentinel-1's swath, and of NISAR's. */
const INCIDENCE_DEG = 38;

/** Each writes a stack of two days, and gives where the weather and the ground are. */
const SITES: Record<string, (images: string) => Promise<{ folder: string; ground: string; dem?: string }>> = {
  async California(images) {
    const dem = join(california!, 'dem.tif');
    const { shape, georeference } = await findRealBand(dem);
    const settings = { incidence: INCIDENCE_DEG };
    await writeStack(images, { shape, georeference, settings, days: ['2012-04-19', '2012-11-05'] });
    return { folder: california!, ground: dem, dem };
  },
  /** PyAPS's own example: the radar geometry of an ALOS frame. */
  async Kyushu(images) {
    const ground = join(sourceOfPyAPS(scratch()), 'tests', 'data');
    cpSync(ground, join(images, 'geom_reference'), { recursive: true });
    const { shape } = await findRealBand(join(ground, 'hgt.rdr'));
    await writeStack(images, { shape, days: ['2010-10-17', '2011-01-17'] });
    return { folder: join(ground, 'ERA5'), ground };
  },
};

describe.for(Object.keys(SITES))("ERA5's slant delay on every pixel, in %s", (site) => {
  const peers = scratch();
  let oursMm: Float32Array;

  beforeEach(({ skip }) => skip(site === 'California' && !california));
  beforeAll(async () => {
    if (site === 'California' && !california) return;
    const images = scratch();
    const { folder, ground, dem } = await SITES[site](images);
    const gribs = readdirSync(folder).flatMap((name) => (name.endsWith('.grb') ? join(folder, name) : []));
    const script = join(import.meta.dirname, 'delay_with_pyaps.py');
    runTool(pythonWithPyAPS(), [script, peers, ground, String(INCIDENCE_DEG), ...gribs.sort()]);
    const stack = await openStack(images);
    const region = wholeWindow(stack.shape);
    oursMm = (await readWeather({ folder, dem, stack, images: stack.images, region, looks: ONE_PIXEL })).slantMm;
  });

  /** Prints how far the second day less the first lies from a peer's, and gives its RMS. */
  function missMm(name: string, delaysMm: Float32Array, peer: string): number {
    const size = delaysMm.length / 2;
    const apartMm = readTruth(peers, peer).map((peerMm, at) => delaysMm[at] - peerMm);
    const missesMm = apartMm.slice(size).map((laterMm, pixel) => laterMm - apartMm[pixel]);
    const [rmsMm, meanMm] = [rms(missesMm), mean(missesMm)];
    const largestMm = missesMm.reduce((largest, miss) => Math.max(largest, Math.abs(miss)), 0);
    const figures = { RMS: rmsMm, mean: meanMm, spread: Math.sqrt(rmsMm ** 2 - meanMm ** 2), largest: largestMm };
    const listed = Object.entries(figures).map(([figure, valueMm]) => `${figure} ${valueMm.toFixed(2)}`);
    console.log(`${site}: ${name} less ${peer}, in mm: ${listed.join(', ')}`);
    return rmsMm;
  }

  // The levels' temperatures give the layers' depths only roughly, so the plain sum is the rougher of the two.
  it.each(['weighed', 'summed'])('is that of a fine integration, on each day and between them: %s', (peer) => {
    expect(missMm('ours', oursMm, peer)).toBeLessThan(1);
    expect(rms(readTruth(peers, peer).map((peerMm, at) => oursMm[at] - peerMm))).toBeLessThan(1);
  });

  it.each(['pyaps-moved', 'pyaps-finer'])("changes as PyAPS's does, without the step that it skips: %s", (peer) => {
    expect(missMm('ours', oursMm, peer)).toBeLessThan(1);
  });

  it('lies no further from PyAPS than PyAPS does from itself without that step, to half a millimetre', () => {
    const ownMm = missMm('pyaps-moved', readTruth(peers, 'pyaps-moved'), 'pyaps');
    expect(missMm('ours', oursMm, 'pyaps')).toBeLessThan(ownMm + 0.5);
  });
});
