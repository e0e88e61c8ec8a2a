import { InputError } from '../errors';
import { meanOverDays, scaled, setScaled, setSum } from '../numerics/day-planes';
import { cellIndexOf, contains, sizeOf, type Pixel } from '../numerics/grid';
import { CYCLE_RAD, radPerMm } from '../numerics/phase';
import { valueAt } from '../numerics/resample';
import { planeOf } from '../numerics/shared-arrays';
import { mean } from '../numerics/statistics';
import { itemTwin } from '../numerics/twins';
import type { StoredScreens } from './stored-screens';

export interface Referencing {
  /** Already resolved. */
  reference: string;
  /** On the stack's grid. */
  referencePoint?: Pixel;
  /** Per day, the whole cycles that join this sub-aperture to the one before. */
  addedCycles?: number[];
}

/** Of a quantity with one number a day. */
export function underReference(perDay: number[], day: number, days: string[], reference: string): number {
  return (
    perDay[day] - (['mean', 'weather'].includes(reference) ? mean(perDay) : (perDay[days.indexOf(reference)] ?? 0))
  );
}

/** Replaces each value by `factor` times the root of it plus `offset`. */
const takeRoots = itemTwin('takeRoots', ['changes'], (values: Float32Array, offset: number, factor: number) => {
  for (let at = 0; at < values.length; at++) values[at] = Math.sqrt(values[at] + offset) * factor;
});

function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** The screens, their sigma and their gaps under a reference, a day at a time, on the estimator's cells. */
export function referencedCells(stored: StoredScreens, { reference, referencePoint, addedCycles }: Referencing) {
  const { grid, days, region, phaseRad, varianceRad2, commonVarianceRad2, hasData } = stored;
  const size = sizeOf(grid);
  const mmPerRad = 1 / radPerMm(stored.wavelengthM);
  const referenceDay = days.indexOf(reference);
  const point = referencePoint && { row: referencePoint.row - region.row, col: referencePoint.col - region.col };

  const referenced = (perDay: number[], day: number) => underReference(perDay, day, days, reference);

  const baseRad = once(() => {
    if (reference === 'mean') return meanOverDays(phaseRad, size);
    return referenceDay >= 0 ? planeOf(phaseRad, referenceDay, size) : new Float32Array(size);
  });

  /** The variance that the reference itself brings. */
  const baseVarianceRad2 = once(() => {
    if (!varianceRad2) return new Float32Array(size);
    if (reference === 'mean') return scaled(meanOverDays(varianceRad2, size), 1 / days.length);
    if (referenceDay >= 0) return planeOf(varianceRad2, referenceDay, size);
    return commonVarianceRad2 ?? new Float32Array(size);
  });

  function delayMm(day: number): Float32Array {
    const own = planeOf(phaseRad, day, size);
    const base = baseRad();
    const values = new Float32Array(size);
    const shiftRad = addedCycles ? CYCLE_RAD * referenced(addedCycles, day) : 0;
    setSum(values, own, base, 1, -1);
    setScaled(values, values, mmPerRad, shiftRad * mmPerRad);
    if (point) setScaled(values, values, 1, -valueAt({ grid, surface: stored.surface, values }, point));
    return values;
  }

  function sigmaMm(day: number): Float32Array {
    const values = new Float32Array(size);
    if (!varianceRad2 || day === referenceDay) return values;
    const own = planeOf(varianceRad2, day, size);
    const base = baseVarianceRad2();
    // A day's own error is also part of the mean that is taken from it.
    const ownShare = reference === 'mean' ? 1 - 2 / days.length : 1;
    const pointCell = point ? cellIndexOf(grid, point) : -1;
    const atPointRad2 = point ? ownShare * own[pointCell] + base[pointCell] : 0;
    setSum(values, own, base, ownShare, 1);
    takeRoots(values, atPointRad2, mmPerRad);
    return values;
  }

  /** Undefined where every cell has data. */
  function covered(day: number): Uint8Array | undefined {
    if (!hasData || hasData.length === size) return hasData;
    const own = planeOf(hasData, day, size);
    return referenceDay >= 0 ? own.map((has, cell) => has & hasData[referenceDay * size + cell]) : own;
  }

  if (referencePoint && point) {
    const where = `The reference point at row ${referencePoint.row}, column ${referencePoint.col}`;
    if (!contains(region, referencePoint)) throw new InputError(`${where} lies outside the maps.`);
    const emptyDay = days.find((_, day) => covered(day)?.[cellIndexOf(grid, point)] === 0);
    if (emptyDay) throw new InputError(`${where} has no data on ${emptyDay}.`);
  }

  return { delayMm, sigmaMm, covered, referenced, point, mmPerRad };
}
