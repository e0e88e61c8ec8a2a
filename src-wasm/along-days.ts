import { add, addTo, all, div, get, isPositive, mul, put, sub, where } from './lanes';

export function applyTies(
  into: usize,
  x: usize,
  own: usize,
  near: usize,
  decay: usize,
  far: usize,
  bytes: usize,
  stride: usize,
  dayCount: i32,
  free: usize,
): void {
  const faded = free;
  const lasting = free + stride;
  memory.fill(free, 0, 2 * stride);
  for (let day = 0; day < dayCount; day++) {
    for (let cell: usize = 0, at = stride * day; cell < bytes; cell += 16, at += 16) {
      const value = get(x + at);
      const ties = add(mul(get(near + at), get(faded + cell)), mul(get(far + at), get(lasting + cell)));
      put(into + at, sub(mul(get(own + at), value), ties));
      put(faded + cell, mul(add(get(faded + cell), mul(get(near + at), value)), get(decay + at)));
      addTo(lasting + cell, mul(get(far + at), value));
    }
  }
  memory.fill(free, 0, 2 * stride);
  for (let day = dayCount - 1; day >= 0; day--) {
    for (let cell: usize = 0, at = stride * day; cell < bytes; cell += 16, at += 16) {
      const later = mul(get(faded + cell), get(decay + at));
      put(into + at, sub(get(into + at), add(mul(get(near + at), later), mul(get(far + at), get(lasting + cell)))));
      put(faded + cell, add(later, mul(get(near + at), get(x + at))));
      addTo(lasting + cell, mul(get(far + at), get(x + at)));
    }
  }
}

export function sumLastingTies(into: usize, far: usize, bytes: usize, stride: usize, dayCount: i32): void {
  const end = stride * dayCount;
  for (let cell: usize = 0; cell < bytes; cell += 16) {
    let totals = all(0);
    for (let at = cell; at < end; at += stride) totals = add(totals, get(far + at));
    for (let at = cell; at < end; at += stride)
      put(into + at, mul(get(far + at), f32x4.pmax(sub(totals, get(far + at)), all(0))));
  }
}

export function pullsToChain(chain: usize, anchor: usize, bytes: usize, stride: usize, dayCount: i32): void {
  for (let cell: usize = 0; cell < bytes; cell += 16) {
    let sums = all(0);
    let moments = all(0);
    for (let day = 0, at = cell; day < dayCount; day++, at += stride) {
      sums = add(sums, get(anchor + at));
      moments = add(moments, mul(get(anchor + at), all(day as f32)));
    }
    const middle = where(isPositive(sums), div(moments, sums));
    let pulls = all(0);
    for (let day = 0, at = cell; day < dayCount; day++, at += stride) {
      pulls = add(pulls, sub(mul(get(anchor + at), sub(all(day as f32), middle)), get(chain + at)));
      put(chain + at, day < dayCount - 1 ? where(isPositive(pulls), pulls) : all(0));
    }
  }
}

export function factorDays(
  follows: usize,
  passes: usize,
  inverses: usize,
  white: usize,
  chain: usize,
  anchor: usize,
  holds: usize,
  bytes: usize,
  stride: usize,
  dayCount: i32,
  carried: usize,
): void {
  memory.fill(carried, 0, stride);
  for (let day = 0; day < dayCount; day++) {
    const hold = v128.load32_splat(holds + 4 * day);
    const floor = mul(hold, all(1e-12));
    for (let cell: usize = 0, at = stride * day; cell < bytes; cell += 16, at += 16) {
      const share = div(get(white + at), add(get(white + at), hold));
      const own = add(add(mul(share, hold), get(anchor + at)), get(carried + cell));
      const inverse = div(all(1), add(add(own, get(chain + at)), floor));
      put(follows + at, share);
      put(inverses + at, inverse);
      put(passes + at, mul(get(chain + at), inverse));
      put(carried + cell, mul(own, get(passes + at)));
    }
  }
}

export function sweepDays(
  x: usize,
  loads: usize,
  follows: usize,
  passes: usize,
  inverses: usize,
  holds: usize,
  bytes: usize,
  stride: usize,
  dayCount: i32,
  carried: usize,
): void {
  memory.fill(carried, 0, stride);
  for (let day = 0; day < dayCount; day++) {
    for (let cell: usize = 0, at = stride * day; cell < bytes; cell += 16, at += 16) {
      const total = add(mul(get(follows + at), get(loads + at)), get(carried + cell));
      put(x + at, total);
      put(carried + cell, mul(total, get(passes + at)));
    }
  }
  for (let day = dayCount - 1; day >= 0; day--) {
    const perHold = all(1 / load<f32>(holds + 4 * day));
    for (let cell: usize = 0, at = stride * day; cell < bytes; cell += 16, at += 16) {
      const reference = add(mul(get(x + at), get(inverses + at)), mul(get(passes + at), get(carried + cell)));
      const share = get(follows + at);
      put(carried + cell, reference);
      put(x + at, add(mul(sub(all(1), share), mul(get(loads + at), perHold)), mul(share, reference)));
    }
  }
}
