// src-wasm imports these too.

/** The byte that stands for a coherence of 1. A cell with data has at least 1. */
export const FULL_COHERENCE = 255;

/** The bit of `MARK.noisy`. */
export const NOISY_MARK = 1;

/** A cell's own coherence over the expected one. More would let chance in poor ground overshoot. */
export const MOST_GAIN = 4;
