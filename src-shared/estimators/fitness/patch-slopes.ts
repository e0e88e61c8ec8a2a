import { sizeOf, type Pixel } from '../../numerics/grid';
import { radPerMm } from '../../numerics/phase';
import { indicesUpTo } from '../../numerics/statistics';
import type { Finding, Measured } from './finding';
import { areSceneSlopes, findFringes, findSteepGround, steepShareOf } from './fringes';
import type { Sample, SampledPixels } from './patches';
import { ACROSS, DOWN, fringeRateOf, interferogramOf, looked, stepsOf, type Patches } from './phasors';
import { findPattern, findRamps, inMmPerKm } from './unflattened';

/** Single pixels follow dense fringes, and looks bring wide ones out of the noise. `side` counts looks. */
const SCALES = [
  { looks: 1, side: 8 },
  { looks: 4, side: 4 },
  { looks: 8, side: 3 },
];
/** Heights are given the phase of a wave so long that no slope wraps it. */
const HEIGHT_WAVELENGTH_M = 100_000;
/** The ionosphere's delay grows with the wavelength squared. At L-band it can be as steep as 30 m of baseline. */
const IONOSPHERE_FROM_M = 0.15;
const OR_IONOSPHERE = 'At this wavelength a strong ionosphere can look the same (--ionosphere).';

/** Per scale, each block's steps down and across. */
function blockStepsOf(fringes: Patches): Float64Array[][] {
  let coarse = fringes;
  return SCALES.map(({ looks, side }, scale) => {
    if (scale > 0) coarse = looked(coarse, looks / SCALES[scale - 1].looks);
    return [DOWN, ACROSS].map((lag) => stepsOf(coarse, lag, side));
  });
}

/** Per scale, each block's two slopes in mm per km. */
function slopesOf(steps: Float64Array[][], subject: Measured): Float32Array[] {
  return steps.map(([down, across], scale) => {
    const { looks } = SCALES[scale];
    const perRad: Pixel = inMmPerKm({ row: 1 / looks, col: 1 / looks }, subject);
    const slopes = new Float32Array(down.length);
    for (let at = 0; at < slopes.length; at += 2) {
      slopes[at] = perRad.row * Math.atan2(down[at + 1], down[at]);
      slopes[at + 1] = perRad.col * Math.atan2(across[at + 1], across[at]);
    }
    return slopes;
  });
}

/** In km per km. */
async function heightSlopesOf(pixels: SampledPixels, { shape, windows }: Sample, subject: Measured) {
  const values = new Float32Array(2 * windows.length * sizeOf(shape));
  for (const [patch, window] of windows.entries()) {
    (await pixels.readHeightsM(window)).forEach((heightM, pixel) => {
      const phaseRad = 1000 * heightM * radPerMm(HEIGHT_WAVELENGTH_M);
      values[2 * (patch * sizeOf(shape) + pixel)] = Math.cos(phaseRad) || 0;
      values[2 * (patch * sizeOf(shape) + pixel) + 1] = Math.sin(phaseRad) || 0;
    });
  }
  const mmPerKm = slopesOf(blockStepsOf({ shape, values }), { ...subject, wavelengthM: HEIGHT_WAVELENGTH_M });
  return mmPerKm.map((slopes) => slopes.map((slope) => slope / 1e6));
}

/**
 * Looks for geometric phase between neighbouring days, which are the most coherent. Fringes are `sure`. One pattern
 * on all days is only `likely`, since the speckle of two tracks in turn is one too.
 */
export async function findUnflattened(
  pixels: SampledPixels,
  sample: Sample,
  phasors: Float32Array[],
  subject: Measured,
): Promise<{ sure?: Finding; likely?: Finding }> {
  const { shape } = sample;
  const pairs = indicesUpTo(phasors.length - 1).map((day) => {
    const fringes = { shape, values: interferogramOf(phasors[day + 1], phasors[day]) };
    const steps = blockStepsOf(fringes);
    const steepShare = steepShareOf(steps[0], SCALES[0].side, subject);
    return { rate: fringeRateOf(fringes, steps[0]), slopes: slopesOf(steps, subject), steepShare };
  });
  const rates = pairs.map(({ rate }) => rate);
  const ramps = rates.map((rate) => inMmPerKm(rate, subject));
  const [sure] = [
    ...findFringes(rates, shape, subject),
    ...(areSceneSlopes(ramps, sample.windows, subject) ? findRamps(ramps, subject) : []),
    ...findSteepGround(
      pairs.map(({ steepShare }) => steepShare),
      subject,
    ),
  ].sort((a, b) => b.days.length - a.days.length);
  if (sure) {
    const other = subject.wavelengthM > IONOSPHERE_FROM_M ? ` ${OR_IONOSPHERE}` : '';
    return { sure: { ...sure, message: sure.message + other } };
  }

  const ofHeights = subject.hasHeights ? await heightSlopesOf(pixels, sample, subject) : [];
  const [likely] = SCALES.flatMap((_, scale) =>
    findPattern({ ofPairs: pairs.map(({ slopes }) => slopes[scale]), ofHeights: ofHeights[scale] }, subject),
  );
  return { likely };
}
