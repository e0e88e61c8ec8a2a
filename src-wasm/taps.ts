/** A sample's entry in the table of `Taps`: four cells, then four shares. */
export const TAPS_BYTES: usize = 32;

export function cellOfTap(entry: usize, index: i32): i32 {
  return load<f32>(entry + 4 * index) as i32;
}

export function shareOfTap(entry: usize, index: i32): v128 {
  return v128.load32_splat(entry + 4 * index, 16);
}
