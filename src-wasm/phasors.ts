import { CLEAR_FROM, CLEAR_FULLY, CLEAR_SURELY } from '../src-shared/numerics/clear-limits';
import { cosineOf, sineOf } from './angles';
import { add, addTo, all, div, get, isPositive, mul, powerOf, put, sub, total, where } from './lanes';
import { columnsFrom, isBelow } from './planes';

export function addStrength(
  found: usize,
  expected: usize,
  pairRe: usize,
  pairIm: usize,
  counts: usize,
  otherCounts: usize,
  bytes: usize,
  _stride: usize,
  square: f32,
  perLook: f32,
  perFull: f32,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const looks = mul(f32x4.pmin(get(counts + at), get(otherCounts + at)), all(perLook));
    const own = mul(powerOf(get(pairRe + at), get(pairIm + at)), all(perFull * perFull));
    const isTested = f32x4.gt(looks, all(1));
    addTo(
      found + at,
      mul(all(square), v128.bitselect(sub(mul(looks, own), all(1)), mul(looks, all(square)), isTested)),
    );
    addTo(expected + at, mul(all(square * square), sub(looks, where(isTested, all(1)))));
  }
}

export function addPartner(
  re: usize,
  im: usize,
  noise: usize,
  together: usize,
  pairRe: usize,
  pairIm: usize,
  counts: usize,
  otherCounts: usize,
  otherRad: usize,
  otherQuality: usize,
  baseRad: usize,
  strengths: usize,
  bytes: usize,
  _stride: usize,
  weight: f32,
  sign: f32,
  gapShare: f32,
  perLook: f32,
  perFull: f32,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const looks = mul(f32x4.pmin(get(counts + at), get(otherCounts + at)), all(perLook));
    const share = mul(
      get(strengths + at),
      v128.bitselect(all(weight), all(weight * gapShare), isPositive(get(otherQuality + at))),
    );
    const length = mul(mul(share, looks), all(perFull));
    const ownRe = mul(length, get(pairRe + at));
    const ownIm = mul(mul(length, all(sign)), get(pairIm + at));
    const cos = cosineOf(sub(get(otherRad + at), get(baseRad + at)));
    const sin = sineOf(sub(get(otherRad + at), get(baseRad + at)));
    addTo(re + at, sub(mul(ownRe, cos), mul(ownIm, sin)));
    addTo(im + at, add(mul(ownRe, sin), mul(ownIm, cos)));
    addTo(noise + at, mul(mul(share, share), looks));
    addTo(together + at, mul(share, f32x4.sqrt(looks)));
  }
}

export function addWindow(
  sumRe: usize,
  sumIm: usize,
  quality: usize,
  open: usize,
  isSure: usize,
  re: usize,
  im: usize,
  noise: usize,
  bytes: usize,
  _stride: usize,
  cells: f32,
  ownQuality: f32,
): f32 {
  let unsettled = all(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const power = powerOf(get(re + at), get(im + at));
    const overNoise = div(mul(all(cells), power), get(noise + at));
    const isSureHere = f32x4.gt(overNoise, all(CLEAR_SURELY as f32));
    const mayChange = v128.or(isPositive(get(open + at)), v128.andnot(isPositive(power), isPositive(get(isSure + at))));
    unsettled = add(unsettled, where(v128.andnot(mayChange, isSureHere), all(1)));
    put(isSure + at, v128.bitselect(all(1), get(isSure + at), isSureHere));
    const clarity = mul(sub(overNoise, all(CLEAR_FROM as f32)), all((1 / ((CLEAR_FULLY as f64) - CLEAR_FROM)) as f32));
    const share = where(isPositive(clarity), mul(get(open + at), f32x4.pmin(all(1), clarity)));
    const perLength = where(isPositive(clarity), div(share, f32x4.sqrt(power)));
    addTo(sumRe + at, mul(perLength, get(re + at)));
    addTo(sumIm + at, mul(perLength, get(im + at)));
    addTo(quality + at, mul(share, all(ownQuality)));
    put(open + at, sub(get(open + at), share));
  }
  return total(unsettled);
}

export function sumSteps(phases: usize, quality: usize, sums: usize, rows: i32, cols: i32, steepRad: f32): void {
  memory.fill(sums, 0, 12);
  for (let line = 0; line < 2 * rows - 1; line++) {
    // Along each row, and then from it to the next.
    const step = line & 1 ? 4 * cols : 4;
    const length = line & 1 ? cols : cols - 1;
    let squares = all(0);
    let steep = all(0);
    let count = all(0);
    for (let col = 0, at = 4 * cols * (line >> 1); col < length; col += 4, at += 16) {
      const haveData = v128.and(f32x4.ne(get(quality + at), all(0)), f32x4.ne(get(quality + at + step), all(0)));
      const isStep = v128.and(isBelow(columnsFrom(col), length), haveData);
      const stepRad = where(isStep, f32x4.abs(sub(get(phases + at + step), get(phases + at))));
      squares = add(squares, mul(stepRad, stepRad));
      steep = add(steep, where(f32x4.gt(stepRad, all(steepRad)), all(1)));
      count = add(count, where(isStep, all(1)));
    }
    store<f32>(sums, load<f32>(sums) + total(squares));
    store<f32>(sums, load<f32>(sums, 4) + total(steep), 4);
    store<f32>(sums, load<f32>(sums, 8) + total(count), 8);
  }
}
