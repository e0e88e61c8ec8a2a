import { defineKernel } from '../../estimators/kernel';
import { blurred } from '../../numerics/blur';
import { cosineWaves, fromCosineWaves, wavenumbersOf } from '../../numerics/cosine-transform';
import { cellSpacing, type Shape } from '../../numerics/grid';
import { planeOf } from '../../numerics/shared-arrays';
import { dot, mean, weightedMean } from '../../numerics/statistics';
import { troposphereAt, type BothViews, type TroposphereSpectrum } from './troposphere-spectrum';

/** One day's ionosphere on the views' grid. */
export interface DayIonosphere {
  ionosphereRad: Float32Array;
  varianceRad2: Float32Array;
}

const MOST_ITERATIONS = 40;
const SETTLED_SHARE = 1e-5;
/** The spectrum is averaged over one more wave on each side for every so many from its origin. */
const WAVES_PER_REACH = 8;
const MOST_REACH = 3;
/** The troposphere's own power passes its law by chance. This many sigmas of that are not yet ionosphere. */
const CHANCE_SIGMAS = 1.5;
/** Of the troposphere's power: the ionosphere that is allowed for where none shows. */
const LEAST_SHARE = 0.02;
/** Of the power that a wave has over all days. One day's few long waves may all be small by chance. */
const LEAST_OF_USUAL = 0.25;

/** The mean over each wave's neighbours, the nearer the more, and how many independent waves that is worth. */
function nearWaves(values: Float32Array, { rows, cols }: Shape) {
  const [means, counts] = [new Float32Array(values.length), new Float32Array(values.length)];
  for (let wave = 1; wave < values.length; wave++) {
    const [row, col] = [Math.floor(wave / cols), wave % cols];
    const reach = Math.min(MOST_REACH, 1 + Math.floor(Math.hypot(row, col) / WAVES_PER_REACH));
    let [total, shares, squares] = [0, 0, 0];
    const [lastRow, lastCol] = [Math.min(rows - 1, row + reach), Math.min(cols - 1, col + reach)];
    for (let down = Math.max(0, row - reach); down <= lastRow; down++) {
      for (let across = Math.max(Number(down === 0), col - reach); across <= lastCol; across++) {
        const share = 1 / (1 + (2 * ((down - row) ** 2 + (across - col) ** 2)) / reach);
        total += share * values[down * cols + across];
        shares += share;
        squares += share * share;
      }
    }
    means[wave] = total / shares;
    counts[wave] = shares ** 2 / squares;
  }
  return { means, counts };
}

/** The waves of a field with these prior variances, given noisy cells of it. By conjugate gradients. */
function posteriorWaves(
  values: Float32Array,
  weights: Float32Array,
  variances: Float32Array,
  shape: Shape,
): Float32Array {
  const weighed = (cells: Float32Array) =>
    cosineWaves(
      cells.map((value, cell) => value * weights[cell]),
      shape,
    );
  const meanWeight = mean(weights);
  const [waves, residual] = [new Float32Array(values.length), weighed(values)];
  let direction = new Float32Array(values.length);
  let [first, previous] = [0, Infinity];
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const step = residual.map((value, wave) => value / (meanWeight + 1 / variances[wave]));
    const error = dot(step, residual);
    first ||= error;
    if (!(error > SETTLED_SHARE * first)) break;
    direction = direction.map((value, wave) => step[wave] + (error / previous) * value);
    previous = error;
    const applied = weighed(fromCosineWaves(direction, shape)).map(
      (value, wave) => value + direction[wave] / variances[wave],
    );
    const stride = error / dot(direction, applied);
    direction.forEach((value, wave) => {
      waves[wave] += stride * value;
      residual[wave] -= stride * applied[wave];
    });
  }
  return waves;
}

/** In a gap the long waves are still held by the cells around it, so each cell counts the weights over a wide reach. */
function variancesByCell(variances: Float32Array, weights: Float32Array, shape: Shape): Float32Array {
  const meanWeight = mean(weights);
  const leftAt = (weight: number) =>
    mean(variances.map((variance, wave) => (wave > 0 ? 1 / (weight + 1 / variance) : 1 / meanWeight)));
  const around = blurred(weights, shape, { rows: shape.rows / 12, cols: shape.cols / 12 });
  const byOctave = [-6, -5, -4, -3, -2, -1, 0, 1, 2, 3].map((octave) => leftAt(meanWeight * 2 ** octave));
  return around.map((weight) => {
    const position = Math.max(0, Math.min(byOctave.length - 1.001, Math.log2(weight / meanWeight) + 6));
    const before = Math.floor(position);
    return byOctave[before] + (position - before) * (byOctave[before + 1] - byOctave[before]);
  });
}

/** Where the ionosphere still has power in the grid's last octave, it is taken to have as much again beyond it. */
function unresolvedVariances(waves: Float32Array, shape: Shape): Float32Array {
  const isShort = (wave: number) => 2 * wave >= waves.length || 2 * (wave % shape.cols) >= shape.cols;
  const shortRad = fromCosineWaves(
    waves.map((wave, at) => (isShort(at) ? wave : 0)),
    shape,
  );
  return blurred(
    shortRad.map((value) => value * value),
    shape,
    { rows: 1, cols: 1 },
  );
}

/** Per wave: the ionosphere's power over the troposphere's, as all days of the main band show it together. */
export const usualKernel = defineKernel(
  'usual-ionosphere',
  ({ grid, spacing, mainRad, spectra }: BothViews & { spectra: TroposphereSpectrum[] }) => {
    const wavenumbers = wavenumbersOf(grid, cellSpacing(grid, spacing));
    const ratios = new Float32Array(wavenumbers.length).fill(-1 - CHANCE_SIGMAS * Math.sqrt(2 / spectra.length));
    spectra.forEach((spectrum, day) =>
      cosineWaves(planeOf(mainRad, day, ratios.length), grid).forEach((wave, at) => {
        ratios[at] += wave ** 2 / troposphereAt(spectrum, wavenumbers[at]) / spectra.length;
      }),
    );
    return ratios;
  },
);

type DayViews = BothViews & { spectrum: TroposphereSpectrum; usualRatios: Float32Array };

/**
 * The main band holds the ionosphere without noise, but with the troposphere; the raw estimate holds it the other way
 * round. Each wave weighs the two by their powers there, so streaks keep their direction and nobody chooses a filter.
 */
function weighViews({ grid, spacing, mainRad, rawRad, weights, spectrum, usualRatios }: DayViews): DayIonosphere {
  const meanWeight = mean(weights);
  const main = cosineWaves(mainRad, grid);
  const wavenumbers = wavenumbersOf(grid, cellSpacing(grid, spacing));
  const troposphere = wavenumbers.map((wavenumber) => troposphereAt(spectrum, wavenumber));
  const overTroposphere = (powers: Float32Array) =>
    nearWaves(
      powers.map((power, at) => power / troposphere[at]),
      grid,
    );

  /** `ratios` are the ionosphere's powers over the troposphere's. `variances` are what the main band leaves open. */
  function weighBy(own: Float32Array) {
    const ratios = own.map((ratio, at) => Math.max(ratio, LEAST_OF_USUAL * usualRatios[at]));
    const shares = ratios.map((ratio, at) => (at > 0 ? ratio / (1 + ratio) : 0));
    const expected = main.map((wave, at) => wave * shares[at]);
    const variances = troposphere.map((power, at) => (at > 0 ? power * shares[at] : Infinity));
    const leftRad = fromCosineWaves(expected, grid).map((value, cell) => rawRad[cell] - value);
    const levelRad = weightedMean(leftRad, weights);
    const centredRad = leftRad.map((value) => value - levelRad);
    const found = meanWeight > 0 ? posteriorWaves(centredRad, weights, variances, grid) : undefined;
    return { waves: expected.map((wave, at) => wave + (found?.[at] ?? 0)), variances, levelRad };
  }

  // First by what the main band has beyond the troposphere's law, then by what that makes of the ionosphere.
  const { means, counts } = overTroposphere(main.map((wave) => wave * wave));
  const first = weighBy(
    means.map((ratio, at) => Math.max(LEAST_SHARE, ratio - 1 - CHANCE_SIGMAS * Math.sqrt(2 / counts[at]))),
  );
  const powers = first.waves.map((wave, at) => wave * wave + 1 / (meanWeight + 1 / first.variances[at]));
  const { waves, variances, levelRad } = weighBy(overTroposphere(powers).means);
  const ownRad2 =
    meanWeight > 0
      ? variancesByCell(variances, weights, grid)
      : new Float32Array(weights.length).fill(mean(troposphere));
  const unresolvedRad2 = unresolvedVariances(waves, grid);
  return {
    ionosphereRad: fromCosineWaves(waves, grid).map((value) => value + levelRad),
    varianceRad2: ownRad2.map((variance, cell) => variance + unresolvedRad2[cell]),
  };
}

export const weighKernel = defineKernel('weigh-ionosphere', weighViews);
