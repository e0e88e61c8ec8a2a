import { scaled } from '../../numerics/day-planes';
import type { Pixel } from '../../numerics/grid';
import { combined, inner } from '../../numerics/orthonormal';
import { radPerMm } from '../../numerics/phase';
import { indicesUpTo, mean, median, rootMeanSquare, sum } from '../../numerics/statistics';
import type { Finding, Measured, Subject } from './finding';

/** Slopes in mm of delay per km of ground, of each day against the day before, at the same places. */
export interface Slopes {
  ofPairs: Float32Array[];
  /** Of the ground, in km per km. */
  ofHeights?: Float32Array;
}

/** Ramps of one direction on all days. 10 m of baseline give 9 mm/km from orbit; orbit errors and ionosphere less. */
const RAMPS = { mmPerKm: 8, acrossMm: 60, chance: 0.003 };
/** The same along range, where the processor is known to leave them in. */
const RANGE_RAMPS = { mmPerKm: 5, acrossMm: 60, overAzimuth: 4 };
/**
 * One pattern on all days. A layered atmosphere changes by some 40 mm per km of height from day to day, which is 20 mm
 * per km on steep ground. 100 m of baseline give 180 mm per km of height.
 */
const PATTERN = { overNext: 3, mmPerKm: 20, mmPerKmOfHeight: 100, leastSlopes: 16 };
/** One day's weather, one earthquake and steady motion each have more than this share of their own history. */
const OWN_SHARE = 0.8;
const LEAST_PAIRS = 3;
const SLOPES_A_PLACE = 2;
/** No weather follows the baselines, so gentler phase counts where they are known. */
const WITH_BASELINES = { mmPerKm: 3, chance: 0.001, leastShare: 0.9 };

const ADVICE =
  'The images are probably not flattened, and what is left of the flat-earth and topographic phase is taken for ' +
  'atmosphere. Remove it, or give it as rasters (--geometric-phase).';

export const ADVICE_FOR_ONE_DAY = 'Flat-earth or topographic phase has probably not been removed.';

export const blamesFlattening = (message: string): boolean =>
  [ADVICE, ADVICE_FOR_ONE_DAY].some((advice) => message.includes(advice));

/** Each day's value about the median day's, from the steps between days. */
export function perDay(steps: number[]): number[] {
  let total = 0;
  const values = [0, ...steps.map((step) => (total += step))];
  const middle = median(values);
  return values.map((value) => value - middle);
}

/** Baselines go up and down from day to day. */
function isLikeBaselines(steps: number[]): boolean {
  const largestShare = (values: number[]) => Math.max(...values.map((value) => value * value)) / inner(values, values);
  const steadyShare = Math.abs(sum(steps)) / sum(steps.map(Math.abs));
  return (
    steps.length >= LEAST_PAIRS && Math.max(largestShare(steps), largestShare(perDay(steps)), steadyShare) < OWN_SHARE
  );
}

function followsBaselines(steps: number[], { baselines }: Subject): boolean {
  if (!baselines) return false;
  const changes = steps.map((_, pair) => baselines[pair + 1] - baselines[pair]);
  const share = inner(steps, changes) ** 2 / (inner(steps, steps) * inner(changes, changes));
  const chance = Math.max(0, 1 - share) ** ((steps.length - 1) / 2);
  return share > WITH_BASELINES.leastShare && chance < WITH_BASELINES.chance;
}

export const ofAllDays = ({ days }: Subject, evidence: string): Finding[] => [
  { kind: 'unflattened', message: `${evidence} ${ADVICE}`, days: indicesUpTo(days.length) },
];

/** From radians per pixel. */
export function inMmPerKm({ row, col }: Pixel, { spacing, wavelengthM }: Measured): Pixel {
  const factor = 1000 / radPerMm(wavelengthM);
  return { row: (factor * row) / spacing.rowM, col: (factor * col) / spacing.colM };
}

/** `ramps` are the whole scene's slopes in mm per km, of each day against the day before. */
export function findRamps(ramps: Pixel[], subject: Measured): Finding[] {
  const { shape, spacing } = subject;
  const [down, across] = [ramps.map(({ row }) => row), ramps.map(({ col }) => col)];
  const [heightKm, widthKm] = [(shape.rows * spacing.rowM) / 1000, (shape.cols * spacing.colM) / 1000];
  const evidence = (direction: string, mmPerKm: number) =>
    ofAllDays(
      subject,
      `From day to day the phase tilts ${direction}, by about ${mmPerKm.toFixed(0)} mm per km, as the flat-earth phase does.`,
    );

  const inRange = rootMeanSquare(across);
  // An atmosphere is steeper across a narrow scene than along it.
  const inAzimuth = rootMeanSquare(down) * Math.sqrt(Math.max(1, heightKm / widthKm));
  const isInRange = inRange > RANGE_RAMPS.overAzimuth * inAzimuth && inRange > RANGE_RAMPS.mmPerKm;
  // Few pairs may tilt along range by chance, so they must tilt more.
  const leastAcrossMm = RANGE_RAMPS.acrossMm * Math.max(0.5, 2 / ramps.length);
  if (subject.mayBeUnflattened && isInRange && inRange * widthKm > leastAcrossMm)
    return evidence('along range', inRange);

  const [rowRow, colCol, rowCol] = [inner(down, down), inner(across, across), inner(down, across)];
  const headingRad = Math.atan2(2 * rowCol, rowRow - colCol) / 2;
  const steps = ramps.map(({ row, col }) => row * Math.cos(headingRad) + col * Math.sin(headingRad));
  // Mauchly's test: how often slopes of no favoured direction would line up as well.
  const roundness = (2 * Math.sqrt(Math.max(0, rowRow * colCol - rowCol ** 2))) / (rowRow + colCol);
  const lengthKm = Math.abs(Math.cos(headingRad)) * heightKm + Math.abs(Math.sin(headingRad)) * widthKm;
  const mmPerKm = rootMeanSquare(steps);
  if (mmPerKm > WITH_BASELINES.mmPerKm && followsBaselines(steps, subject))
    return evidence('with the baselines', mmPerKm);
  const isSteep = mmPerKm > RAMPS.mmPerKm && mmPerKm * lengthKm > RAMPS.acrossMm;
  const isAligned = roundness ** (ramps.length - 1) < RAMPS.chance;
  return isSteep && isAligned && isLikeBaselines(steps) ? evidence('in one direction', mmPerKm) : [];
}

const POWER_STEPS = 12;

/** The pattern, of unit length, that the rows share most, and how much of it each holds. */
function strongestPatternOf(rows: Float32Array[]): { pattern: Float32Array; steps: number[] } {
  let pattern = rows.reduce((best, row) => (inner(row, row) > inner(best, best) ? row : best));
  for (let round = 0; round < POWER_STEPS; round++) {
    const next = combined(
      rows,
      rows.map((row) => inner(row, pattern)),
    );
    pattern = scaled(next, 1 / (Math.sqrt(inner(next, next)) || 1));
  }
  return { pattern, steps: rows.map((row) => inner(row, pattern)) };
}

/** Topography under a changing baseline is one pattern of slopes, which each day holds more or less of. */
export function findPattern({ ofPairs, ofHeights }: Slopes, subject: Measured): Finding[] {
  if (ofPairs.length < LEAST_PAIRS || ofPairs[0].length < PATTERN.leastSlopes) return [];
  const { pattern, steps } = strongestPatternOf(ofPairs);
  // A landslide, or a few blocks of noise, carry a pattern on few slopes.
  const carryingCount = 1 / sum(pattern.map((value) => value ** 4));
  if (!(carryingCount >= PATTERN.leastSlopes)) return [];
  const mmPerKm = Math.sqrt((SLOPES_A_PLACE * mean(steps.map((step) => step * step))) / pattern.length);
  if (followsBaselines(steps, subject) && mmPerKm > WITH_BASELINES.mmPerKm) {
    return ofAllDays(
      subject,
      `One pattern of phase, with slopes of about ${mmPerKm.toFixed(0)} mm per km, follows the baselines.`,
    );
  }
  if (!isLikeBaselines(steps)) return [];
  const rest = strongestPatternOf(ofPairs.map((row, pair) => combined([row, pattern], [1, -steps[pair]])));
  // The fewer the pairs, the further one pattern stands out by chance.
  const overNext = PATTERN.overNext * (1 + (LEAST_PAIRS / ofPairs.length) ** 2);
  if (inner(steps, steps) < overNext * inner(rest.steps, rest.steps)) return [];

  const heightEnergy = ofHeights ? inner(ofHeights, ofHeights) : 0;
  if (ofHeights && 2 * inner(ofHeights, pattern) ** 2 > heightEnergy) {
    const perHeight = rootMeanSquare(ofPairs.map((row) => inner(row, ofHeights) / heightEnergy));
    const evidence = `From day to day the phase follows the heights, by about ${perHeight.toFixed(0)} mm per km, which is more than a layered atmosphere does.`;
    return perHeight > PATTERN.mmPerKmOfHeight ? ofAllDays(subject, evidence) : [];
  }
  const evidence = `The days differ by one pattern of phase, with slopes of about ${mmPerKm.toFixed(0)} mm per km, as topography does when baselines differ.`;
  return mmPerKm > PATTERN.mmPerKm ? ofAllDays(subject, evidence) : [];
}
