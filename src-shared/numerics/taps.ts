/** `flat`: each cell is level. `smooth`: cubic through the cells' centres. `linear`: straight, and never overshoots. */
export type Surface = 'flat' | 'smooth' | 'linear';

export const TAPS = 4;

/** For each sample along an axis, the four cells that it draws on and their shares. Not to be changed. */
export interface Taps {
  count: number;
  /** The cells that any sample draws on. */
  reach: { first: number; count: number };
  /** Per sample: four cells, counted from the first that is reached, and then their four shares. */
  table: Float32Array;
}

interface Axis {
  first: number;
  length: number;
  looks: number;
  cellLength: number;
  cellCount: number;
}

function makeTaps({ first, length, looks, cellLength, cellCount }: Axis, surface: Surface): Taps {
  const count = Math.ceil(length / looks);
  const table = new Float32Array(2 * TAPS * count);
  const reach = { first: 0, count: 0 };
  for (let sample = 0, at = 0; sample < count; sample++, at += 2 * TAPS) {
    const position = (first + (sample + 0.5) * looks) / cellLength - 0.5;
    const before = surface === 'flat' ? Math.round(position) : Math.floor(position);
    const t = surface === 'flat' ? 0 : position - before;
    for (let tap = 0; tap < TAPS; tap++) {
      const cell = Math.max(0, Math.min(cellCount - 1, before + tap - 1));
      if (at + tap === 0) reach.first = cell;
      table[at + tap] = cell - reach.first;
      reach.count = cell - reach.first + 1;
    }
    // Catmull-Rom is the straight line plus this bend.
    const bend = surface === 'smooth' ? 0.5 * t * (1 - t) : 0;
    table[at + TAPS] = bend * (t - 1);
    table[at + TAPS + 1] = 1 - t + bend * (2 - 3 * t);
    table[at + TAPS + 2] = t + bend * (3 * t - 1);
    table[at + TAPS + 3] = -bend * t;
  }
  return { count, reach, table };
}

/** Strip after strip and day after day ask for the same long axes. */
const KEPT = { leastSamples: 100, count: 32 };
const kept = new Map<string, Taps>();

export function tapsAlong(axis: Axis, surface: Surface): Taps {
  if (axis.length < KEPT.leastSamples * axis.looks) return makeTaps(axis, surface);
  const key = [axis.first, axis.length, axis.looks, axis.cellLength, axis.cellCount, surface].join();
  if (!kept.has(key) && kept.size === KEPT.count) kept.clear();
  const taps = kept.get(key) ?? makeTaps(axis, surface);
  kept.set(key, taps);
  return taps;
}
