import { get, put } from './lanes';

export function tidySamples(words: usize, bytes: usize, _stride: usize, nodataBits: i32, signBits: i32): void {
  const exponent = i32x4.splat(0x7f800000);
  const nodata = i32x4.splat(nodataBits);
  const signs = v128.shuffle<i32>(i32x4.splat(0), i32x4.splat(signBits), 0, 4, 0, 4);
  const imaginaryParts = i32x4(0, -1, 0, -1);
  for (let at = words, end = words + bytes; at < end; at += 16) {
    const bits = v128.load(at);
    const isBad = v128.or(i32x4.eq(v128.and(bits, exponent), exponent), i32x4.eq(bits, nodata));
    const isLost = v128.or(isBad, v128.shuffle<i32>(isBad, isBad, 1, 0, 3, 2));
    const isZero = v128.and(imaginaryParts, i32x4.eq(i32x4.shl(bits, 1), i32x4.splat(0)));
    v128.store(at, v128.andnot(v128.xor(bits, signs), v128.or(isLost, isZero)));
  }
}

/** Each riffle of the two halves doubles the bytes that lie together. Uses up its copy of `from`. */
export function unshuffle(into: usize, from: usize, length: usize, width: i32): void {
  const half = length >> 1;
  let source = from;
  for (let target = into; width > 1; width >>= 1) {
    for (let at: usize = 0; at < half; at += 16) {
      const first = get(source + at);
      const second = get(source + half + at);
      put(target + 2 * at, i8x16.shuffle(first, second, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
      put(
        target + 2 * at + 16,
        i8x16.shuffle(first, second, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
      );
    }
    const done = target;
    target = source;
    source = done;
  }
  if (source !== into) memory.copy(into, source, length);
}
