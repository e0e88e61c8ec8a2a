import type { Problem } from '../../estimators/estimator';
import type { MotionTerm } from '../../model/separation';
import { distanceM, type Pixel } from '../../numerics/grid';
import { radPerMm } from '../../numerics/phase';
import { indexOfLargest } from '../../numerics/statistics';
import { bestHistories } from './best-history';
import { pixelAt, type DayFeatures } from './day-features';
import { chanceVariances, rarity, typicalOn, type Scale } from './scales';

/** A place on the problem's grid that moves beyond doubt. */
export interface PlainMotion extends Pixel {
  term: MotionTerm;
  /** In sigmas of a normal variable. */
  rarity: number;
  reachM: number;
}

/** Real weather has heavier tails than a normal variable. */
const PLAIN_RARITY = 6.5;
/** Wet soil and growing plants change a field's path by a centimetre, so motion must range over more than this. */
const LEAST_RANGE_MM = 15;
/** In cells of its scale: weaker features within this reach belong to the same place. */
const PLACE_REACH = 8;
/** What the best of the histories explains of white noise, in variances. */
const USUAL_BEST_RATIO = 2;
/** In a scale's units, and at most as a share of the side. Within this of an edge, chance has this many times the variance. */
const RIM = { units: 3, share: 0.1, factor: 2 };

/** At an edge a cell has neighbours on one side only, so its slow noise is larger, and a mere slope looks like a feature. */
function rimFactor({ grid: { rows, cols }, unit }: Scale, cell: number): number {
  const along = (at: number, count: number, cellsPerUnit: number) =>
    Math.min(at, count - 1 - at) + 0.5 < Math.min(RIM.units * cellsPerUnit, RIM.share * count) ? RIM.factor : 1;
  return along(Math.floor(cell / cols), rows, unit.rows) * along(cell % cols, cols, unit.cols);
}

function peaksAt(scale: Scale, features: Float32Array[], days: string[], spreads: number[]) {
  const { termAt, explained, unexplained } = bestHistories(features, days, spreads);
  // The choice among the histories uses up a day too.
  const freeDays = features.length - 3;
  const variances = chanceVariances(scale, unexplained, freeDays);
  // A storm on one day stands out too, but then the history fits it poorly.
  const ratios = explained.map((power, cell) => power / Math.max(variances[cell], unexplained[cell] / (2 * freeDays)));
  // Noise that fades, and the phase that growing plants add, are slow too, but they are all over the scene.
  const slowness = Math.max(1, typicalOn(scale, ratios) / USUAL_BEST_RATIO);
  const peaks = [];
  for (let cell = 0; cell < ratios.length; cell++) {
    const squares = ratios[cell] / (slowness * rimFactor(scale, cell));
    if (!scale.isCovered[cell] || !(squares > PLAIN_RARITY ** 2)) continue;
    const term = termAt(cell);
    const rare = rarity(squares, term === 'seasonal' ? 2 : 1, scale, freeDays);
    if (rare > PLAIN_RARITY) peaks.push({ cell, term, rarity: rare });
  }
  return peaks;
}

/** The places where the screens plainly follow one history, the plainest first. */
export function findPlainMotion({ byScale, spreadsRad }: DayFeatures, problem: Problem): PlainMotion[] {
  const { days, spacing, wavelengthM } = problem;
  let peaks = byScale.flatMap(({ scale, unitM, features }) =>
    peaksAt(scale, features, days, spreadsRad).flatMap(({ cell, ...peak }) => {
      const seriesRad = features.map((day, at) => day[cell] * spreadsRad[at]);
      const rangeMm = (Math.max(...seriesRad) - Math.min(...seriesRad)) / radPerMm(wavelengthM);
      return rangeMm > LEAST_RANGE_MM ? [{ ...peak, ...pixelAt(scale, cell), reachM: PLACE_REACH * unitM }] : [];
    }),
  );
  const places: PlainMotion[] = [];
  while (peaks.length > 0) {
    const place = peaks[indexOfLargest(peaks.map((peak) => peak.rarity))];
    places.push(place);
    peaks = peaks.filter((peak) => distanceM(peak, place, spacing) > Math.max(place.reachM, peak.reachM));
  }
  return places;
}
