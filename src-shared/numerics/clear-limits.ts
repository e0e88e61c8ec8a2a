// src-wasm imports these too.

/**
 * A sum's power over its noise's. A window takes over from the wider ones between the first two, since a wide one would
 * blur steep fringes. Some window must reach the third, which chance does in one of 1800.
 */
export const CLEAR_FROM = 2.5;
export const CLEAR_FULLY = 5;
export const CLEAR_SURELY = 7.5;
