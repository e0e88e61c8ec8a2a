import { cellAverager } from '../../atmosphere/cell-average';
import { semivarianceCurve } from '../../atmosphere/covariance';
import { spectrumOf } from '../../atmosphere/spectrum';
import type { Covariance } from '../../model/covariance';
import { setScaled } from '../../numerics/day-planes';
import { cellSpacing, type CellGrid, type Spacing } from '../../numerics/grid';
import { radPerMm } from '../../numerics/phase';
import { posteriorVariance } from './posterior-variance';

/** The cells on which screens are estimated. `spacing` is the pixels'. */
export interface ScreenCells {
  grid: CellGrid;
  spacing: Spacing;
  wavelengthM: number;
}

/** A smooth surface through the cells' means recovers the rest of the variance within them. */
const LOST_WITHIN_CELLS = 0.8;

export function dayPrior(day: ScreenCells & { covariance: Covariance; noiseScale: number }) {
  const { grid, spacing, wavelengthM, covariance, noiseScale } = day;
  const inRad2 = { ...covariance, varianceMm2: (covariance.varianceMm2 * radPerMm(wavelengthM) ** 2) / noiseScale };
  const bands = spectrumOf(inRad2, spacing, grid.cell);
  return {
    /** The spectrum of the cells' means, in rad² over the noise scale, so that the weights can stay as they are. */
    bands,
    /** Of the filtered screen, at the pixels. */
    varianceRad2(weights: Float32Array): Float32Array {
      const lostRad2 = LOST_WITHIN_CELLS * cellAverager(grid.cell, spacing)(semivarianceCurve(inRad2));
      const variances = posteriorVariance(bands, weights, grid, cellSpacing(grid, spacing));
      setScaled(variances, variances, noiseScale, noiseScale * lostRad2);
      return variances;
    },
  };
}
