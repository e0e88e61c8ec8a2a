import { setScaled } from './day-planes';
import { planeOf } from './shared-arrays';
import { cellTwin } from './twins';

/**
 * What a likelihood knows of each cell's phases: a matrix across days whose rows sum to zero, since only differences
 * between days are seen. Arrays hold one plane per day, and the matrix itself is never formed.
 */
export interface DayInformation {
  diagonal: Float32Array;
  /** The part of the diagonal that ties a day to all the others alike, and not to its neighbours in time. */
  lasting?: Float32Array;
  /** Writes the matrix times `x`. */
  apply(x: Float32Array, into: Float32Array): void;
}

/**
 * A model of that matrix which can be solved in one sweep. Each day is seen with the weight `white`, against a
 * reference that drifts: `chain` ties it from each day to the next, and `anchor` to zero.
 */
export interface DriftModel {
  white: Float32Array;
  chain: Float32Array;
  anchor: Float32Array;
}

/** Under a steady rise, the pull across the gap between two days is the stiffness of their link. In place. */
const pullsToChain = cellTwin(
  'pullsToChain',
  ['changes', 'reads'],
  (chain: Float32Array, anchor: Float32Array, size: number, dayCount: number) => {
    const [sums, moments, pulls] = [0, 1, 2].map(() => new Float64Array(size));
    for (let day = 0, at = 0; day < dayCount; day++) {
      for (let cell = 0; cell < size; cell++, at++) {
        sums[cell] += anchor[at];
        moments[cell] += anchor[at] * day;
      }
    }
    for (let day = 0, at = 0; day < dayCount; day++) {
      for (let cell = 0; cell < size; cell++, at++) {
        pulls[cell] += anchor[at] * (day - moments[cell] / (sums[cell] || 1)) - chain[at];
        chain[at] = day < dayCount - 1 && pulls[cell] > 0 ? pulls[cell] : 0;
      }
    }
  },
);

/** Matches the matrix for the slowest changes, and to within a small factor for the quickest. */
export function driftModelOf(information: DayInformation, size: number): DriftModel {
  const { length } = information.diagonal;
  const anchor = information.lasting ?? new Float32Array(length);
  const [ramp, chain] = [new Float32Array(length), new Float32Array(length)];
  for (let day = 0; day * size < length; day++) planeOf(ramp, day, size).fill(day);
  information.apply(ramp, chain);
  pullsToChain(chain, anchor, size, length / size);
  const white = ramp;
  setScaled(white, information.diagonal, 2, 0);
  return { white, chain, anchor };
}
