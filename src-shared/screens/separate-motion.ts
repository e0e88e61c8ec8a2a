import type { CellLayer, Estimate, Problem } from '../estimators/estimator';
import { dayOfStep, stepOn, type MotionTerm } from '../model/separation';
import { sizeOf, type Window } from '../numerics/grid';
import { combined } from '../numerics/orthonormal';
import { planeOf } from '../numerics/shared-arrays';
import { steadyShare } from './displacement/damping';
import { dayFeaturesOf } from './displacement/day-features';
import { rateShares } from './displacement/histories';
import { findPlainMotion, type PlainMotion } from './displacement/plain-motion';
// So that every worker knows its kernel.
import './displacement/remove-displacement';
import { findSharpPatch, type SharpPatch } from './displacement/sharp-patch';
import { removeMotion } from './motion';

export interface MotionSeparation {
  estimate: Estimate;
  problem: Problem;
  region: Window;
  motion?: boolean;
  motionTerms?: MotionTerm[];
}

const MOST_PLACES_NAMED = 3;
const FEWEST_DAYS = 6;
const DAMPED_SHARE = 0.8;

function describePlace({ row, col, term }: PlainMotion, region: Window): string {
  const step = dayOfStep(term);
  return `row ${region.row + row}, column ${region.col + col} (${step ? `a step by ${step}` : term})`;
}

function describeSharpPatch(
  { row, col, day }: SharpPatch,
  { problem: { days }, region, motionTerms = [] }: MotionSeparation,
) {
  // Only at either end can one day's patch be a jump that stayed.
  const step = day === 0 || day === days.length - 1 ? stepOn(days[Math.max(1, day)]) : undefined;
  return (
    `On ${days[day]} the map has a patch that is sharper than the atmosphere, near row ${region.row + row}, column ${region.col + col}. ` +
    'It may be ground motion, snow or a slipped cycle. ' +
    (step && !motionTerms.includes(step)
      ? `Take it out as a step (--motion-terms ${[...motionTerms, step].join(',')}), or leave the day out (--exclude).`
      : 'Do not trust the map there, or leave the day out (--exclude).')
  );
}

function warnOfMotion(separation: MotionSeparation, warn: (text: string) => void) {
  const { estimate, problem, region, motionTerms = [] } = separation;
  if (problem.days.length < FEWEST_DAYS) return;
  const features = dayFeaturesOf(estimate, problem.spacing);
  const places = findPlainMotion(features, problem);
  if (places.length === 0) {
    const patch = findSharpPatch(features, problem);
    if (patch) warn(describeSharpPatch(patch, separation));
    return;
  }
  const named = places.slice(0, MOST_PLACES_NAMED);
  const more = places.length > named.length ? `; and ${places.length - named.length} more` : '';
  const where = named.map((place) => describePlace(place, region)).join('; ') + more;
  const wanted = new Set([...motionTerms, ...named.map(({ term }) => term)]);
  if (wanted.size === motionTerms.length) wanted.add('smooth');
  const mayBeAir = !estimate.heightDelay && named.some(({ term }) => term === 'seasonal');
  warn(
    `The maps ${motionTerms.length > 0 ? 'still ' : ''}hold ground motion, near ${where}. ` +
      `Take it out with motion terms (--motion-terms ${[...wanted].join(',')}).` +
      (mayBeAir ? ' In mountains the air has seasons too, so give the heights first (--dem).' : ''),
  );
}

function warnOfDamping({ estimate, problem: { days, spacing } }: MotionSeparation, warn: (text: string) => void) {
  if (days.length < FEWEST_DAYS) return;
  const share = steadyShare(dayFeaturesOf(estimate, spacing), days) ?? 1;
  if (share < DAMPED_SHARE) {
    warn(
      'The ground fades, so the method damps slow changes, and the rate of a small moving place may be too low, even by half or more. ' +
        'Motion terms restore it (--motion-terms steady).',
    );
  }
}

function steadyRate({ grid, values }: CellLayer, days: string[], terms: MotionTerm[]): Float32Array {
  const planes = days.map((_, day) => planeOf(values as Float32Array, day, sizeOf(grid)));
  return combined(planes, rateShares(terms, days));
}

/**
 * Gives the steady rate in mm a year: of the displacement that the terms have taken out already, or else of every cell,
 * which it then takes out in place. Warns of motion that is left.
 */
export function separateMotion(separation: MotionSeparation, warn: (text: string) => void): Float32Array | undefined {
  const { estimate, problem, motion, motionTerms = [] } = separation;
  if (motion && motionTerms.length === 0) {
    warnOfDamping(separation, warn);
    return removeMotion(estimate, problem, warn);
  }
  warnOfMotion(separation, warn);
  const displacement = estimate.layers?.displacement;
  return displacement && steadyRate(displacement, problem.days, motionTerms);
}
