export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function get(at: usize): v128 {
  return v128.load(at);
}

export function put(at: usize, values: v128): void {
  v128.store(at, values);
}

export function addTo(at: usize, values: v128): void {
  put(at, add(get(at), values));
}

/** The values in the lanes whose bits are set in `mask`, and 0 in the others. */
export function where(mask: v128, values: v128): v128 {
  return v128.and(mask, values);
}

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function powerOf(re: v128, im: v128): v128 {
  return add(mul(re, re), mul(im, im));
}

/** Of two pairs `re, im`: `im, re`. */
export function swapped(pairs: v128): v128 {
  return v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2);
}

/** All bits set in the lanes that are above zero. */
export function isPositive(values: v128): v128 {
  return f32x4.gt(values, all(0));
}

export function total(values: v128): f32 {
  const pairs = add(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}
