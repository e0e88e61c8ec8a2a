import { add, addTo, all, div, get, isPositive, mul, put, swapped, total, where } from './lanes';

export function gatherSamples(
  corner: usize,
  samples: usize,
  counts: usize,
  powers: usize,
  rowBytes: usize,
  imageBytes: usize,
  rows: i32,
  cols: i32,
  dayBytes: usize,
  dayCount: i32,
): void {
  for (let day = 0; day < dayCount; day++, corner += imageBytes, samples += dayBytes) {
    let to = samples;
    for (let row = 0, from = corner; row < rows; row++, from += rowBytes, to += 8 * cols) {
      for (let at = 0; at < 8 * cols; at += 16) put(to + at, get(from + at));
    }
    store<u64>(to, 0);
    let squares = all(0);
    let parts = all(0);
    for (let at = samples; at < samples + dayBytes; at += 16) {
      const isSet = f32x4.ne(get(at), all(0));
      squares = add(squares, mul(get(at), get(at)));
      parts = i32x4.sub(parts, v128.or(isSet, swapped(isSet)));
    }
    store<f32>(counts + 4 * day, total(f32x4.convert_i32x4_s(parts)) / 2);
    store<f32>(powers + 4 * day, total(squares));
  }
}

export function findPixelScales(samples: usize, dayScales: usize, scales: usize, dayBytes: usize, dayCount: i32): f32 {
  for (let at = scales; at < scales + dayBytes; at += 16) put(at, all(0));
  for (let day = 0; day < dayCount; day++, samples += dayBytes) {
    const scale = v128.load32_splat(dayScales + 4 * day);
    for (let at: usize = 0; at < dayBytes; at += 16) {
      const parts = mul(scale, get(samples + at));
      addTo(scales + at, mul(parts, parts));
    }
  }
  let used = all(0);
  for (let at = scales; at < scales + dayBytes; at += 16) {
    const power = add(get(at), swapped(get(at)));
    put(at, where(isPositive(power), div(all(1), f32x4.sqrt(power))));
    used = add(used, where(isPositive(power), all(0.5)));
  }
  return total(used);
}

/** `pixelScales` may be 0, for none. */
export function scaleSamples(
  samples: usize,
  dayScales: usize,
  pixelScales: usize,
  powers: usize,
  dayBytes: usize,
  dayCount: i32,
): void {
  for (let day = 0; day < dayCount; day++, samples += dayBytes) {
    const scale = v128.load32_splat(dayScales + 4 * day);
    let squares = all(0);
    for (let at: usize = 0; at < dayBytes; at += 16) {
      const parts = mul(get(samples + at), pixelScales > 0 ? mul(scale, get(pixelScales + at)) : scale);
      put(samples + at, parts);
      squares = add(squares, mul(parts, parts));
    }
    store<f32>(powers + 4 * day, total(squares));
  }
}
