import { defineKernel } from '../../estimators/kernel';
import { blurred } from '../../numerics/blur';
import { cosineWaves } from '../../numerics/cosine-transform';
import { cellSpacing, sizeOf, type CellGrid, type Spacing } from '../../numerics/grid';
import { seededRandom } from '../../numerics/random';
import { planeOf } from '../../numerics/shared-arrays';
import { indexOfLargest, indicesUpTo, mean, median, sum, typicalPositive } from '../../numerics/statistics';
import { ringPowers, waveRings, type WaveRings } from '../wave-rings';
import { MEDIAN_OVER_VARIANCE } from './calibrate-raw';
import type { RawIonosphere } from './raw-ionosphere';

/** A wave of `k` radians a metre has the power `scale (k² + outer²)^-exponent`. */
export interface TroposphereSpectrum {
  scale: number;
  outer: number;
  exponent: number;
}

export interface BothViews extends RawIonosphere {
  grid: CellGrid;
  spacing: Spacing;
  /** The main band's screens on the grid, about their mean over days. */
  mainRad: Float32Array;
}

export const troposphereAt = ({ scale, outer, exponent }: TroposphereSpectrum, wavenumber: number): number =>
  scale * (wavenumber ** 2 + outer ** 2) ** -exponent;

/** About turbulence's 4/3, up to nearly its 11/6. */
const EXPONENTS = [1.15, 4 / 3, 1.5, 1.7];
/** Times the longest wave's wavenumber. One step changes that wave's power up to threefold. */
const OUTERS = [0.5, 1, 1.4, 2, 2.8, 4, 8];
/** Of the shortest wave's wavenumber: here the main band is taken for troposphere, and its filter has taken little. */
const FINE = { from: 0.25, to: 0.6 };
/** A ring of the main band counts as this many waves at most, since the law is only near the truth. */
const MOST_FINE_WAVES = 20;
const SCALE_STEPS = indicesUpTo(17).map((step) => 2 ** ((step - 12) / 3));
const NOISE_DRAWS = 32;

interface Evidence {
  wavenumber: number;
  power: number;
  noise: number;
  count: number;
}

/** Draws poor cells towards their neighbours, so that all have about the usual noise. */
export function evened(values: Float32Array, weights: Float32Array, usual: number, grid: CellGrid): Float32Array {
  const shares = weights.map((weight) => Math.min(1, weight / usual) || 0);
  const [sums, totals] = [values.map((value, cell) => value * shares[cell]), shares].map((plane) =>
    blurred(plane, grid, { rows: 3, cols: 3 }),
  );
  return values.map((value, cell) => {
    const around = sums[cell] / totals[cell] || 0;
    return around + Math.sqrt(shares[cell]) * (value - around);
  });
}

/** Per ring: the noise that `evened` leaves, over the usual cell's. Patches of poor ground put more into the long waves. */
function evenedNoises({ grid, weights }: BothViews, rings: WaveRings): number[] {
  const random = seededRandom(1);
  const days = indicesUpTo(weights.length / sizeOf(grid))
    .map((day) => planeOf(weights, day, sizeOf(grid)))
    .filter((own) => own.some(Boolean));
  const draws = indicesUpTo(NOISE_DRAWS).map((draw) => {
    const own = days[Math.floor((draw * days.length) / NOISE_DRAWS)];
    const usual = typicalPositive(own);
    const noise = own.map((weight) => weight && random.normal() * Math.sqrt(usual / weight));
    return ringPowers(rings, cosineWaves(evened(noise, own, usual, grid), grid));
  });
  return rings.counts.map((_, ring) => mean(draws.map((powers) => powers[ring])));
}

function likeliest(evidence: Evidence[], shape: Omit<TroposphereSpectrum, 'scale'>) {
  const unit = evidence.map(({ wavenumber }) => troposphereAt({ ...shape, scale: 1 }, wavenumber));
  const scales = evidence.map(({ power, noise }, at) => Math.max(power - noise, power / 4) / unit[at]);
  const fine = scales.filter((_, at) => evidence[at].noise === 0);
  const first = Math.max(1e-30, (fine.length > 0 ? mean(fine) : median(scales)) || 0);
  const logs = SCALE_STEPS.map((step) =>
    sum(
      evidence.map(({ power, noise, count }, at) => {
        const expected = first * step * unit[at] + noise;
        return -count * (Math.log(expected) + power / expected);
      }),
    ),
  );
  const best = indexOfLargest(logs);
  return { spectrum: { ...shape, scale: first * SCALE_STEPS[best] }, log: logs[best] };
}

/**
 * Each day's troposphere, as a law whose shape all days share. The main band's short waves show it, as the ionosphere
 * has few of them. So does the main band less the raw ionosphere, where that rises above its noise.
 */
export const troposphereKernel = defineKernel('troposphere-spectra', (views: BothViews): TroposphereSpectrum[] => {
  const { grid, spacing } = views;
  const size = sizeOf(grid);
  const rings = waveRings(grid, spacing, 1);
  const { rowM, colM } = cellSpacing(grid, spacing);
  const shortest = Math.PI / Math.min(rowM, colM);
  const wavenumbers = ringPowers(rings, rings.wavenumbers).map(Math.sqrt);
  const noises = evenedNoises(views, rings);

  const days = indicesUpTo(views.mainRad.length / size).map((day) => {
    const [mainRad, rawRad, weights] = [views.mainRad, views.rawRad, views.weights].map((all) =>
      planeOf(all, day, size),
    );
    const usual = typicalPositive(weights);
    const restRad = evened(
      mainRad.map((value, cell) => value - rawRad[cell]),
      weights,
      usual,
      grid,
    );
    const [main, rest] = [cosineWaves(mainRad, grid), ringPowers(rings, cosineWaves(restRad, grid))];
    return wavenumbers.flatMap((wavenumber, ring): Evidence[] => {
      const count = rings.counts[ring];
      const byRest = usual > 0 ? [{ wavenumber, count, power: rest[ring], noise: noises[ring] / usual }] : [];
      if (wavenumber < FINE.from * shortest) return byRest;
      if (wavenumber > FINE.to * shortest && ring > 0) return [];
      // Streaks and the image's edges fill only a few directions, and leave the median alone.
      const squares = main.filter((_, wave) => rings.ringOf[wave] === ring).map((wave) => wave * wave);
      const power = median(squares) / MEDIAN_OVER_VARIANCE;
      // Both hold more than troposphere. Under a rough ionosphere the rest, noise and all, is the smaller.
      return usual > 0 && rest[ring] < power
        ? byRest
        : [{ wavenumber, count: Math.min(count, MOST_FINE_WAVES), power, noise: 0 }];
    });
  });
  const fits = EXPONENTS.flatMap((exponent) =>
    OUTERS.map((outer) =>
      days.map((evidence) => likeliest(evidence, { exponent, outer: outer * (wavenumbers[0] || 1) })),
    ),
  );
  return fits[indexOfLargest(fits.map((fit) => sum(fit.map(({ log }) => log))))].map(({ spectrum }) => spectrum);
});
