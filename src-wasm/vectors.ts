import { add, addTo, all, div, get, isPositive, mul, put, where } from './lanes';

function lowHalf(values: v128): v128 {
  return f64x2.promote_low_f32x4(values);
}

function highHalf(values: v128): v128 {
  return lowHalf(v128.shuffle<f32>(values, values, 2, 3, 2, 3));
}

/** Sums are kept in two doubles. */
function addLanes(sums: v128, values: v128): v128 {
  return f64x2.add(sums, f64x2.add(lowHalf(values), highHalf(values)));
}

function addProducts(sums: v128, a: v128, b: v128): v128 {
  return f64x2.add(sums, f64x2.add(f64x2.mul(lowHalf(a), lowHalf(b)), f64x2.mul(highHalf(a), highHalf(b))));
}

function totalOf(sums: v128): f64 {
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

export function sumFloats(values: usize, bytes: usize): f64 {
  let sums = all(0);
  for (let at: usize = 0; at < bytes; at += 16) sums = addLanes(sums, get(values + at));
  return totalOf(sums);
}

export function sumPositive(values: usize, bytes: usize): f64 {
  let sums = all(0);
  for (let at = values; at < values + bytes; at += 16) sums = addLanes(sums, where(isPositive(get(at)), get(at)));
  return totalOf(sums);
}

export function dotFloats(a: usize, b: usize, bytes: usize): f64 {
  let sums = all(0);
  for (let at: usize = 0; at < bytes; at += 16) sums = addProducts(sums, get(a + at), get(b + at));
  return totalOf(sums);
}

export function weightedSum(values: usize, weights: usize, bytes: usize): f64 {
  let sums = all(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const counts = isPositive(get(weights + at));
    sums = addProducts(sums, where(counts, get(values + at)), where(counts, get(weights + at)));
  }
  return totalOf(sums);
}

export function addScaled(into: usize, values: usize, bytes: usize, _stride: usize, factor: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) addTo(into + at, mul(all(factor), get(values + at)));
}

export function setScaled(into: usize, values: usize, bytes: usize, _stride: usize, factor: f32, offset: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) put(into + at, add(mul(all(factor), get(values + at)), all(offset)));
}

export function setSum(into: usize, a: usize, b: usize, bytes: usize, _stride: usize, ofA: f32, ofB: f32): void {
  for (let at: usize = 0; at < bytes; at += 16)
    put(into + at, add(mul(all(ofA), get(a + at)), mul(all(ofB), get(b + at))));
}

export function setProduct(into: usize, a: usize, b: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) put(into + at, mul(get(a + at), get(b + at)));
}

export function setRatio(into: usize, a: usize, b: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16)
    put(into + at, where(isPositive(get(b + at)), div(get(a + at), get(b + at))));
}

export function raiseTo(values: usize, bytes: usize, _stride: usize, least: f32): void {
  for (let at = values; at < values + bytes; at += 16) put(at, f32x4.pmax(get(at), all(least)));
}

export function takeRoots(values: usize, bytes: usize, _stride: usize, offset: f32, factor: f32): void {
  for (let at = values; at < values + bytes; at += 16) put(at, mul(f32x4.sqrt(add(get(at), all(offset))), all(factor)));
}

export function blankWhereZero(values: usize, has: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16)
    put(values + at, v128.bitselect(all(NaN), get(values + at), f32x4.eq(get(has + at), all(0))));
}

export function sumKnown(values: usize, sums: usize, count: i32): void {
  let known = all(0);
  let totals = all(0);
  let squares = all(0);
  for (let at = values; at < values + 4 * count; at += 16) {
    const isKnown = f32x4.eq(get(at), get(at));
    const value = where(isKnown, get(at));
    known = add(known, where(isKnown, all(1)));
    totals = addLanes(totals, value);
    squares = addProducts(squares, value, value);
  }
  // The padding is 0, and so was counted.
  const used = totalOf(addLanes(all(0), known)) - (-count & 3);
  const mean = used > 0 ? totalOf(totals) / used : 0;
  store<f32>(sums, used as f32);
  store<f32>(sums, mean as f32, 4);
  store<f32>(sums, (totalOf(squares) - used * mean * mean) as f32, 8);
}
