import { sizeOf } from '../../numerics/grid';
import { itemTwin } from '../../numerics/twins';
import { planesOf, type PairCells } from './pair-cells';
import type { Loop } from './loops';

export interface Closure {
  closureRad: Float32Array;
  /** Its variance if the pairs' noise were independent. Infinite where a pair has no data. */
  varianceRad2: Float32Array;
}

type Plane = Float32Array;

const addLeg = itemTwin(
  'addLeg',
  ['changes', 'changes', 'reads', 'reads'],
  (closureRad: Plane, varianceRad2: Plane, phaseRad: Plane, weights: Plane, sign: number) => {
    for (let cell = 0; cell < closureRad.length; cell++) {
      closureRad[cell] += sign * phaseRad[cell];
      varianceRad2[cell] += 1 / weights[cell];
    }
  },
);

/** Returns a function that gives a loop's closure in every cell. Each call overwrites the last one's arrays. */
export function closureReader(cells: PairCells): (loop: Loop) => Closure {
  const size = sizeOf(cells.grid);
  const [closureRad, varianceRad2] = [new Float32Array(size), new Float32Array(size)];
  return (loop) => {
    closureRad.fill(0);
    varianceRad2.fill(0);
    for (const { pair, sign } of loop) {
      const { phaseRad, weights } = planesOf(cells, pair);
      addLeg(closureRad, varianceRad2, phaseRad, weights, sign);
    }
    return { closureRad, varianceRad2 };
  };
}

/** How much a cell's closure counts. All that is sure of its cycle counts alike. */
export const trustIn = (varianceRad2: number): number => 1 / (1 + varianceRad2);

/** Adds a loop's closure, or its square, by its trust. Also adds the trust, and 1 where there is any. */
const addTrusted = itemTwin(
  'addTrusted',
  ['changes', 'changes', 'changes', 'reads', 'reads'],
  (totals: Plane, trusts: Plane, counts: Plane, closureRad: Plane, varianceRad2: Plane, power: 1 | 2) => {
    for (let cell = 0; cell < totals.length; cell++) {
      const trust = trustIn(varianceRad2[cell]);
      totals[cell] += trust * closureRad[cell] * (power === 2 ? closureRad[cell] : 1);
      trusts[cell] += trust;
      if (trust > 0) counts[cell]++;
    }
  },
);

/** In each cell, over the loops: the closures to a power summed by their trust, the summed trust, and the loops with data. */
export function sumClosures(loops: Loop[], read: (loop: Loop) => Closure, size: number, power: 1 | 2) {
  const [totals, trusts, counts] = [0, 1, 2].map(() => new Float32Array(size));
  for (const loop of loops) {
    const { closureRad, varianceRad2 } = read(loop);
    addTrusted(totals, trusts, counts, closureRad, varianceRad2, power);
  }
  return { totals, trusts, counts };
}

/** The root mean square of the loops' closures in each cell, by their trust. 0 where no loop has data. */
export function closureMap(cells: PairCells, loops: Loop[], into: Float32Array): void {
  const { totals, trusts } = sumClosures(loops, closureReader(cells), into.length, 2);
  for (let cell = 0; cell < into.length; cell++) into[cell] = Math.sqrt(totals[cell] / trusts[cell]) || 0;
}
