import { cellSpacing, sizeOf, squareOnGround } from '../../numerics/grid';
import { radPerMm } from '../../numerics/phase';
import { planeOf } from '../../numerics/shared-arrays';
import { indicesUpTo, mean, rootMeanSquare } from '../../numerics/statistics';
import type { Estimate } from '../estimator';
import type { Finding, Measured } from './finding';
import { findPattern, findRamps } from './unflattened';

/** Hills and mountains. */
const LAGS_M = [250, 1000];
const PLACES_A_SIDE = 32;
/** Of the scene's shorter side. Over such a way a tilt shows above the turbulence. */
const TILT_LAG_SHARE = 1 / 4;
const IONOSPHERE_OVER_REST = 2;

/** Measures slopes over about `lagM`, down and across, at a lattice of places with data. */
function slopeMeterOf({ grid, hasData, uncertainCycles }: Estimate, subject: Measured, lagM: number) {
  const spacing = cellSpacing(grid, subject.spacing);
  const lag = squareOnGround(lagM, spacing);
  const startsAlong = (length: number, step: number) => {
    const stride = Math.max(step, Math.ceil(length / PLACES_A_SIDE));
    return indicesUpTo(Math.max(0, Math.ceil((length - step) / stride))).map((at) => at * stride);
  };
  const [down, across] = [lag.rows * grid.cols, lag.cols];
  const isSound = (cell: number) => hasData?.[cell] !== 0 && !uncertainCycles?.[cell];
  const cells = startsAlong(grid.rows, lag.rows)
    .flatMap((row) => startsAlong(grid.cols, lag.cols).map((col) => row * grid.cols + col))
    .filter((cell) => isSound(cell) && isSound(cell + down) && isSound(cell + across));
  const [downKm, acrossKm] = [(lag.rows * spacing.rowM) / 1000, (lag.cols * spacing.colM) / 1000];
  return (valueAt: (cell: number) => number) => {
    const slopes = new Float32Array(2 * cells.length);
    cells.forEach((cell, at) => {
      slopes[2 * at] = (valueAt(cell + down) - valueAt(cell)) / downKm;
      slopes[2 * at + 1] = (valueAt(cell + across) - valueAt(cell)) / acrossKm;
    });
    return slopes;
  };
}

/** Looks for geometric phase in the estimated screens. */
export function examineScreens(estimate: Estimate, subject: Measured): Finding[] {
  const { grid, phaseRad, heightDelay } = estimate;
  const mmPerRad = 1 / radPerMm(subject.wavelengthM);
  for (const lagM of LAGS_M) {
    const slopesOf = slopeMeterOf(estimate, subject, lagM);
    const ofPairs = indicesUpTo(subject.days.length - 1).map((day) => {
      const [before, after] = [day, day + 1].map((each) => planeOf(phaseRad, each, sizeOf(grid)));
      return slopesOf((cell) => mmPerRad * (after[cell] - before[cell]));
    });
    const ofHeights = heightDelay && slopesOf((cell) => heightDelay.heightsM[cell] / 1000);
    const meanAlong = (slopes: Float32Array, axis: number) => mean(slopes.filter((_, at) => at % 2 === axis));
    const ramps = ofPairs.map((slopes) => ({ row: meanAlong(slopes, 0), col: meanAlong(slopes, 1) }));
    const [finding] = [...findRamps(ramps, subject), ...findPattern({ ofPairs, ofHeights }, subject)];
    if (finding) return [finding];
  }
  return [];
}

/** Whether the separated ionosphere is much steeper than the rest ever is, and what is left holds no geometric phase. */
export function isMostlyIonosphere(estimate: Estimate, subject: Measured): boolean {
  const { grid, phaseRad, layers } = estimate;
  const { shape, spacing, days, wavelengthM } = subject;
  if (!layers?.ionosphere) return false;
  const lagM = TILT_LAG_SHARE * Math.min(shape.rows * spacing.rowM, shape.cols * spacing.colM);
  const slopesOf = slopeMeterOf(estimate, subject, lagM);
  const steepestOf = (planes: ArrayLike<number>) => {
    const size = sizeOf(grid);
    const changeOn = (day: number) => slopesOf((cell) => planes[(day + 1) * size + cell] - planes[day * size + cell]);
    return Math.max(...indicesUpTo(days.length - 1).map((day) => rootMeanSquare([...changeOn(day)])));
  };
  const restMmPerKm = steepestOf(phaseRad) / radPerMm(wavelengthM);
  return (
    steepestOf(layers.ionosphere.values) > IONOSPHERE_OVER_REST * restMmPerKm &&
    examineScreens(estimate, subject).length === 0
  );
}
