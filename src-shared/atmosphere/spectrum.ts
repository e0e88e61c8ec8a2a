import { ONE_PIXEL, type Shape, type Spacing } from '../numerics/grid';
import type { Covariance } from '../model/covariance';
import { scalesOf } from './scales';

/** A rectangle of wavenumbers, in radians per cell. The shares of all bands add up to 1. */
export interface Band {
  rowRad: number;
  colRad: number;
  share: number;
  /** The variance that a screen would have if all its bands were like this one. */
  power: number;
}

/** The spectrum of the correlation exp(-(n / 2 width)²) over whole lags n, aliases included. */
function sampledSpectrum(width: number, radPerStep: number): number {
  if (width < 0.8) {
    let power = 1;
    for (let lag = 1; lag <= 6; lag++) power += 2 * Math.exp(-((lag / (2 * width)) ** 2)) * Math.cos(lag * radPerStep);
    return power;
  }
  const bell = (wavenumber: number) => Math.exp(-((width * wavenumber) ** 2));
  return 2 * Math.sqrt(Math.PI) * width * (bell(radPerStep) + bell(2 * Math.PI - radPerStep));
}

/** The same after averaging over cells, which is taken as a Gaussian blur of equal variance. `width` is in cells. */
function averagedSpectrum(width: number, pixelsPerCell: number, radPerCell: number): number {
  const blurred = Math.sqrt(width ** 2 + (1 - pixelsPerCell ** -2) / 12);
  return Math.max(width / blurred || 0, 1 / pixelsPerCell) * sampledSpectrum(blurred, radPerCell);
}

/** Intervals that cover 0 to pi, narrowest where the spectrum peaks. */
function intervalsOf(lengthCells: number, count: number): { rad: number; share: number }[] {
  const stretch = Math.asinh(Math.PI * lengthCells);
  const at = (index: number) => Math.sinh((stretch * index) / count) / lengthCells;
  return Array.from({ length: count }, (_, index) => ({
    rad: at(index + 0.5),
    share: (at(index + 1) - at(index)) / Math.PI,
  }));
}

function unitSpectrumOf({ lengthM, smoothness }: Covariance, spacing: Spacing, cell: Shape, count: number): Band[] {
  const scales = scalesOf(smoothness, Math.min(spacing.rowM, spacing.colM) / lengthM);
  function along(stepM: number, pixelsPerCell: number) {
    const lengthCells = lengthM / (stepM * pixelsPerCell);
    return intervalsOf(lengthCells, count).map(({ rad, share }) => ({
      rad,
      share,
      powers: scales.map(({ width }) => averagedSpectrum(width * lengthCells, pixelsPerCell, rad)),
    }));
  }
  const across = along(spacing.colM, cell.cols);
  return along(spacing.rowM, cell.rows).flatMap((row) =>
    across.map((col) => {
      let power = 0;
      for (let at = 0; at < scales.length; at++) power += scales[at].share * row.powers[at] * col.powers[at];
      return { rowRad: row.rad, colRad: col.rad, share: row.share * col.share, power };
    }),
  );
}

/** The days of a stack have a few lengths between them, and one smoothness. */
const MOST_KEPT = 64;
const kept = new Map<string, Band[]>();

/** The spectrum in mm² of a screen's means over cells, in `count` x `count` bands. */
export function spectrumOf(covariance: Covariance, spacing: Spacing, cell: Shape = ONE_PIXEL, count = 24): Band[] {
  const { varianceMm2, lengthM, smoothness } = covariance;
  const key = [lengthM, smoothness, spacing.rowM, spacing.colM, cell.rows, cell.cols, count].join();
  if (!kept.has(key) && kept.size === MOST_KEPT) kept.clear();
  const bands = kept.get(key) ?? unitSpectrumOf(covariance, spacing, cell, count);
  kept.set(key, bands);
  return bands.map(({ rowRad, colRad, share, power }) => ({ rowRad, colRad, share, power: varianceMm2 * power }));
}

/** The variance that the best filter leaves, where every cell is observed with this inverse variance. */
export const leftVariance = (bands: Band[], weight: number): number =>
  bands.reduce((total, { share, power }) => total + (share * power) / (1 + power * weight), 0);
