import { add, addTo, all, div, get, mul, put, total, where } from './lanes';
import { columnsFrom, isBelow } from './planes';
import { cellOfTap, shareOfTap, TAPS_BYTES } from './taps';

/** For one tap of four samples: their places among four cells in a row, their shares, and the first of those cells. */
const ENTRY_BYTES: usize = 48;

/** False where four samples reach over more than four cells. */
function writeEntries(taps: usize, width: i32, entries: usize): bool {
  for (let col = 0; col < width; col += 4, taps += 4 * TAPS_BYTES) {
    for (let index = 0; index < 4; index++, entries += ENTRY_BYTES) {
      const first = cellOfTap(taps, index);
      store<i32>(entries, 4 * first, 32);
      for (let lane = 0; lane < 4; lane++) {
        const tap = taps + TAPS_BYTES * min(lane, width - 1 - col);
        const place = cellOfTap(tap, index) - first;
        const share = load<f32>(tap + 4 * index, 16);
        if (place > 3) return false;
        // A place out of range gives 0, so that a NaN without a share spoils nothing.
        store<i32>(entries + 4 * lane, share === 0 ? -1 : 0x03020100 + 0x04040404 * place);
        store<f32>(entries + 4 * lane, share, 16);
      }
    }
  }
  return true;
}

function tapped(cells: usize, entry: usize): v128 {
  return mul(v128.load(entry, 16), i8x16.swizzle(get(cells + load<usize>(entry, 32)), get(entry)));
}

function spreadByEntries(cells: usize, entry: usize, into: usize, width: i32): void {
  for (const end = into + 4 * width; into < end; into += 16, entry += 4 * ENTRY_BYTES) {
    const left = add(inline.always(tapped(cells, entry)), inline.always(tapped(cells, entry + ENTRY_BYTES)));
    const right = add(
      inline.always(tapped(cells, entry + 2 * ENTRY_BYTES)),
      inline.always(tapped(cells, entry + 3 * ENTRY_BYTES)),
    );
    put(into, add(left, right));
  }
}

function spreadAcross(cells: usize, taps: usize, into: usize, width: i32): void {
  for (let tap = taps, end = into + 4 * width; into < end; into += 4, tap += TAPS_BYTES) {
    if (load<f32>(tap, 20) === 1) {
      store<f32>(into, load<f32>(cells + 4 * cellOfTap(tap, 1)));
    } else if (load<f32>(tap, 12) - load<f32>(tap) === 3) {
      store<f32>(into, total(mul(get(tap + 16), get(cells + 4 * cellOfTap(tap, 0)))));
    } else {
      let sum: f32 = 0;
      for (let index = 0; index < 4; index++)
        sum += load<f32>(tap + 4 * index, 16) * load<f32>(cells + 4 * cellOfTap(tap, index));
      store<f32>(into, sum);
    }
  }
}

export function spreadCells(
  into: usize,
  values: usize,
  down: usize,
  across: usize,
  height: i32,
  width: i32,
  corner: i32,
  cols: i32,
  free: usize,
): void {
  const rowBytes: usize = 4 * width;
  const slots = free + 16;
  const slotBytes = rowBytes + 16;
  const entries = slots + 4 * slotBytes;
  const hasEntries = writeEntries(across, width, entries);
  memory.fill(free, 0xff, 16);
  for (let row = 0, tap = down; row < height; row++, tap += TAPS_BYTES, into += rowBytes) {
    const isOnCell = load<f32>(tap, 20) === 1;
    for (let index = isOnCell ? 1 : 0, end = isOnCell ? 2 : 4; index < end; index++) {
      const cellRow = cellOfTap(tap, index);
      if (load<i32>(free + 4 * (cellRow & 3)) === cellRow) continue;
      store<i32>(free + 4 * (cellRow & 3), cellRow);
      const cells = values + 4 * (corner + cellRow * cols);
      if (hasEntries) spreadByEntries(cells, entries, slots + slotBytes * (cellRow & 3), width);
      else spreadAcross(cells, across, slots + slotBytes * (cellRow & 3), width);
    }
    const a = slots + slotBytes * (cellOfTap(tap, 0) & 3);
    const b = slots + slotBytes * (cellOfTap(tap, 1) & 3);
    const c = slots + slotBytes * (cellOfTap(tap, 2) & 3);
    const d = slots + slotBytes * (cellOfTap(tap, 3) & 3);
    if (isOnCell) {
      memory.copy(into, b, rowBytes);
      continue;
    }
    const ofA = shareOfTap(tap, 0);
    const ofB = shareOfTap(tap, 1);
    const ofC = shareOfTap(tap, 2);
    const ofD = shareOfTap(tap, 3);
    const isBent = f32x4.ne(ofA, all(0));
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const bend = where(isBent, add(mul(ofA, get(a + at)), mul(ofD, get(d + at))));
      put(into + at, add(add(mul(ofB, get(b + at)), mul(ofC, get(c + at))), bend));
    }
  }
}

export function sumGroups(values: usize, sums: usize, rows: i32, cols: i32, groupRows: i32, groupCols: i32): void {
  for (let row = 0; row < rows; row += groupRows, sums += 4 * ((cols + groupCols - 1) / groupCols)) {
    const down = groupRows > 1 && row + 1 < rows ? 4 * cols : 0;
    for (
      let col = 0, at = values + 4 * cols * row, to = sums;
      col < cols;
      col += 4, at += 16, to += groupCols > 1 ? 8 : 16
    ) {
      const own = add(get(at), get(at + down));
      const hasNext = isBelow(columnsFrom(col), groupCols > 1 ? cols - 1 : 0);
      const both = add(own, v128.bitselect(add(get(at + 4), get(at + down + 4)), own, hasNext));
      put(to, groupCols > 1 ? v128.shuffle<f32>(both, both, 0, 2, 0, 2) : both);
    }
  }
}

export function addHyperbola(
  variances: usize,
  weights: usize,
  bytes: usize,
  _stride: usize,
  prior: f32,
  gain: f32,
): void {
  for (let at: usize = 0; at < bytes; at += 16)
    addTo(variances + at, div(all(prior), add(all(1), mul(all(gain), get(weights + at)))));
}
