import { closestCycles } from '../../estimators/cycles';
import { defineKernel } from '../../estimators/kernel';
import { removeMeanOverDays } from '../../numerics/day-planes';
import { sizeOf, type CellGrid } from '../../numerics/grid';
import { CYCLE_RAD } from '../../numerics/phase';
import { planeOf, sharedFloats } from '../../numerics/shared-arrays';
import { indexOfLargest, indicesUpTo, sum, weightedMean } from '../../numerics/statistics';
import type { BandPhases } from '../bands/band-phases';
import { calibrateRaw, gatheredExcess } from './calibrate-raw';
import { unwrapSmooth } from './unwrap-smooth';

/** The ionosphere as the bands alone give it, a plane a day, about its mean over days. Its noise is white, and large. */
export interface RawIonosphere {
  rawRad: Float32Array;
  /** Inverse variances; 0 in gaps. */
  weights: Float32Array;
}

interface Comparison {
  grid: CellGrid;
  bands: [BandPhases, BandPhases];
  /** The main band's screens, about their mean over days. */
  mainRad: Float32Array;
  /** The second band's phase less the first's, for each radian of ionosphere. */
  dispersion: number;
}

export const rawKernel = defineKernel(
  'raw-ionosphere',
  ({ grid, bands: [a, b], dispersion, mainRad }: Comparison): RawIonosphere & { wideExcess: number } => {
    const size = sizeOf(grid);
    const [rawRad, weights] = [sharedFloats(a.phaseRad.length), sharedFloats(a.phaseRad.length)];
    weights.set(a.weights.map((weight, at) => dispersion ** 2 / (1 / weight + 1 / b.weights[at])));
    const days = indicesUpTo(rawRad.length / size);
    const [ownRad, ownWeights] = [rawRad, weights].map((planes) => days.map((day) => planeOf(planes, day, size)));
    // Where ground fades, noise grows with the time from this day.
    const best = indexOfLargest(
      ownWeights.map((own, day) => sum(own) / (days.length + Math.abs(2 * day - days.length))),
    );
    const hasBest = ownWeights[best].slice();
    const differenceRad = (at: number) => b.phaseRad[at] - a.phaseRad[at];
    for (const day of days) {
      for (let cell = 0; cell < size; cell++) {
        ownRad[day][cell] = differenceRad(day * size + cell) - differenceRad(best * size + cell);
        if (hasBest[cell] === 0) ownWeights[day][cell] = 0;
      }
      unwrapSmooth(ownRad[day], ownWeights[day], grid);
    }
    // Against itself the best day is always coherent, which says nothing.
    for (let cell = 0; cell < size; cell++) {
      if (days.every((day) => day === best || ownWeights[day][cell] === 0)) ownWeights[best][cell] = 0;
    }
    const cycles = closestCycles(days.map((day) => weightedMean(ownRad[day], ownWeights[day])));
    rawRad.forEach((value, at) => (rawRad[at] = (value + CYCLE_RAD * cycles[Math.floor(at / size)]) / dispersion));
    removeMeanOverDays({ grid, phaseRad: rawRad });
    const own = days.map((day) => ({
      rawRad: ownRad[day],
      mainRad: planeOf(mainRad, day, size),
      weights: ownWeights[day],
    }));
    calibrateRaw(own, grid);
    return { rawRad, weights, wideExcess: gatheredExcess(own, grid) };
  },
);
