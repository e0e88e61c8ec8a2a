import { add, all, get, mul, put, sub, where } from './lanes';
import { columnsFrom, isBelow } from './planes';
import { cellOfTap, shareOfTap, TAPS_BYTES } from './taps';

/** Four pixels in a row draw on this many cells at most, and mostly on no more than five. */
const MOST_CELLS = 8;

/** Interpolates the screens down to every row of pixels, in cycles. Each line ends in zeros, and takes `lineBytes`. */
export function spreadDown(
  screens: usize,
  taps: usize,
  lines: usize,
  lineBytes: usize,
  rows: i32,
  cellRows: i32,
  cellCols: i32,
  dayCount: i32,
): void {
  const rowBytes: usize = 4 * cellCols;
  const perCycle = all(0.5 / Mathf.PI);
  for (let day = 0; day < dayCount; day++, screens += rowBytes * cellRows) {
    for (let tap = taps; tap < taps + TAPS_BYTES * rows; tap += TAPS_BYTES, lines += lineBytes) {
      const a = screens + rowBytes * cellOfTap(tap, 0);
      const b = screens + rowBytes * cellOfTap(tap, 1);
      const c = screens + rowBytes * cellOfTap(tap, 2);
      const d = screens + rowBytes * cellOfTap(tap, 3);
      for (let at: usize = 0; at < rowBytes; at += 16) {
        const upper = add(mul(shareOfTap(tap, 0), get(a + at)), mul(shareOfTap(tap, 1), get(b + at)));
        const lower = add(mul(shareOfTap(tap, 2), get(c + at)), mul(shareOfTap(tap, 3), get(d + at)));
        put(lines + at, mul(perCycle, add(upper, lower)));
      }
      put(lines + rowBytes, all(0));
      put(lines + rowBytes + 16, all(0));
    }
  }
}

/** Writes a vector of shares for each cell that these pixels draw on, and gives the first of those cells. */
function writeShares(taps: usize, count: i32, shares: usize): i32 {
  const first = cellOfTap(taps, load<f32>(taps, 20) === 1 && load<f32>(taps, 16 + TAPS_BYTES + 4) === 1 ? 1 : 0);
  for (let cell = 0; cell < MOST_CELLS; cell++) put(shares + 16 * cell, all(0));
  for (let lane = 0, tap = taps; lane < count; lane++, tap += TAPS_BYTES) {
    for (let index = 0; index < 4; index++) {
      const to = shares + 16 * max(0, cellOfTap(tap, index) - first) + 4 * lane;
      store<f32>(to, load<f32>(to) + load<f32>(tap + 4 * index, 16));
    }
  }
  return first;
}

/** Series in cycles for the sine and the cosine, good to 5e-5. They lie in memory, since V8 would rebuild constants at every use. */
const SERIES = memory.data<f32>([
  6.283054, -41.33112, 81.36544, -74.4706, 32.76815, 0.999959, -19.73094, 64.67137, -82.39024, 45.61977,
]);

function term(index: i32): v128 {
  return v128.load32_splat(SERIES + 4 * index);
}

function series(square: v128, first: i32): v128 {
  const fourth = mul(square, square);
  const high = add(add(term(first + 2), mul(term(first + 3), square)), mul(term(first + 4), fourth));
  return add(add(term(first), mul(term(first + 1), square)), mul(high, fourth));
}

function shared(line: usize, shares: usize, cell: i32): v128 {
  return mul(v128.load32_splat(line + 4 * cell), get(shares + 16 * cell));
}

/** The places and steps of `takePatch`, in bytes where they are not counts. */
@unmanaged
class Patch {
  corner: usize = 0;
  rowBytes: usize = 0;
  imageBytes: usize = 0;
  /** 0 leaves the screens in. */
  lines: usize = 0;
  lineBytes: usize = 0;
  dayLinesBytes: usize = 0;
  taps: usize = 0;
  gains: usize = 0;
  re: usize = 0;
  im: usize = 0;
  pitch: usize = 0;
  stride: usize = 0;
  rows: i32 = 0;
  cols: i32 = 0;
  dayCount: i32 = 0;
  free: usize = 0;
}

/** Takes the four columns from `col` on. */
function takeColumns(patch: Patch, col: i32): void {
  const shares = patch.free;
  const isTurned = patch.lines > 0;
  const first = !isTurned ? 0 : writeShares(patch.taps + TAPS_BYTES * col, min(4, patch.cols - col), shares);
  const isWide = v128.any_true(
    f32x4.ne(v128.or(get(shares + 64), v128.or(get(shares + 80), get(shares + 96))), all(0)),
  );
  const isInside = isBelow(columnsFrom(col), patch.cols);
  const toIm = patch.im - patch.re;
  for (let day = 0; day < patch.dayCount; day++) {
    const gain = v128.load32_splat(patch.gains + 4 * day);
    let from = patch.corner + patch.imageBytes * day + 8 * col;
    let line = patch.lines + patch.dayLinesBytes * day + 4 * first;
    let to = patch.re + patch.stride * day + 4 * col;
    for (let left = patch.rows; left > 0; left--, from += patch.rowBytes, line += patch.lineBytes, to += patch.pitch) {
      const re = where(isInside, mul(gain, v128.shuffle<f32>(get(from), v128.load(from, 16), 0, 2, 4, 6)));
      const im = where(isInside, mul(gain, v128.shuffle<f32>(get(from), v128.load(from, 16), 1, 3, 5, 7)));
      if (!isTurned) {
        put(to, re);
        put(to + toIm, im);
        continue;
      }
      let cycles = add(
        add(shared(line, shares, 0), shared(line, shares, 1)),
        add(shared(line, shares, 2), shared(line, shares, 3)),
      );
      if (isWide)
        cycles = add(cycles, add(add(shared(line, shares, 4), shared(line, shares, 5)), shared(line, shares, 6)));
      cycles = sub(cycles, f32x4.nearest(cycles));
      const square = mul(cycles, cycles);
      const sin = mul(cycles, inline.always(series(square, 0)));
      const cos = inline.always(series(square, 5));
      put(to, add(mul(re, cos), mul(im, sin)));
      put(to + toIm, sub(mul(im, cos), mul(re, sin)));
    }
  }
}

/** Copies a patch from pairs `re, im` to a row of each part a day, times the gains, without the screens, and padded with 0. */
export function takePatch(patch: Patch): void {
  for (let end = patch.stride; end <= patch.stride * patch.dayCount; end += patch.stride) {
    put(patch.re + end - 16, all(0));
    put(patch.im + end - 16, all(0));
  }
  // From the last columns to the first, which overwrite what the last spill into the next row.
  for (let col = (patch.cols - 1) & ~3; col >= 0; col -= 4) takeColumns(patch, col);
}
