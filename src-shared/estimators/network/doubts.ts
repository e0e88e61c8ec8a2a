import { sizeOf } from '../../numerics/grid';
import { planeOf, sharedBytes } from '../../numerics/shared-arrays';
import { indicesUpTo, sum } from '../../numerics/statistics';
import { fillFootprint } from '../joint/footprint';
import { defineKernel } from '../kernel';
import { markUncertainCycles } from '../uncertain-cycles';
import { boxMeans } from '../../numerics/box-sums';
import { closureReader } from './closure';
import type { Loop } from './loops';
import { MARK, planesOf, type PairCells } from './pair-cells';

interface Doubting {
  cells: PairCells;
  /** Without those through a pair that was set aside. */
  loops: Loop[];
  varianceRad2: Float32Array;
  /** Per day: the sum of its pairs' weights. */
  diagonal: Float32Array;
  noiseScale: number;
}

/** The step across a gap has twice the sigma of its middle, and half a cycle is then only 2.6 sigma away. */
const UNCERTAIN_RAD = 0.6;
/** A closure of more variance than this can be a cycle off by noise alone. */
const SURE_CLOSURE_RAD2 = 1;
/** A day that covers this share of the scene has the rest filled, like any hole. */
const WHOLE_SHARE = 0.95;
const MOST_REPAIRED_SHARE = 0.2;

/** What the loops still show after the repair: marks the days of those a cycle off, and gives their mean misfit. */
function leftInLoops({ cells, loops }: Doubting, isDayInDoubt: Uint8Array): Float32Array {
  const size = sizeOf(cells.grid);
  const read = closureReader(cells);
  const [misfits, counts, sureRad] = [0, 1, 2].map(() => new Float32Array(size));
  for (const loop of loops) {
    const { closureRad, varianceRad2 } = read(loop);
    let isOpen = false;
    for (let cell = 0; cell < size; cell++) {
      sureRad[cell] = varianceRad2[cell] < SURE_CLOSURE_RAD2 ? closureRad[cell] : 0;
      isOpen ||= Math.abs(sureRad[cell]) > Math.PI;
      misfits[cell] += closureRad[cell] ** 2 / varianceRad2[cell];
      if (varianceRad2[cell] < Infinity) counts[cell]++;
    }
    if (!isOpen) continue;
    const days = new Set(loop.flatMap(({ pair }) => [cells.pairs[pair].first, cells.pairs[pair].second]));
    const meansRad = boxMeans(sureRad, cells.grid, 1);
    for (let cell = 0; cell < size; cell++) {
      if (Math.abs(meansRad[cell]) > Math.PI) for (const day of days) isDayInDoubt[day * size + cell] = 1;
    }
  }
  return boxMeans(
    misfits.map((misfit, cell) => misfit / counts[cell]),
    cells.grid,
    1,
  );
}

/** Marks where most of a day's weight is in pairs whose cycles are a guess. */
function markGuessed(cells: PairCells, diagonal: Float32Array, isDayInDoubt: Uint8Array): void {
  const size = sizeOf(cells.grid);
  let guessed: Float32Array | undefined;
  cells.pairs.forEach(({ first, second }, pair) => {
    const { weights, marks } = planesOf(cells, pair);
    for (let cell = 0; cell < size; cell++) {
      if (!(marks[cell] & MARK.guessed)) continue;
      guessed ??= new Float32Array(diagonal.length);
      guessed[first * size + cell] += weights[cell];
      guessed[second * size + cell] += weights[cell];
    }
  });
  guessed?.forEach((weight, at) => 2 * weight > diagonal[at] && (isDayInDoubt[at] = 1));
}

/** Closure finds errors only while they are few. */
function markMuchRepaired({ marks, pairs }: PairCells, isInDoubt: Uint8Array): void {
  const counts = new Uint16Array(isInDoubt.length);
  for (let at = 0; at < marks.length; at++) if (marks[at] & MARK.repaired) counts[at % counts.length]++;
  counts.forEach((count, cell) => count > Math.max(2, MOST_REPAIRED_SHARE * pairs.length) && (isInDoubt[cell] = 1));
}

/** One plane for all days, unless some day misses a good part of the scene. */
function footprintsOf(cells: PairCells): Uint8Array {
  const { grid, dayCount } = cells;
  const size = sizeOf(grid);
  const [ofDays, ofAll] = [sharedBytes(dayCount * size), sharedBytes(size)];
  cells.pairs.forEach(({ first, second }, pair) => {
    const { coherence } = planesOf(cells, pair);
    for (let cell = 0; cell < size; cell++) {
      if (coherence[cell]) ofDays[first * size + cell] = ofDays[second * size + cell] = ofAll[cell] = 1;
    }
  });
  fillFootprint(ofAll, grid);
  const areWhole = indicesUpTo(dayCount).map((day) => {
    const covered = planeOf(ofDays, day, size);
    fillFootprint(covered, grid);
    const isWhole = sum(covered) > WHOLE_SHARE * sum(ofAll);
    if (isWhole) covered.set(ofAll);
    return isWhole;
  });
  return areWhole.includes(false) ? ofDays : ofAll;
}

/** Where each day has data, and where cycles are in doubt. Adds to the variance the noise that only closure shows. */
export const doubtKernel = defineKernel('doubt-network', (doubting: Doubting) => {
  const { cells, varianceRad2, diagonal, noiseScale } = doubting;
  const { grid, dayCount } = cells;
  const size = sizeOf(grid);
  const hasData = footprintsOf(cells);
  const isDayInDoubt = sharedBytes(diagonal.length);
  const misfits = leftInLoops(doubting, isDayInDoubt);
  markGuessed(cells, diagonal, isDayInDoubt);

  const [vagueDays, coveredDays] = [new Uint16Array(size), new Uint16Array(size)];
  const isInDoubt = new Uint8Array(size);
  for (let day = 0, at = 0; day < dayCount; day++) {
    const covered = hasData.length > size ? planeOf(hasData, day, size) : hasData;
    for (let cell = 0; cell < size; cell++, at++) {
      coveredDays[cell] += covered[cell];
      isInDoubt[cell] |= isDayInDoubt[at];
      if (covered[cell] && varianceRad2[at] > UNCERTAIN_RAD ** 2) vagueDays[cell]++;
      // A filter makes neighbours share their noise, which hides it from the variograms but not from the loops.
      const hidden = misfits[cell] - noiseScale;
      if (hidden > 0 && diagonal[at] > 0) varianceRad2[at] += hidden * Math.min(1 / diagonal[at], varianceRad2[at]);
    }
  }
  const uncertainCycles = markUncertainCycles(grid, (cell) => 2 * vagueDays[cell] < coveredDays[cell]);
  for (let cell = 0; cell < size; cell++) uncertainCycles[cell] |= isInDoubt[cell];
  markMuchRepaired(cells, uncertainCycles);
  return { uncertainCycles, hasData, isDayInDoubt: isInDoubt.includes(1) ? isDayInDoubt : undefined };
});
