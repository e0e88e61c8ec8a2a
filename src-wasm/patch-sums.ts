import { LEAST_NOISE_SHARE, NOISY_BRIGHTNESS, POOLED_DAYS } from '../src-shared/estimators/joint/pixel-noise';
import { add, all, div, get, isPositive, mul, powerOf, put, sub, total, where } from './lanes';

/** What the first sweep notes of four pixels. */
const NOTE_VECTORS: usize = 6;
const SUM_RE = 0;
const SUM_IM = 16;
const POWER = 32;
const OTHERS = 48;
const PER_OTHER = 64;
const PER_FREEDOM = 80;

let pooled: f32 = 0;
let pooledPerPower: f32 = 0;

/** Also sets the pooled noise. Gives the patch's steadiness. */
function notePixels(re: usize, im: usize, notes: usize, stride: usize, dayCount: i32): f32 {
  let rootNoises = all(0);
  let rootPowers = all(0);
  let excesses = all(0);
  let chances = all(0);
  let used = all(0);
  const one = all(1);
  for (let pixel: usize = 0; pixel < stride; pixel += 16, notes += 16 * NOTE_VECTORS) {
    let sumRe = all(0);
    let sumIm = all(0);
    let power = all(0);
    let counts = all(0);
    for (let at = pixel, end = stride * dayCount; at < end; at += stride) {
      const own = powerOf(get(re + at), get(im + at));
      sumRe = add(sumRe, get(re + at));
      sumIm = add(sumIm, get(im + at));
      power = add(power, own);
      counts = i32x4.sub(counts, isPositive(own));
    }
    const days = f32x4.convert_i32x4_s(counts);
    const isUsed = f32x4.gt(days, one);
    const others = f32x4.pmax(sub(days, one), one);
    const perOther = div(one, others);
    const perDay = div(one, days);
    const steady = mul(powerOf(sumRe, sumIm), perDay);
    rootNoises = add(rootNoises, where(isUsed, f32x4.sqrt(mul(f32x4.abs(sub(power, steady)), perOther))));
    rootPowers = add(rootPowers, where(isUsed, f32x4.sqrt(mul(power, perDay))));
    excesses = add(excesses, where(isUsed, sub(div(steady, power), perDay)));
    chances = add(chances, where(isUsed, div(mul(others, mul(perDay, perDay)), add(days, one))));
    used = add(used, where(isUsed, one));
    put(notes + SUM_RE, sumRe);
    put(notes + SUM_IM, sumIm);
    put(notes + POWER, power);
    put(notes + OTHERS, others);
    put(notes + PER_OTHER, perOther);
    put(notes + PER_FREEDOM, div(one, add(others, all((POOLED_DAYS - 1) as f32))));
  }
  const count = total(used);
  const typicalRoot: f32 = count > 0 ? total(rootNoises) / count : 0;
  const rootShare: f32 = count > 0 ? total(rootNoises) / total(rootPowers) : 0;
  pooled = (POOLED_DAYS as f32) * typicalRoot * typicalRoot;
  pooledPerPower = (POOLED_DAYS * ((rootShare * rootShare) / (NOISY_BRIGHTNESS as f32) + LEAST_NOISE_SHARE)) as f32;
  return count > 0 ? total(excesses) / sqrt(total(chances)) : 0;
}

/** Writes three vectors of sums for every four columns of these rows of one day. Gives the summed squares. */
function compareRows(re: usize, toIm: usize, notes: usize, columns: usize, pitch: usize, rows: i32): v128 {
  const ofPatch = all(pooled);
  const ofPower = all(pooledPerPower);
  let scatters = all(0);
  for (let col: usize = 0; col < pitch; col += 16) {
    let alongs = all(0);
    let acrosses = all(0);
    let expected = all(0);
    let note = notes + NOTE_VECTORS * col;
    for (let at = re + col, end = at + pitch * rows; at < end; at += pitch, note += NOTE_VECTORS * pitch) {
      const ownRe = get(at);
      const ownIm = get(at + toIm);
      const perOther = v128.load(note, PER_OTHER);
      const ownPower = powerOf(ownRe, ownIm);
      const echoRe = mul(sub(v128.load(note, SUM_RE), ownRe), perOther);
      const echoIm = mul(sub(v128.load(note, SUM_IM), ownIm), perOther);
      const echoPower = powerOf(echoRe, echoIm);
      const misfit = sub(sub(v128.load(note, POWER), ownPower), mul(v128.load(note, OTHERS), echoPower));
      const scatter = add(f32x4.pmax(misfit, all(0)), add(ofPatch, mul(ofPower, echoPower)));
      const noise = mul(scatter, v128.load(note, PER_FREEDOM));
      const ratio = div(echoPower, mul(add(echoPower, mul(noise, perOther)), noise));
      const weight = where(isPositive(f32x4.pmin(ownPower, echoPower)), ratio);
      const across = mul(weight, sub(mul(ownIm, echoRe), mul(ownRe, echoIm)));
      alongs = add(alongs, mul(weight, add(mul(ownRe, echoRe), mul(ownIm, echoIm))));
      acrosses = add(acrosses, across);
      expected = add(expected, mul(mul(weight, noise), mul(weight, echoPower)));
      scatters = add(scatters, mul(across, across));
    }
    put(columns + col, alongs);
    put(columns + pitch + col, acrosses);
    put(columns + 2 * pitch + col, expected);
  }
  return scatters;
}

/**
 * Writes `sums`, which are laid out as `PatchSums` says, and returns the patch's steadiness. The rows are padded to
 * whole vectors. `free` has room for six times the pixels and three rows.
 */
export function sumPatch(
  re: usize,
  im: usize,
  sums: usize,
  free: usize,
  rows: i32,
  cols: i32,
  cellRows: i32,
  cellCols: i32,
  dayCount: i32,
): f32 {
  const pitch: usize = 4 * ((cols + 3) & ~3);
  const stride = pitch * rows;
  const dayBytes: usize = 4 * dayCount;
  const columns = free + NOTE_VECTORS * stride;
  const steadiness = notePixels(re, im, free, stride, dayCount);
  for (let day = 0; day < dayCount; day++) {
    let scatters = all(0);
    for (let row = 0, to = sums + dayBytes + 4 * day; row < rows; row += cellRows) {
      const notes = free + NOTE_VECTORS * pitch * row;
      scatters = add(
        scatters,
        compareRows(re + stride * day + pitch * row, im - re, notes, columns, pitch, min(cellRows, rows - row)),
      );
      for (let col = 0; col < cols; col += cellCols, to += 3 * dayBytes) {
        let along: f32 = 0;
        let across: f32 = 0;
        let expected: f32 = 0;
        for (let at = columns + 4 * col, end = columns + 4 * min(cols, col + cellCols); at < end; at += 4) {
          along += load<f32>(at);
          across += load<f32>(at + pitch);
          expected += load<f32>(at + 2 * pitch);
        }
        store<f32>(to, along);
        store<f32>(to + dayBytes, across);
        store<f32>(to + 2 * dayBytes, expected);
      }
    }
    store<f32>(sums + 4 * day, total(scatters));
  }
  return steadiness;
}
