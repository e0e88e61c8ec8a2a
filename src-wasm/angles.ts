import { add, all, div, get, mul, put, sub, where } from './lanes';

/** One step of Horner's rule. */
function step(inner: v128, square: v128, coefficient: f32): v128 {
  return add(mul(inner, square), all(coefficient));
}

/** The sine of so many cycles, good to 1e-6. */
export function sineOfCycles(cycles: v128): v128 {
  const halves = f32x4.nearest(add(cycles, cycles));
  const angle = mul(sub(cycles, mul(halves, all(0.5))), all(2 * Mathf.PI));
  const square = mul(angle, angle);
  const tail = step(step(all(-1.0 / 39916800), square, 1.0 / 362880), square, -1.0 / 5040);
  const sine = mul(angle, step(step(step(tail, square, 1.0 / 120), square, -1.0 / 6), square, 1));
  // An odd number of half cycles turns the sign.
  return v128.xor(sine, i32x4.shl(i32x4.trunc_sat_f32x4_s(halves), 31));
}

export function sineOf(angleRad: v128): v128 {
  return sineOfCycles(mul(angleRad, all(0.5 / Mathf.PI)));
}

export function cosineOf(angleRad: v128): v128 {
  return sineOfCycles(add(mul(angleRad, all(0.5 / Mathf.PI)), all(0.25)));
}

/** As atan2, good to 1e-6. */
export function angleOf(re: v128, im: v128): v128 {
  const along = f32x4.abs(re);
  const across = f32x4.abs(im);
  const small = f32x4.pmin(along, across);
  const large = f32x4.pmax(along, across);
  // Beyond a sixteenth of a cycle the angle is taken from the diagonal, which keeps the series short.
  const isWide = f32x4.gt(small, mul(large, all(Mathf.SQRT2 - 1)));
  const ratio = div(sub(small, where(isWide, large)), add(large, where(isWide, small)));
  const tangent = where(f32x4.gt(large, all(0)), ratio);
  const square = mul(tangent, tangent);
  const tail = step(step(step(all(1.0 / 13), square, -1.0 / 11), square, 1.0 / 9), square, -1.0 / 7);
  let angle = mul(tangent, step(step(step(tail, square, 1.0 / 5), square, -1.0 / 3), square, 1));
  angle = add(angle, where(isWide, all(Mathf.PI / 4)));
  angle = v128.bitselect(sub(all(Mathf.PI / 2), angle), angle, f32x4.gt(across, along));
  angle = v128.bitselect(sub(all(Mathf.PI), angle), angle, f32x4.lt(re, all(0)));
  return v128.xor(angle, where(i32x4.splat(0x80000000), im));
}

export function setAngles(into: usize, re: usize, im: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) put(into + at, angleOf(get(re + at), get(im + at)));
}

export function setSines(into: usize, angles: usize, bytes: usize, _stride: usize, shiftRad: f32): void {
  for (let at: usize = 0; at < bytes; at += 16) put(into + at, sineOf(add(get(angles + at), all(shiftRad))));
}
