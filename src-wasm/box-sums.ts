import { add, all, div, get, isPositive, put, where } from './lanes';

/** Adds a row of floats to a row of doubles, or takes it away. */
function addRow(columns: usize, values: usize, cols: i32, sign: f64): void {
  for (const end = values + 4 * cols; values < end; values += 8, columns += 16) {
    put(
      columns,
      f64x2.add(get(columns), f64x2.mul(f64x2.splat(sign), f64x2.promote_low_f32x4(v128.load64_zero(values)))),
    );
  }
}

export function sumBoxes(sums: usize, values: usize, rows: i32, cols: i32, radius: i32, free: usize): void {
  // The columns' running sums, and the same as floats between margins of 0.
  const columns = free;
  const line = free + 8 * cols + 16;
  const reach = min(radius, cols);
  memory.fill(free, 0, 12 * cols + 8 * reach + 48);
  for (let row = -radius; row < rows; row++) {
    if (row + radius < rows) addRow(columns, values + 4 * cols * (row + radius), cols, 1);
    if (row > radius) addRow(columns, values + 4 * cols * (row - radius - 1), cols, -1);
    if (row < 0) continue;
    for (let col = 0; col < cols; col += 2) {
      v128.store64_lane(line + 4 * (reach + col), f32x4.demote_f64x2_zero(get(columns + 8 * col)), 0);
    }
    store<f32>(line + 4 * (reach + cols), 0);
    for (let at = 0; at < 4 * cols; at += 16) {
      let totals = get(line + at);
      for (let from = line + at + 4, end = from + 8 * reach; from < end; from += 8)
        totals = add(totals, add(get(from), get(from + 4)));
      put(sums + 4 * cols * row + at, totals);
    }
  }
}

/** Uses up its copy of the values. */
export function averageBoxes(means: usize, values: usize, rows: i32, cols: i32, radius: i32, free: usize): void {
  const bytes = 4 * rows * cols;
  const counts = free;
  const totals = values;
  for (let at = 0; at < bytes; at += 16) {
    const isKnown = f32x4.eq(get(values + at), get(values + at));
    put(values + at, where(isKnown, get(values + at)));
    put(counts + at, where(isKnown, all(1)));
  }
  sumBoxes(means, values, rows, cols, radius, free + bytes + 16);
  sumBoxes(totals, counts, rows, cols, radius, free + bytes + 16);
  for (let at = 0; at < bytes; at += 16) {
    put(means + at, v128.bitselect(div(get(means + at), get(totals + at)), all(NaN), isPositive(get(totals + at))));
  }
}
