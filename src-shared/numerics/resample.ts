import { ONE_PIXEL, type CellGrid, type Pixel, type Shape, type Window } from './grid';
import { planeOf } from './shared-arrays';
import { tapsAlong, TAPS, type Surface } from './taps';
import { wholeTwin } from './twins';

export type { Surface };

/** One value per cell, and how it spreads to the pixels. */
export interface CellField {
  grid: CellGrid;
  surface: Surface;
  values: ArrayLike<number>;
}

export function tapsOf(grid: CellGrid, surface: Surface, window: Window, looks: Shape = ONE_PIXEL) {
  const down = tapsAlong(
    { first: window.row, length: window.rows, looks: looks.rows, cellLength: grid.cell.rows, cellCount: grid.rows },
    surface,
  );
  const across = tapsAlong(
    { first: window.col, length: window.cols, looks: looks.cols, cellLength: grid.cell.cols, cellCount: grid.cols },
    surface,
  );
  return { down, across };
}

function spreadAcross(values: ArrayLike<number>, start: number, taps: Float32Array, into: Float32Array): void {
  for (let to = 0, at = 0; at < taps.length; to++, at += 2 * TAPS) {
    const own = values[start + (taps[at + 1] | 0)];
    into[to] =
      taps[at + TAPS + 1] === 1
        ? own
        : taps[at + TAPS] * values[start + (taps[at] | 0)] +
          taps[at + TAPS + 1] * own +
          taps[at + TAPS + 2] * values[start + (taps[at + 2] | 0)] +
          taps[at + TAPS + 3] * values[start + (taps[at + 3] | 0)];
  }
}

function blendRows([a, b, c, d]: Float32Array[], [ofA, ofB, ofC, ofD]: Float32Array, into: Float32Array): void {
  if (ofA === 0 && ofD === 0) for (let col = 0; col < into.length; col++) into[col] = ofB * b[col] + ofC * c[col];
  else
    for (let col = 0; col < into.length; col++) into[col] = ofA * a[col] + ofB * b[col] + ofC * c[col] + ofD * d[col];
}

/** The taps count from the cell `corner` of `values`, whose rows have `cols` cells. */
function spreadPlainly(
  into: Float32Array,
  values: ArrayLike<number>,
  down: Float32Array,
  across: Float32Array,
  ...[height, width, corner, cols]: number[]
): void {
  // Four rows of cells at a time, already spread across, each in the slot of its index modulo four.
  const slots = Array.from({ length: TAPS }, () => ({ cellRow: -1, spread: new Float32Array(width) }));
  function spreadRow(cellRow: number): Float32Array {
    const slot = slots[cellRow % TAPS];
    if (slot.cellRow !== cellRow) spreadAcross(values, (corner + cellRow * cols) | 0, across, slot.spread);
    slot.cellRow = cellRow;
    return slot.spread;
  }
  for (let row = 0, at = 0; row < height; row++, at += 2 * TAPS) {
    if (down[at + TAPS + 1] === 1) {
      into.set(spreadRow(down[at + 1]), row * width);
    } else {
      const rows = slots.map((_, tap) => spreadRow(down[at + tap]));
      blendRows(rows, down.subarray(at + TAPS, at + 2 * TAPS), planeOf(into, row, width));
    }
  }
}

const spread = wholeTwin('spreadCells', ['fills', 'reads', 'table', 'table'], spreadPlainly);

/** With more cells than this to a sample, copying them takes longer than the plain loop. */
const MOST_CELLS_A_SAMPLE = 40;

/** Returns a function that samples any field on `grid` at the centre of each group of `looks` pixels in `window`. */
export function resampler(grid: CellGrid, surface: Surface, window: Window, looks: Shape = ONE_PIXEL) {
  const { down, across } = tapsOf(grid, surface, window, looks);
  const sizes = [down.count, across.count];
  const [first, end] = [down.reach.first * grid.cols, (down.reach.first + down.reach.count) * grid.cols];
  const length = down.count * across.count;
  return (values: ArrayLike<number>, into: Float32Array = new Float32Array(length)): Float32Array => {
    const isTyped = values instanceof Float32Array || values instanceof Uint8Array;
    if (isTyped && end - first < MOST_CELLS_A_SAMPLE * length) {
      spread(
        into.subarray(0, length),
        values.subarray(first, end),
        down.table,
        across.table,
        ...sizes,
        across.reach.first,
        grid.cols,
      );
    } else {
      spreadPlainly(into, values, down.table, across.table, ...sizes, first + across.reach.first, grid.cols);
    }
    return into;
  };
}

/** The field's values must be finite. */
export function resample(
  { grid, surface, values }: CellField,
  window: Window,
  looks?: Shape,
  into?: Float32Array,
): Float32Array {
  return resampler(grid, surface, window, looks)(values, into);
}

export const valueAt = (field: CellField, { row, col }: Pixel): number =>
  resample(field, { row, col, ...ONE_PIXEL })[0];

/** The field at the centres of another grid's cells. */
export const onGrid = (field: CellField, grid: CellGrid, into?: Float32Array): Float32Array =>
  resample(field, { row: 0, col: 0, ...grid.image }, grid.cell, into);
