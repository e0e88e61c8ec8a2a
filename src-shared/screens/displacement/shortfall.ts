import { throwIfCancelled } from '../../cancellation';
import type { Problem } from '../../estimators/estimator';
import type { MotionTerm } from '../../model/separation';
import { cellMeans } from '../../numerics/cell-means';
import { regionsOf } from '../../numerics/flood';
import { sizeOf, type CellGrid } from '../../numerics/grid';
import { orthonormal } from '../../numerics/orthonormal';
import { radPerMm } from '../../numerics/phase';
import { onGrid } from '../../numerics/resample';
import { planeOf } from '../../numerics/shared-arrays';
import { historiesOf } from './histories';
import { leftHistories } from './left-histories';
import type { LeftOver } from './left-over';
import { fitGain } from './patch-gain';

/** A plane a day each. */
interface DisplacementLayers {
  grid: CellGrid;
  valuesMm: Float32Array;
  sigmasMm: Float32Array;
}

/** Each cell's RMS over the days. */
function sizesOf({ grid, valuesMm }: DisplacementLayers): Float32Array {
  const squaresMm2 = new Float32Array(sizeOf(grid));
  for (let start = 0; start < valuesMm.length; start += squaresMm2.length) {
    for (let cell = 0; cell < squaresMm2.length; cell++) squaresMm2[cell] += valuesMm[start + cell] ** 2;
  }
  return squaresMm2.map((squareMm2) => Math.sqrt((squareMm2 * squaresMm2.length) / valuesMm.length));
}

/**
 * An estimator damps what is unlike the atmosphere, and on fading ground that is anything slow. So its screens hold
 * only a part of the motion. The rest is still in the pixels, and is added to each patch here, in place.
 */
export function makeUpShortfall(
  layers: DisplacementLayers,
  leftOver: LeftOver,
  { days, wavelengthM }: Problem,
  terms: MotionTerm[],
): void {
  const { grid, valuesMm, sigmasMm } = layers;
  const coarse = leftOver.grid;
  const sizesMm = sizesOf(layers);
  const sizesRad = cellMeans(sizesMm, grid, coarse).map((sizeMm) => sizeMm * radPerMm(wavelengthM));
  const patches = regionsOf(coarse, (cell) => sizesRad[cell] > 0);
  if (patches.length === 0) return;
  const left = leftHistories(leftOver, orthonormal(historiesOf(terms, days)).slice(1), (cell) => sizesRad[cell] === 0);
  if (!left) return;

  const size = sizeOf(coarse);
  const [gains, variances] = [0, 1].map(() => new Float32Array(days.length * size));
  patches.forEach((cells) => {
    throwIfCancelled();
    const gain = fitGain(left, coarse, cells, sizesRad);
    for (let day = 0; day < days.length; day++) {
      cells.forEach((cell, at) => {
        gains[day * size + cell] = gain.values.get(at, day);
        variances[day * size + cell] = gain.variances.get(at, day);
      });
    }
  });
  days.forEach((_, day) => {
    const [gain, variance] = [gains, variances].map((all) =>
      onGrid({ grid: coarse, surface: 'smooth', values: planeOf(all, day, size) }, grid),
    );
    for (let cell = 0, at = day * sizesMm.length; cell < sizesMm.length; cell++, at++) {
      valuesMm[at] += gain[cell] * sizesMm[cell];
      sigmasMm[at] = Math.sqrt(sigmasMm[at] ** 2 + Math.max(0, variance[cell]) * sizesMm[cell] ** 2);
    }
  });
}
