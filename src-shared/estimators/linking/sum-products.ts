/**
 * For each day and each day up to it, the sum over pixels of the one times the conjugate of the other, as pairs
 * `re, im` in rows of `dayCount + 1`. A day's samples are `length` numbers.
 */
export function sumProducts(samples: Float32Array, into: Float32Array, length: number, dayCount: number): void {
  for (let day = 0; day < dayCount; day++) {
    // Two days against one at a time, which halves the loads.
    for (let first = 0; first <= day; first += 2) {
      const toFirst = (first - day) * length;
      const toSecond = Math.min(0, toFirst + length);
      let firstRe = 0;
      let firstIm = 0;
      let secondRe = 0;
      let secondIm = 0;
      for (let at = day * length; at < (day + 1) * length; at += 2) {
        const re = samples[at];
        const im = samples[at + 1];
        const aRe = samples[at + toFirst];
        const aIm = samples[at + toFirst + 1];
        const bRe = samples[at + toSecond];
        const bIm = samples[at + toSecond + 1];
        firstRe += re * aRe + im * aIm;
        firstIm += im * aRe - re * aIm;
        secondRe += re * bRe + im * bIm;
        secondIm += im * bRe - re * bIm;
      }
      const entry = 2 * (day * (dayCount + 1) + first);
      into[entry] = firstRe;
      into[entry + 1] = firstIm;
      into[entry + 2] = secondRe;
      into[entry + 3] = secondIm;
    }
  }
}

/** The same sum for each first and second day in `ends`, as pairs `re, im`. */
export function sumPairProducts(samples: Float32Array, ends: Float32Array, into: Float32Array, length: number): void {
  for (let pair = 0; pair < ends.length; pair += 2) {
    const toSecond = ((ends[pair + 1] - ends[pair]) * length) | 0;
    let re = 0;
    let im = 0;
    for (let at = (ends[pair] * length) | 0, end = at + length; at < end; at += 2) {
      re += samples[at] * samples[at + toSecond] + samples[at + 1] * samples[at + toSecond + 1];
      im += samples[at + 1] * samples[at + toSecond] - samples[at] * samples[at + toSecond + 1];
    }
    into[pair] = re;
    into[pair + 1] = im;
  }
}
