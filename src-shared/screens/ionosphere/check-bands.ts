import { InputError } from '../../errors';
import { defineKernel } from '../../estimators/kernel';
import { cosineWaves } from '../../numerics/cosine-transform';
import { sizeOf } from '../../numerics/grid';
import { planeOf } from '../../numerics/shared-arrays';
import { sum, typicalPositive, weightedMean } from '../../numerics/statistics';
import { ringPowers, waveRings } from '../wave-rings';
import { evened, type BothViews } from './troposphere-spectrum';

/** Over some waves of all days, in units of the raw estimate's noise. */
interface Sums {
  main: number;
  shared: number;
  raw: number;
  count: number;
}

const SURE_SIGMAS = 3;
/** The short waves begin where they give the ionosphere's share to within this. */
const SHORT_WAVES_SIGMA = 0.1;
/** The main band's power over the noise, in the rings that can tell whether the sub-bands differ at all. */
const TELLING_POWER = 30;
/** Over that of the main band and the noise together. */
const MOST_RAW_POWER = 6;

export const STRAY_SIDE_BAND =
  'The side band does not follow the main band. Check its wavelength, its phase sign and its days.';

const total = (rings: Sums[]): Sums => {
  const [main, shared, raw, count] = (['main', 'shared', 'raw', 'count'] as const).map((key) =>
    sum(rings.map((ring) => ring[key])),
  );
  return { main, shared, raw, count };
};

/** How much of the main band the raw estimate calls ionosphere. What it leaves is noise, or troposphere by chance. */
const shareOf = ({ main, shared, raw, count }: Sums) => ({
  share: shared / main,
  sigma: Math.sqrt(Math.max(1, (raw - shared ** 2 / main) / count) / main),
});

/** Gives every cell the usual noise exactly, however patchy the ground, but mixes long waves into short ones. */
function whitened(values: Float32Array, weights: Float32Array, usual: number): Float32Array {
  const level = weightedMean(values, weights);
  return values.map((value, cell) => (value - level) * Math.sqrt(weights[cell] / usual));
}

function sumsByRing({ grid, spacing, mainRad, rawRad, weights }: BothViews, even: typeof evened): Sums[] {
  const size = sizeOf(grid);
  const rings = waveRings(grid, spacing, 4);
  const sums = rings.counts.map(() => ({ main: 0, shared: 0, raw: 0, count: 0 }));
  for (let day = 0; day * size < mainRad.length; day++) {
    const own = planeOf(weights, day, size);
    const usual = typicalPositive(own);
    if (usual === 0) continue;
    const [main, raw] = [mainRad, rawRad].map((planes) =>
      cosineWaves(even(planeOf(planes, day, size), own, usual, grid), grid),
    );
    const powers = [ringPowers(rings, main), ringPowers(rings, main, raw), ringPowers(rings, raw)];
    sums.forEach((ring, at) => {
      const count = rings.counts[at];
      ring.count += count;
      (['main', 'shared', 'raw'] as const).forEach((key, which) => (ring[key] += usual * count * powers[which][at]));
    });
  }
  return sums;
}

/** The main band holds all the ionosphere. A second band of the wrong sign or wavelength shows far more. */
function checkSideBand(rings: Sums[]): void {
  if (rings.some(({ main, raw, count }) => raw > MOST_RAW_POWER * (main + count))) {
    throw new InputError(STRAY_SIDE_BAND);
  }
}

/** Gives a warning, if there is a doubt. Turns the raw estimate round, in place, if the spectrum is mirrored. */
function checkSubBands({ mainRad, rawRad }: BothViews, rings: Sums[]): string | undefined {
  // Sub-bands that do not differ call exactly half of everything ionosphere.
  const telling = total(rings.filter(({ main, count }) => main > TELLING_POWER * count));
  if (telling.raw - telling.shared + telling.main / 4 < 2 * telling.count) {
    throw new InputError(
      'The range sub-bands do not differ, so they cannot show the ionosphere. The images may have been multilooked, or ' +
        'shifted to match each other. Give a stack of the same days at another frequency (--side-band).',
    );
  }
  const first = rings.findLastIndex((_, ring) => shareOf(total(rings.slice(ring))).sigma < SHORT_WAVES_SIGMA);
  if (first < 1) return undefined;
  const [long, short] = [rings.slice(0, first), rings.slice(first)].map((some) => shareOf(total(some)));
  if (short.share > Math.max(0.5 + short.sigma, long.share + SURE_SIGMAS * Math.hypot(short.sigma, long.sigma))) {
    rawRad.forEach((value, at) => (rawRad[at] = mainRad[at] - value));
    return 'The range spectrum is taken to be mirrored, since otherwise the ionosphere would be rough and the troposphere smooth.';
  }
  if (short.share < 0.5 + SURE_SIGMAS * short.sigma) return undefined;
  return (
    'The sub-bands call even the finest detail ionosphere. If the columns run from far range to near, or the phase ' +
    'sign is wrong (--phase-sign), troposphere and ionosphere are swapped.'
  );
}

/** Refuses bands that would give a wrong ionosphere with a small sigma. */
export const checkKernel = defineKernel('check-bands', (views: BothViews & { areSubBands: boolean }) => {
  if (views.areSubBands) return checkSubBands(views, sumsByRing(views, evened));
  checkSideBand(sumsByRing(views, whitened));
  return undefined;
});
