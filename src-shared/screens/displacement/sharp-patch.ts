import type { Problem } from '../../estimators/estimator';
import { STEEPEST_MM_OVER_1_KM } from '../../estimators/fitness/fringes';
import type { Pixel } from '../../numerics/grid';
import { radPerMm } from '../../numerics/phase';
import { indexOfLargest, median, sum } from '../../numerics/statistics';
import { pixelAt, type DayFeatures } from './day-features';
import { MEDIAN_OVER_SIGMA, typicalOn } from './scales';

/** A place on the problem's grid where one day's screen is unlike any atmosphere. */
export interface SharpPatch extends Pixel {
  day: number;
  /** Against the same day's other places. */
  sigmas: number;
}

/** A storm's cell stands out as far, but is gentler. A rough day is as steep, but all over. */
const LEAST = { sigmas: 8, sizeMm: 10 };
/** Times what the other days have there. Good ground amid poor ground is sharper than the scene on every day. */
const OVER_OTHER_DAYS = 3;

/** The patch that stands out most. It needs no history, so it also finds a jump right after the first day or before the last. */
export function findSharpPatch({ byScale, spreadsRad }: DayFeatures, { wavelengthM }: Problem): SharpPatch | undefined {
  const patches = byScale.flatMap(({ scale, unitM, features }) => {
    const leastRad = radPerMm(wavelengthM) * Math.max(LEAST.sizeMm, STEEPEST_MM_OVER_1_KM * Math.sqrt(unitM / 1000));
    return features.flatMap((plane, day) => {
      const sigmaRad = (spreadsRad[day] * typicalOn(scale, plane)) / MEDIAN_OVER_SIGMA;
      const neededRad = Math.max(leastRad, LEAST.sigmas * sigmaRad);
      const found: SharpPatch[] = [];
      for (let cell = 0; cell < plane.length; cell++) {
        const sizeRad = Math.abs(plane[cell]) * spreadsRad[day];
        if (!scale.isCovered[cell] || !(sizeRad > neededRad)) continue;
        const seriesRad = features.map((each, at) => each[cell] * spreadsRad[at]);
        const usualRad = median(seriesRad);
        const [ownRad] = seriesRad.splice(day, 1);
        const othersRad = Math.sqrt(sum(seriesRad.map((value) => (value - usualRad) ** 2)) / seriesRad.length);
        if (Math.abs(ownRad - usualRad) < OVER_OTHER_DAYS * othersRad) continue;
        found.push({ ...pixelAt(scale, cell), day, sigmas: sizeRad / sigmaRad });
      }
      return found;
    });
  });
  return patches[indexOfLargest(patches.map(({ sigmas }) => sigmas))];
}
