import { FULL_COHERENCE, MOST_GAIN, NOISY_MARK } from '../src-shared/estimators/network/layout';
import { sineOf } from './angles';
import { add, addTo, all, div, get, isPositive, mul, put, sub, where } from './lanes';

export function applyPairs(
  into: usize,
  x: usize,
  weights: usize,
  ends: usize,
  bytes: usize,
  stride: usize,
  pairCount: i32,
  dayCount: i32,
): void {
  memory.fill(into, 0, stride * dayCount);
  for (let pair = 0; pair < pairCount; pair++, weights += stride, ends += 8) {
    const first = stride * (load<f32>(ends) as usize);
    const second = stride * (load<f32>(ends, 4) as usize);
    for (let at: usize = 0; at < bytes; at += 16) {
      const pull = mul(get(weights + at), sub(get(x + second + at), get(x + first + at)));
      put(into + first + at, sub(get(into + first + at), pull));
      addTo(into + second + at, pull);
    }
  }
}

export function findPairPulls(
  pulls: usize,
  phases: usize,
  firsts: usize,
  seconds: usize,
  weights: usize,
  coherences: usize,
  marks: usize,
  bytes: usize,
  _stride: usize,
  scaleRad2: f32,
): void {
  const noisyMark = i32x4.splat(scaleRad2 > 0 ? NOISY_MARK : 0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const weight = get(weights + at);
    const leftRad = add(sub(get(phases + at), get(seconds + at)), get(firsts + at));
    const inverseCoherence = f32x4.sqrt(add(all(1), div(all(1), mul(weight, all(scaleRad2)))));
    const gain = f32x4.pmin(
      all(MOST_GAIN as f32),
      mul(mul(get(coherences + at), all(1 / (FULL_COHERENCE as f32))), inverseCoherence),
    );
    const isPlain = i32x4.eq(v128.and(i32x4.trunc_sat_f32x4_s(get(marks + at)), noisyMark), all(0));
    put(
      pulls + at,
      where(isPositive(weight), mul(weight, v128.bitselect(leftRad, mul(sineOf(leftRad), gain), isPlain))),
    );
  }
}

export function addLeg(
  closures: usize,
  variances: usize,
  phases: usize,
  weights: usize,
  bytes: usize,
  _stride: usize,
  sign: f32,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    addTo(closures + at, mul(all(sign), get(phases + at)));
    addTo(variances + at, div(all(1), get(weights + at)));
  }
}

export function addTrusted(
  totals: usize,
  trusts: usize,
  counts: usize,
  closures: usize,
  variances: usize,
  bytes: usize,
  _stride: usize,
  power: i32,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const trust = div(all(1), add(all(1), get(variances + at)));
    addTo(totals + at, mul(mul(trust, get(closures + at)), power === 2 ? get(closures + at) : all(1)));
    addTo(trusts + at, trust);
    addTo(counts + at, where(isPositive(trust), all(1)));
  }
}

function above(squares: usize, bias: f32): v128 {
  return f32x4.pmax(sub(get(squares), all(bias)), all(0));
}

export function expectSquares(
  into: usize,
  own: usize,
  near: usize,
  wide: usize,
  ofGround: usize,
  wideOfGround: usize,
  bytes: usize,
  _stride: usize,
  bias: f32,
  ratioFloor: f32,
  localLoss: f32,
): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const detail = div(
      add(above(ofGround + at, bias), all(ratioFloor)),
      add(above(wideOfGround + at, bias), all(ratioFloor)),
    );
    const expected = add(f32x4.pmin(get(wide + at), all(bias)), mul(above(wide + at, bias), detail));
    const best = f32x4.pmax(get(own + at), f32x4.pmax(get(near + at), get(ofGround + at)));
    const most = f32x4.pmin(mul(all(localLoss), get(near + at)), best);
    put(into + at, v128.bitselect(f32x4.pmin(expected, most), get(into + at), isPositive(get(own + at))));
  }
}
