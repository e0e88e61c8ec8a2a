import { meanOverDays } from '../../numerics/day-planes';
import { sizeOf, type Pixel } from '../../numerics/grid';
import { radPerMm } from '../../numerics/phase';
import { resample, valueAt } from '../../numerics/resample';
import { mean } from '../../numerics/statistics';
import type { Screens } from '../screens';
import type { StoredScreens } from '../stored-screens';

/** The radar cannot check a day's level, so this error is assumed. */
const LEVEL_SIGMA_MM = 15;

/**
 * The screens under the reference `weather`, from those about their mean over days: the model gives that mean and each
 * day's level, so the maps hold the whole slant delay. `referencePoint` is on the stack's grid.
 */
export function underWeather(stored: StoredScreens, aboutMean: Screens, referencePoint?: Pixel): Screens {
  const { region, levelsRad, wavelengthM } = stored;
  const layer = stored.layers?.weather;
  const days = stored.dayFacts?.flatMap(({ weather }) => weather ?? []);
  if (!layer || !days) throw new Error('These screens have no weather model.');
  const model = { ...layer, values: meanOverDays(layer.values as Float32Array, sizeOf(layer.grid)) };
  const inRegion = <Place extends Pixel>(place: Place) => ({
    ...place,
    row: place.row - region.row,
    col: place.col - region.col,
  });

  const gapsMm = days.map(({ levelMm }, day) => levelMm - levelsRad[day] / radPerMm(wavelengthM));
  const atPointMm = referencePoint && valueAt(model, inRegion(referencePoint));
  const shiftMm = (name: string, day: number) =>
    atPointMm !== undefined ? -atPointMm : name === 'aps' ? gapsMm[day] - mean(gapsMm) : 0;
  // What the model misses on each day is in its mean too.
  const missedMm2 = mean(days.map(({ differenceRmsMm }) => differenceRmsMm ** 2)) / Math.max(1, days.length - 1);
  const addedMm2 = referencePoint ? 2 * missedMm2 : missedMm2 + LEVEL_SIGMA_MM ** 2;

  return {
    ...aboutMean,
    reference: 'weather',
    draw(name, day, window, looks, into) {
      const values = aboutMean.draw(name, day, window, looks, into);
      if (name === 'sigma') {
        for (let at = 0; at < values.length; at++) values[at] = Math.sqrt(values[at] ** 2 + addedMm2);
      } else if (name === 'aps' || name === 'weather') {
        const [meanMm, levelMm] = [resample(model, inRegion(window), looks), shiftMm(name, day)];
        for (let at = 0; at < meanMm.length; at++) values[at] += meanMm[at] + levelMm;
      }
      return values;
    },
  };
}
