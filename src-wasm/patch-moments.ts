import { LAG_COUNT } from '../src-shared/estimators/joint/fading/layout';
import { add, all, isPositive, mul, powerOf, total } from './lanes';

function product(weights: usize, re: usize, im: usize, otherRe: usize, otherIm: usize, rowBytes: usize): f32 {
  let sums = all(0);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const both = add(
      mul(v128.load(re + at), v128.load(otherRe + at)),
      mul(v128.load(im + at), v128.load(otherIm + at)),
    );
    sums = add(sums, mul(v128.load(weights + at), both));
  }
  return total(sums);
}

/** Sets each pixel's mean power and its weight, and each day's count. */
function weighByPower(
  re: usize,
  im: usize,
  powers: usize,
  weights: usize,
  counts: usize,
  rowBytes: usize,
  dayCount: i32,
): void {
  for (let day = 0, from: usize = 0; day < dayCount; day++) {
    let count = all(0);
    for (let at: usize = 0; at < rowBytes; at += 16, from += 16) {
      const power = powerOf(v128.load(re + from), v128.load(im + from));
      const one = v128.and(isPositive(power), all(1));
      v128.store(powers + at, add(v128.load(powers + at), power));
      v128.store(weights + at, add(v128.load(weights + at), one));
      count = add(count, one);
    }
    store<f32>(counts + 4 * day, total(count));
  }
  let roots = all(0);
  let used = all(0);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const power = f32x4.div(v128.load(powers + at), f32x4.pmax(v128.load(weights + at), all(1)));
    v128.store(powers + at, power);
    roots = add(roots, f32x4.sqrt(power));
    used = add(used, v128.and(isPositive(power), all(1)));
  }
  const root = total(roots) / max<f32>(total(used), 1);
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const power = v128.load(powers + at);
    v128.store(weights + at, v128.and(isPositive(power), f32x4.div(all(1), add(power, all(root * root)))));
  }
}

/** `moments` holds the counts, `withAll` and then the lags' rows. `free` has room for four rows and a number a day. */
export function measurePatch(
  re: usize,
  im: usize,
  qualities: usize,
  moments: usize,
  free: usize,
  stride: i32,
  dayCount: i32,
): void {
  const rowBytes: usize = 4 * (stride as usize);
  const dayBytes: usize = 4 * (dayCount as usize);
  const powers = free;
  const weights = free + rowBytes;
  const sumRe = free + 2 * rowBytes;
  const sumIm = free + 3 * rowBytes;
  const norms = free + 4 * rowBytes;
  memory.fill(free, 0, 4 * rowBytes);
  weighByPower(re, im, powers, weights, moments, rowBytes, dayCount);

  for (let day = 0, row: usize = 0; day < dayCount; day++, row += rowBytes) {
    let found = all(0);
    let expected = all(0);
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const power = powerOf(v128.load(re + row + at), v128.load(im + row + at));
      found = add(found, mul(v128.load(weights + at), power));
      expected = add(expected, v128.and(isPositive(power), mul(v128.load(weights + at), v128.load(powers + at))));
    }
    const norm = total(expected);
    store<f32>(norms + 4 * day, norm);
    const scale = all(norm > 0 ? sqrt(norm / total(found)) : 0);
    const quality = v128.load32_splat(qualities + 4 * day);
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const scaledRe = mul(scale, v128.load(re + row + at));
      const scaledIm = mul(scale, v128.load(im + row + at));
      v128.store(re + row + at, scaledRe);
      v128.store(im + row + at, scaledIm);
      v128.store(sumRe + at, add(v128.load(sumRe + at), mul(quality, scaledRe)));
      v128.store(sumIm + at, add(v128.load(sumIm + at), mul(quality, scaledIm)));
    }
  }

  for (let day = 0, row: usize = 0; day < dayCount; day++, row += rowBytes) {
    const own = load<f32>(norms + 4 * day);
    const withAll = product(weights, re + row, im + row, sumRe, sumIm, rowBytes) / own - load<f32>(qualities + 4 * day);
    let to = moments + dayBytes + 4 * day;
    store<f32>(to, own > 0 ? withAll : 0);
    for (let lag = 1; lag < 1 << (LAG_COUNT as i32); lag *= 2) {
      const norm: f32 = day < lag ? 0 : min(own, load<f32>(norms + 4 * (day - lag)));
      const other = row - rowBytes * lag;
      to += dayBytes;
      store<f32>(to, norm > 0 ? product(weights, re + row, im + row, re + other, im + other, rowBytes) / norm : 0);
    }
  }
}
