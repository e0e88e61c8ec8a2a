import { listSome } from '../../lists/list-some';
import type { Pixel, Shape } from '../../numerics/grid';
import { CYCLE_RAD } from '../../numerics/phase';
import { indicesUpTo, rootMeanSquare } from '../../numerics/statistics';
import type { Finding, Measured } from './finding';
import { ADVICE_FOR_ONE_DAY, inMmPerKm, ofAllDays, perDay } from './unflattened';

/** No atmosphere is this steep over a whole scene, for this many fringes; and patches cannot measure wider ones. */
const FRINGES = { mmPerKm: 8, count: 6, widestPixels: 256 };
/** Over a short way it can be steeper: three times what a strong atmosphere has over 1 km, by the square-root law. */
export const STEEPEST_MM_OVER_1_KM = 25;
/** A block's step must be coherent beyond chance, and steeper than its noise. So must this share of the blocks be. */
const STEEP_BLOCKS = { coherence: 0.4, leastRad: 0.6, share: 0.15, leastCount: 16 };

const steepestMmPerKm = (overKm: number) => Math.max(FRINGES.mmPerKm, STEEPEST_MM_OVER_1_KM / Math.sqrt(overKm));

/** `rates` are each day's against the day before, in radians per pixel, measured on patches of this shape. */
export function findFringes(rates: Pixel[], patch: Shape, subject: Measured): Finding[] {
  const { shape, spacing, days: names } = subject;
  const steepest = {
    row: steepestMmPerKm((patch.rows * spacing.rowM) / 1000),
    col: steepestMmPerKm((patch.cols * spacing.colM) / 1000),
  };
  const isDense = ({ row, col }: Pixel) => {
    const slope = inMmPerKm({ row, col }, subject);
    const isSteep = Math.hypot(slope.row / steepest.row, slope.col / steepest.col) > 1;
    const count = (Math.abs(row) * shape.rows + Math.abs(col) * shape.cols) / CYCLE_RAD;
    return isSteep && count > FRINGES.count && CYCLE_RAD / Math.hypot(row, col) < FRINGES.widestPixels;
  };
  // Fringes in one pair alone, amid others, came to stay: that is an earthquake's way, not a baseline's.
  const dense = indicesUpTo(rates.length).filter((pair) => isDense(rates[pair]));
  if (dense.length === 1 && dense[0] > 0 && dense[0] < rates.length - 1) return [];
  // The errors of gentle rates would add up over the days.
  const [down, across] = (['row', 'col'] as const).map((axis) =>
    perDay(rates.map((rate) => (isDense(rate) ? rate[axis] : 0))),
  );
  const periodOf = (day: number) => CYCLE_RAD / Math.hypot(down[day], across[day]);
  const days = indicesUpTo(names.length).filter((day) => isDense({ row: down[day], col: across[day] }));
  if (days.length === 0) return [];
  const period = Math.max(2, Math.min(...days.map(periodOf))).toFixed(0);
  const who = listSome(days.map((day) => names[day]));
  if (days.length > 1)
    return ofAllDays(subject, `${who} show dense regular fringes, down to one every ${period} pixels.`);
  const message =
    `${who} shows dense regular fringes against the other days, one every ${period} pixels. ` + ADVICE_FOR_ONE_DAY;
  return [{ kind: 'unflattened', message, days }];
}

/** The share of an interferogram's blocks that hold fringes denser than any atmosphere's, in whatever direction. */
export function steepShareOf(steps: Float64Array[], side: number, subject: Measured): number {
  const perRad = inMmPerKm({ row: 1, col: 1 }, subject);
  // Two days' atmospheres, and at their steepest.
  const leastRads = [
    (2 * steepestMmPerKm((side * subject.spacing.rowM) / 1000)) / perRad.row,
    (2 * steepestMmPerKm((side * subject.spacing.colM) / 1000)) / perRad.col,
  ].map((leastRad) => Math.max(leastRad, STEEP_BLOCKS.leastRad));
  const leastPower = (STEEP_BLOCKS.coherence * side * (side - 1)) ** 2;
  const isSteep = (axis: number, at: number) => {
    const [re, im] = [steps[axis][at], steps[axis][at + 1]];
    return re * re + im * im > leastPower && Math.abs(Math.atan2(im, re)) > leastRads[axis];
  };
  let [steepCount, count] = [0, 0];
  for (let at = 0; at < steps[0].length; at += 2) {
    if (steps[0][at] !== 0 || steps[1][at] !== 0) count++;
    if (isSteep(0, at) || isSteep(1, at)) steepCount++;
  }
  return count < STEEP_BLOCKS.leastCount ? 0 : steepCount / count;
}

/** From each day's `steepShareOf` against the day before. One steep pair amid others may be an earthquake. */
export function findSteepGround(shares: number[], subject: Measured): Finding[] {
  const steep = indicesUpTo(shares.length).filter((pair) => shares[pair] > STEEP_BLOCKS.share);
  const pairsOf = (day: number) => [day - 1, day].filter((pair) => pair >= 0 && pair < shares.length);
  const day = subject.days.findIndex((_, each) => String(pairsOf(each)) === String(steep));
  if (day >= 0 && shares.length > 1) {
    const message = `${subject.days[day]} shows fringes against its neighbours that are denser than any atmosphere's. ${ADVICE_FOR_ONE_DAY}`;
    return [{ kind: 'unflattened', message, days: [day] }];
  }
  const evidence = "From day to day there are fringes that are denser than any atmosphere's.";
  return steep.length >= Math.min(2, shares.length) ? ofAllDays(subject, evidence) : [];
}

/** Whether the patches' mean slopes, in mm per km, are steeper than the weather within so few patches makes them. */
export function areSceneSlopes(slopes: Pixel[], patches: Shape[], { spacing }: Measured): boolean {
  const exceeds = (values: number[], lengthM: number) =>
    rootMeanSquare(values) > STEEPEST_MM_OVER_1_KM / Math.sqrt((patches.length * lengthM) / 1000);
  return (
    exceeds(
      slopes.map(({ row }) => row),
      patches[0].rows * spacing.rowM,
    ) ||
    exceeds(
      slopes.map(({ col }) => col),
      patches[0].cols * spacing.colM,
    )
  );
}
