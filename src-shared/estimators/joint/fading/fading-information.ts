import type { DayInformation } from '../../../numerics/day-information';
import { sizeOf, type CellGrid } from '../../../numerics/grid';
import { cellTwin } from '../../../numerics/twins';

/**
 * How firmly each cell's days are tied to each other, a plane per day. Two days have a tie through what fades, the
 * product of their `near` and of each `decay` from the first up to the second, and one through what lasts, the product
 * of their `far`.
 */
export interface DayTies {
  grid: CellGrid;
  near: Float32Array;
  decay: Float32Array;
  far: Float32Array;
}

type Planes = Float32Array;

/** Writes `own x - ties x`, by a sweep through the days and one back. Each carries its sums over the days passed. */
const applyTies = cellTwin(
  'applyTies',
  ['fills', 'reads', 'reads', 'reads', 'reads', 'reads'],
  (into: Planes, x: Planes, own: Planes, near: Planes, decay: Planes, far: Planes, size: number, dayCount: number) => {
    const [faded, lasting] = [new Float32Array(size), new Float32Array(size)];
    for (let at = 0; at < dayCount * size;) {
      for (let cell = 0; cell < size; cell++, at++) {
        const value = x[at];
        into[at] = own[at] * value - near[at] * faded[cell] - far[at] * lasting[cell];
        faded[cell] = (faded[cell] + near[at] * value) * decay[at];
        lasting[cell] += far[at] * value;
      }
    }
    for (const sums of [faded, lasting]) sums.fill(0);
    for (let at = dayCount * size - 1; at >= 0;) {
      for (let cell = size - 1; cell >= 0; cell--, at--) {
        const later = faded[cell] * decay[at];
        into[at] -= near[at] * later + far[at] * lasting[cell];
        faded[cell] = later + near[at] * x[at];
        lasting[cell] += far[at] * x[at];
      }
    }
  },
);

/** Writes the sum of each day's ties through what lasts. */
const sumLastingTies = cellTwin(
  'sumLastingTies',
  ['fills', 'reads'],
  (into: Planes, far: Planes, size: number, dayCount: number) => {
    const totals = new Float32Array(size);
    for (let at = 0; at < dayCount * size;) for (let cell = 0; cell < size; cell++, at++) totals[cell] += far[at];
    for (let at = 0; at < dayCount * size;) {
      for (let cell = 0; cell < size; cell++, at++) into[at] = far[at] * Math.max(0, totals[cell] - far[at]);
    }
  },
);

/** The sums of each day's ties: all of them, and those through what lasts. */
export type TieSums = Required<Pick<DayInformation, 'diagonal' | 'lasting'>>;

/** The sums must be 0 beforehand. */
export function sumTies({ grid, near, decay, far }: DayTies, { diagonal, lasting }: TieSums): void {
  const sizes = [sizeOf(grid), far.length / sizeOf(grid)] as const;
  applyTies(diagonal, lasting.fill(-1), diagonal, near, decay, far, ...sizes);
  sumLastingTies(lasting, far, ...sizes);
}

export function informationOf({ grid, near, decay, far }: DayTies, { diagonal, lasting }: TieSums): DayInformation {
  const sizes = [sizeOf(grid), far.length / sizeOf(grid)] as const;
  return { diagonal, lasting, apply: (x, into) => applyTies(into, x, diagonal, near, decay, far, ...sizes) };
}
