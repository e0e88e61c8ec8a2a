import { add, all, div, get, isPositive, mul, powerOf, put, where } from './lanes';

export function coherence(re: usize, im: usize, into: usize, stride: usize, dayCount: i32): void {
  for (let pixel: usize = 0; pixel < stride; pixel += 16) {
    let sumRe = all(0);
    let sumIm = all(0);
    let days = all(0);
    for (let at = pixel; at < stride * dayCount; at += stride) {
      const power = powerOf(get(re + at), get(im + at));
      const one = where(isPositive(power), all(1));
      const scale = where(isPositive(power), div(one, f32x4.sqrt(power)));
      sumRe = add(sumRe, mul(get(re + at), scale));
      sumIm = add(sumIm, mul(get(im + at), scale));
      days = add(days, one);
    }
    put(into + pixel, v128.bitselect(div(f32x4.sqrt(powerOf(sumRe, sumIm)), days), all(NaN), f32x4.gt(days, all(1))));
  }
}
