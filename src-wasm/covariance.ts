import { add, all, get, mul, swapped, total } from './lanes';

/**
 * For each day and each day up to it, the sum over pixels of the one times the conjugate of the other, as pairs
 * `re, im` in rows of `dayCount + 1`. A day's samples take `dayBytes`, a multiple of 16.
 */
export function sumProducts(samples: usize, into: usize, dayBytes: usize, dayCount: i32): void {
  const conjugate = f32x4(1, -1, 1, -1);
  for (let day = 0; day < dayCount; day++) {
    const own = samples + dayBytes * day;
    // Two days against one at a time, which halves the loads.
    for (let first = 0; first <= day; first += 2) {
      const a = samples + dayBytes * first;
      const b = first < day ? a + dayBytes : a;
      let aRe = all(0);
      let aIm = all(0);
      let bRe = all(0);
      let bIm = all(0);
      for (let at: usize = 0; at < dayBytes; at += 16) {
        const straight = v128.load(own + at);
        const crossed = swapped(straight);
        aRe = add(aRe, mul(straight, v128.load(a + at)));
        aIm = add(aIm, mul(crossed, v128.load(a + at)));
        bRe = add(bRe, mul(straight, v128.load(b + at)));
        bIm = add(bIm, mul(crossed, v128.load(b + at)));
      }
      const entry = into + 8 * (day * (dayCount + 1) + first);
      store<f32>(entry, total(aRe));
      store<f32>(entry, total(mul(aIm, conjugate)), 4);
      store<f32>(entry, total(bRe), 8);
      store<f32>(entry, total(mul(bIm, conjugate)), 12);
    }
  }
}

export function sumPairProducts(samples: usize, ends: usize, into: usize, dayBytes: usize, pairCount: i32): void {
  for (let pair = 0; pair < pairCount; pair++, ends += 8, into += 8) {
    const first = samples + dayBytes * (load<f32>(ends) as usize);
    const second = samples + dayBytes * (load<f32>(ends, 4) as usize);
    let re = all(0);
    let im = all(0);
    for (let at: usize = 0; at < dayBytes; at += 16) {
      re = add(re, mul(get(first + at), get(second + at)));
      im = add(im, mul(swapped(get(first + at)), get(second + at)));
    }
    store<f32>(into, total(re));
    store<f32>(into, total(mul(im, f32x4(1, -1, 1, -1))), 4);
  }
}
