import { indicesUpTo, median } from '../../../numerics/statistics';
import { LAGS } from './patch-samples';

/** A fading time, and what is left of the fading part over the stack's true intervals. */
export interface FadingTime {
  days: number;
  /** A row per lag: from the image so many before to each day. */
  left: Float64Array;
}

const TIME_RATIO = 1.6;
/** Quicker fading is noise, and slower fading cannot be told from what lasts. */
const LIMITS = { intervals: 0.5, spans: 0.7 };

/** The fading times that a stack can tell apart. */
export function fadingTimesOf(timesDays: number[]): FadingTime[] {
  const shortest = LIMITS.intervals * median(timesDays.slice(1).map((time, day) => time - timesDays[day]));
  const longest = LIMITS.spans * (timesDays[timesDays.length - 1] - timesDays[0]);
  const count = 1 + Math.max(0, Math.round(Math.log(longest / shortest) / Math.log(TIME_RATIO)));
  return indicesUpTo(count).map((step) => {
    const days = shortest * TIME_RATIO ** step;
    const left = new Float64Array(LAGS.length * timesDays.length);
    LAGS.forEach((lag, row) => {
      for (let day = lag; day < timesDays.length; day++) {
        left[row * timesDays.length + day] = Math.exp((timesDays[day - lag] - timesDays[day]) / days);
      }
    });
    return { days, left };
  });
}

/** Writes, for each day, the sum over the other days of `values` times what is left between the two. */
export function fadedSums({ left }: FadingTime, values: Float64Array, into: Float64Array): Float64Array {
  for (let day = 0, carried = 0; day < values.length; carried += values[day++]) into[day] = carried *= left[day];
  for (let day = values.length - 1, carried = 0; day >= 0; day--) {
    into[day] += carried;
    carried = (carried + values[day]) * left[day];
  }
  return into;
}
