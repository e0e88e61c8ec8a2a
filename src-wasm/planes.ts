import { add, addTo, all, get, mul, put, sub, where } from './lanes';

// Rows are not padded here. What a row's last vector writes into the next row is overwritten in its turn.

/** The columns of the four cells that start at this one. */
export function columnsFrom(col: i32): v128 {
  return i32x4.add(i32x4.splat(col), i32x4(0, 1, 2, 3));
}

export function isBelow(columns: v128, limit: i32): v128 {
  return i32x4.lt_s(columns, i32x4.splat(limit));
}

/** The sum of the two neighbours in a row. At an edge a cell stands in for its missing one. */
function besides(at: usize, col: i32, cols: i32): v128 {
  if (col > 0 && col + 4 < cols) return add(get(at - 4), get(at + 4));
  const columns = columnsFrom(col);
  return add(
    v128.bitselect(get(at), get(at - 4), isBelow(columns, 1)),
    v128.bitselect(get(at + 4), get(at), isBelow(columns, cols - 1)),
  );
}

function stepUp(row: i32, cols: i32): usize {
  return row > 0 ? 4 * cols : 0;
}

function stepDown(row: i32, rows: i32, cols: i32): usize {
  return row < rows - 1 ? 4 * cols : 0;
}

function writePulls(into: usize, x: usize, rows: i32, cols: i32, own: f32, betweenRows: f32, betweenCols: f32): void {
  for (let row = 0; row < rows; row++) {
    const above = x - stepUp(row, cols);
    const below = x + stepDown(row, rows, cols);
    for (let col = 0, at = 4 * cols * row; col < cols; col += 4, at += 16) {
      const vertical = mul(all(betweenRows), add(get(above + at), get(below + at)));
      const sideways = mul(all(betweenCols), inline.always(besides(x + at, col, cols)));
      put(into + at, add(mul(all(own), get(x + at)), add(vertical, sideways)));
    }
  }
}

export function restrictPlane(fine: usize, coarse: usize, rows: i32, cols: i32, rowShift: i32, colShift: i32): void {
  const coarseCols = (cols + colShift) >> colShift;
  for (let row = 0; row < rows; row += 1 + rowShift) {
    const down = rowShift > 0 ? stepDown(row, rows, cols) : 0;
    const hasBelow = i32x4.splat(down > 0 ? -1 : 0);
    let to = coarse + 4 * coarseCols * (row >> rowShift);
    for (let col = 0, at = fine + 4 * cols * row; col < cols; col += 4, at += 16, to += 16 >> colShift) {
      const sums = where(isBelow(columnsFrom(col), cols), add(get(at), where(hasBelow, get(at + down))));
      put(
        to,
        colShift > 0 ? add(v128.shuffle<f32>(sums, sums, 0, 2, 0, 2), v128.shuffle<f32>(sums, sums, 1, 3, 1, 3)) : sums,
      );
    }
  }
}

export function restrictPulls(
  x: usize,
  coarse: usize,
  rows: i32,
  cols: i32,
  rowShift: i32,
  colShift: i32,
  own: f32,
  betweenRows: f32,
  betweenCols: f32,
  free: usize,
): void {
  writePulls(free, x, rows, cols, own, betweenRows, betweenCols);
  restrictPlane(free, coarse, rows, cols, rowShift, colShift);
}

export function loadAfterCorrection(
  into: usize,
  loads: usize,
  x: usize,
  correction: usize,
  rows: i32,
  cols: i32,
  rowShift: i32,
  colShift: i32,
  own: f32,
  betweenRows: f32,
  betweenCols: f32,
  free: usize,
): void {
  for (let row = 0; row < rows; row++) {
    let from = correction + 4 * ((cols + colShift) >> colShift) * (row >> rowShift);
    for (let at: usize = 4 * cols * row, end = at + 4 * cols; at < end; at += 16, from += 16 >> colShift) {
      const values = get(from);
      put(free + at, add(get(x + at), colShift > 0 ? v128.shuffle<f32>(values, values, 0, 0, 1, 1) : values));
    }
  }
  writePulls(into, free, rows, cols, own, betweenRows, betweenCols);
  for (let at = 0; at < 4 * rows * cols; at += 16) addTo(into + at, get(loads + at));
}

export function addStencil(
  to: usize,
  x: usize,
  rows: i32,
  cols: i32,
  level: f32,
  byRows: f32,
  byCols: f32,
  rowsRows: f32,
  colsCols: f32,
  rowsCols: f32,
  free: usize,
): void {
  const forRows = free;
  const forCols = free + 4 * rows * cols + 16;
  for (let row = 0; row < rows; row++) {
    const above = x - stepUp(row, cols);
    const below = x + stepDown(row, rows, cols);
    for (let col = 0, at = 4 * cols * row; col < cols; col += 4, at += 16) {
      const here = get(x + at);
      const acrossRows = add(sub(here, get(above + at)), sub(here, get(below + at)));
      const acrossCols = sub(add(here, here), inline.always(besides(x + at, col, cols)));
      put(forRows + at, add(mul(all(byRows), here), mul(all(rowsRows), acrossRows)));
      put(
        forCols + at,
        add(mul(all(byCols), here), add(mul(all(colsCols), acrossCols), mul(all(rowsCols), acrossRows))),
      );
    }
  }
  for (let row = 0; row < rows; row++) {
    const above = forRows - stepUp(row, cols);
    const below = forRows + stepDown(row, rows, cols);
    for (let col = 0, at = 4 * cols * row; col < cols; col += 4, at += 16) {
      const acrossRows = add(sub(get(forRows + at), get(above + at)), sub(get(forRows + at), get(below + at)));
      const acrossCols = sub(
        add(get(forCols + at), get(forCols + at)),
        inline.always(besides(forCols + at, col, cols)),
      );
      const value = add(mul(all(level), get(x + at)), add(acrossRows, acrossCols));
      addTo(to + at, where(isBelow(columnsFrom(col), cols), value));
    }
  }
}
