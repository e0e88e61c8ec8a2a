import type { VariogramRecord } from '../model/run-record';
import { formatShape, ONE_PIXEL, type CellGrid, type Shape, type Spacing } from '../numerics/grid';
import { radPerMm } from '../numerics/phase';
import { inner } from '../numerics/orthonormal';
import { sum } from '../numerics/statistics';
import { cellAverager } from './cell-average';
import { AVERAGE_ATMOSPHERE, semivarianceCurve } from './covariance';
import type { VariogramBin } from './measure-variogram';
import { noiseShareIn } from './shared-noise';

export interface VariogramProblem {
  /** Per day, measured on this grid. */
  days: VariogramBin[][];
  grid: CellGrid;
  spacing: Spacing;
  wavelengthM: number;
  leastNoiseScale?: number;
  /** The pixels that share one sample of the noise. Default: one. */
  look?: Shape;
}

export interface VariogramFit {
  /** Per day: the covariance between pixels, not between cells. */
  variograms: VariogramRecord[];
  /** Per day: the noise that the variogram shows, over the noise that the weights claim. */
  noiseScales: number[];
}

/** From rougher than the 2/3 law of turbulence to its 5/3 law. */
const SMOOTHNESSES = [0.25, 1 / 3, 0.42, 0.5, 0.6, 0.7, 5 / 6];
const LENGTHS_IN_EXTENTS = [1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2];
const NOISE_SCALES = Array.from({ length: 25 }, (_, step) => 2 ** ((step - 15) / 3));
/** How far the noise is expected to lie from its claim, and the smoothness from the thesis's. */
const NOISE_SCALE_LOG_SIGMA = 0.5;
const SMOOTHNESS_SIGMA = 0.2;
/** Where the data reach too short a way to show a length, it is taken to be near the thesis's. */
const LENGTH_LOG_SIGMA = 2;
/** How far one day's noise scale is expected to lie from that of all days, as a share of it. */
const DAY_NOISE_SIGMA = 0.15;
/** No real variogram follows the model more closely than this. */
const MODEL_ERROR = 0.03;
/** The weakest screen that a fit may claim, as a share of what was measured with the noise. */
const LEAST_SIGNAL_SHARE = 0.02;

/** A bin, with the number that all days' bins of its lag share, and the averager that all bins of its cell share. */
type Lag = VariogramBin & { lag: number; average: ReturnType<typeof cellAverager> };

/** A day's bins, each divided by its standard error. */
function standardise(bins: Lag[], extentM: number) {
  const scales = bins.map(({ downM, acrossM, pairs, semivarianceRad2 }) => {
    // A scene holds few independent samples of a long lag.
    const relativeVariance = MODEL_ERROR ** 2 + 3 / pairs + (Math.hypot(downM, acrossM) / extentM) ** 2;
    return 1 / (Math.sqrt(relativeVariance) * (semivarianceRad2 + 1e-12));
  });
  const measured = bins.map(({ semivarianceRad2 }, bin) => semivarianceRad2 * scales[bin]);
  const noise = bins.map(({ noiseRad2 }, bin) => noiseRad2 * scales[bin]);
  const [yy, yn, nn] = [inner(measured, measured), inner(measured, noise), inner(noise, noise)];
  return { bins, scales, measured, noise, yy, yn, nn };
}

/** Close to the mean of a normal distribution cut off at 0: a screen too weak to measure is not taken for none. */
const meanOfPositive = (centre: number, variance: number) =>
  (centre + Math.sqrt(centre * centre + (8 / Math.PI) * variance)) / 2;

/** The least-squares sill and noise scale of one day under one curve. */
class SillFit {
  sillRad2 = 0;
  noiseScale = 0;
  readonly #products = { mm: 0, my: 0, mn: 0, leastRatio: Infinity };
  readonly #surprise: number;

  constructor(
    readonly day: ReturnType<typeof standardise>,
    readonly curve: CellCurve,
  ) {
    const { bins, scales, measured, noise } = day;
    const products = this.#products;
    for (let bin = 0; bin < bins.length; bin++) {
      const model = curve.of(bins[bin]).between * scales[bin];
      products.mm += model * model;
      products.my += model * measured[bin];
      products.mn += model * noise[bin];
      products.leastRatio = Math.min(products.leastRatio, measured[bin] / model);
    }
    this.#surprise = (Math.log(curve.lengthM / AVERAGE_ATMOSPHERE.lengthM) / LENGTH_LOG_SIGMA) ** 2;
  }

  /** Fits them for this noise scale of all days, and gives their misfit. */
  fit(sharedScale: number): number {
    const { yy, yn, nn } = this.day;
    const { mm, my, mn, leastRatio } = this.#products;
    const pull = 1 / (DAY_NOISE_SIGMA * sharedScale) ** 2;
    const noiseOverlap = yn + pull * sharedScale;
    const noisePower = nn + pull;
    const determinant = mm * noisePower - mn * mn;
    const sillRad2 = Math.max((my * noisePower - mn * noiseOverlap) / determinant, LEAST_SIGNAL_SHARE * leastRatio);
    const noiseScale = Math.max((noiseOverlap - sillRad2 * mn) / noisePower, sharedScale / 4);
    const explained =
      2 * (sillRad2 * my + noiseScale * yn) -
      sillRad2 ** 2 * mm -
      2 * sillRad2 * noiseScale * mn -
      noiseScale ** 2 * nn;
    this.sillRad2 = meanOfPositive(sillRad2, noisePower / determinant);
    this.noiseScale = noiseScale;
    return yy - explained + this.#surprise + pull * (noiseScale - sharedScale) ** 2;
  }
}

/** A day's best curve for this noise scale of all days. */
function bestCurve(fits: SillFit[], sharedScale: number) {
  let best = fits[0];
  let misfit = best.fit(sharedScale);
  for (let index = 1; index < fits.length; index++) {
    const own = fits[index].fit(sharedScale);
    if (!(own < misfit)) continue;
    best = fits[index];
    misfit = own;
  }
  return { curve: best.curve, sillRad2: best.sillRad2, noiseScale: best.noiseScale, misfit };
}

const bestOf = <Fit extends { misfit: number }>(fits: Fit[]): Fit =>
  fits.reduce((best, fit) => (fit.misfit < best.misfit ? fit : best));

interface CellCurve {
  lengthM: number;
  /** For a unit sill: the semivariance between the bin's cells, and that between the pixels of one. */
  of(bin: Lag): { between: number; within: number };
}

/** Days share their lags, so each is worked out once. */
function cellCurve(lengthM: number, smoothness: number): CellCurve {
  const curve = semivarianceCurve({ varianceMm2: 1, lengthM, smoothness });
  const known: ReturnType<CellCurve['of']>[] = [];
  const withinCells = new Map<Lag['average'], number>();
  function of({ lag, average, downM, acrossM }: Lag) {
    if (known[lag]) return known[lag];
    const within = withinCells.get(average) ?? average(curve);
    withinCells.set(average, within);
    return (known[lag] = { within, between: average(curve, downM, acrossM) - within });
  }
  return { lengthM, of };
}

/** Also leaves in each bin only the noise that its cells' differences show. */
function withLags(days: VariogramBin[][], look: Shape, spacing: Spacing): Lag[][] {
  const lags = new Map<string, number>();
  const averagers = new Map<string, Lag['average']>();
  return days.map((bins) =>
    bins.map((bin) => {
      const cellKey = formatShape(bin.cell);
      const lagKey = `${cellKey} ${bin.downM} ${bin.acrossM}`;
      const [lag, average] = [lags.get(lagKey) ?? lags.size, averagers.get(cellKey) ?? cellAverager(bin.cell, spacing)];
      lags.set(lagKey, lag);
      averagers.set(cellKey, average);
      return { ...bin, lag, average, noiseRad2: bin.noiseRad2 * noiseShareIn(bin, look, spacing) };
    }),
  );
}

/** Fits each day's variance, length and noise, with a smoothness that all days share. */
export function fitVariograms(problem: VariogramProblem): VariogramFit {
  const { grid, spacing, wavelengthM, leastNoiseScale = 0, look = ONE_PIXEL } = problem;
  const days = withLags(problem.days, look, spacing);
  const extentM = Math.max(grid.image.rows * spacing.rowM, grid.image.cols * spacing.colM);
  const rad2PerMm2 = radPerMm(wavelengthM) ** 2;
  const measuredDays = days.filter((bins) => bins.length > 0);
  const standardised = measuredDays.map((bins) => standardise(bins, extentM));

  const best = bestOf(
    SMOOTHNESSES.flatMap((smoothness) => {
      const curves = LENGTHS_IN_EXTENTS.map((share) => cellCurve(share * extentM, smoothness));
      const fitters = standardised.map((day) => curves.map((curve) => new SillFit(day, curve)));
      return NOISE_SCALES.filter((scale) => scale >= leastNoiseScale).map((noiseScale) => {
        const fits = fitters.map((day) => bestCurve(day, noiseScale));
        const surprise =
          (Math.log(noiseScale) / NOISE_SCALE_LOG_SIGMA) ** 2 + ((smoothness - 0.5) / SMOOTHNESS_SIGMA) ** 2;
        return { smoothness, fits, misfit: surprise + sum(fits.map(({ misfit }) => misfit)) };
      });
    }),
  );

  const variograms = days.map((bins): VariogramRecord => {
    if (bins.length === 0) return { ...AVERAGE_ATMOSPHERE, measured: [] };
    const { curve, sillRad2, noiseScale } = best.fits[measuredDays.indexOf(bins)];
    const measured = bins.map((bin) => ({
      distanceM: Math.hypot(bin.downM, bin.acrossM),
      semivarianceMm2:
        (bin.semivarianceRad2 - noiseScale * bin.noiseRad2 + sillRad2 * curve.of(bin).within) / rad2PerMm2,
    }));
    return {
      varianceMm2: Math.max(sillRad2 / rad2PerMm2, 1e-6),
      lengthM: curve.lengthM,
      smoothness: best.smoothness,
      measured: measured.sort((a, b) => a.distanceM - b.distanceM),
    };
  });
  return { variograms, noiseScales: days.map((bins) => best.fits[measuredDays.indexOf(bins)]?.noiseScale ?? 1) };
}
