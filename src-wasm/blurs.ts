import { add, addTo, all, get, mul, put, where } from './lanes';
import { columnsFrom, isBelow } from './planes';

export function blurPlane(values: usize, rows: i32, cols: i32, step: i32, free: usize): void {
  for (let row = 0; row < rows; row++) {
    for (let col = 0, at = 4 * cols * row; col < cols; col += 4, at += 16) {
      const columns = columnsFrom(col);
      const left = v128.andnot(get(values + at - 4 * step), isBelow(columns, step));
      const right = where(isBelow(columns, cols - step), get(values + at + 4 * step));
      put(free + at, add(mul(all(0.5), get(values + at)), mul(all(0.25), add(left, right))));
    }
  }
  const down = 4 * step * cols;
  for (let row = 0; row < rows; row++) {
    for (let at = 4 * cols * row, end = at + 4 * cols; at < end; at += 16) {
      const sides = add(
        row >= step ? get(free + at - down) : all(0),
        row + step < rows ? get(free + at + down) : all(0),
      );
      put(values + at, add(mul(all(0.5), get(free + at)), mul(all(0.25), sides)));
    }
  }
}

export function blurDown(
  values: usize,
  shares: usize,
  bytes: usize,
  stride: usize,
  decay: f32,
  passes: i32,
  count: i32,
  earlier: usize,
): void {
  const later = earlier + stride * count;
  const decays = all(decay);
  for (let pass = 0; pass < passes; pass++) {
    memory.fill(earlier, 0, stride);
    for (let line = 1; line < count; line++) {
      for (let at = stride * (line - 1), end = at + bytes; at < end; at += 16) {
        put(earlier + at + stride, mul(decays, add(get(earlier + at), get(values + at))));
      }
    }
    memory.fill(later, 0, stride);
    for (let line = count - 1; line >= 0; line--) {
      const share = v128.load32_splat(shares + 4 * line);
      for (let across: usize = 0, at = stride * line; across < bytes; across += 16, at += 16) {
        put(later + across, add(mul(decays, get(later + across)), get(values + at)));
        put(values + at, mul(share, add(get(earlier + at), get(later + across))));
      }
    }
  }
}

export function transpose(turned: usize, values: usize, rows: i32, cols: i32): void {
  for (let row = 0; row < rows; row++) {
    for (let to = turned + 4 * row, end = values + 4 * cols; values < end; values += 4, to += 4 * rows)
      store<f32>(to, load<f32>(values));
  }
}

export function averageCells(
  values: usize,
  means: usize,
  rows: i32,
  cols: i32,
  down: i32,
  across: i32,
  sums: usize,
): void {
  for (let top = 0; top < rows; top += down) {
    const height = min(down, rows - top);
    memory.fill(sums, 0, 4 * cols + 16);
    for (let row = top; row < top + height; row++) {
      for (let at = 0; at < 4 * cols; at += 16) addTo(sums + at, get(values + 4 * cols * row + at));
    }
    for (let left = 0; left < cols; left += across, means += 4) {
      const width = min(across, cols - left);
      let sum: f32 = 0;
      for (let col = left; col < left + width; col++) sum += load<f32>(sums + 4 * col);
      store<f32>(means, sum / ((width * height) as f32));
    }
  }
}
