import { itemTwin } from './twins';

export const CYCLE_RAD = 2 * Math.PI;

/** Math.round branches, and takes five times as long. */
export const nearestCycles = (phaseRad: number): number => Math.floor(phaseRad / CYCLE_RAD + 0.5);

export const wrap = (phaseRad: number): number => phaseRad - CYCLE_RAD * nearestCycles(phaseRad);

/** Two-way phase per millimetre of one-way delay (2.8). */
export const radPerMm = (wavelengthM: number): number => (4 * Math.PI) / (wavelengthM * 1000);

const setAngles = itemTwin(
  'setAngles',
  ['fills', 'reads', 'reads'],
  (into: Float32Array, re: Float32Array, im: Float32Array) => {
    for (let at = 0; at < into.length; at++) into[at] = Math.atan2(im[at], re[at]);
  },
);

export function anglesOf(re: Float32Array, im: Float32Array): Float32Array {
  const anglesRad = new Float32Array(re.length);
  setAngles(anglesRad, re, im);
  return anglesRad;
}

const setSines = itemTwin(
  'setSines',
  ['fills', 'reads'],
  (into: Float32Array, anglesRad: Float32Array, shiftRad: number) => {
    for (let at = 0; at < into.length; at++) into[at] = Math.sin(anglesRad[at] + shiftRad);
  },
);

export function sinesOf(anglesRad: Float32Array, shiftRad = 0): Float32Array {
  const sines = new Float32Array(anglesRad.length);
  setSines(sines, anglesRad, shiftRad);
  return sines;
}

export const cosinesOf = (anglesRad: Float32Array, shiftRad = 0): Float32Array =>
  sinesOf(anglesRad, shiftRad + Math.PI / 2);
