import { CLEAR_FROM, CLEAR_FULLY, CLEAR_SURELY } from './clear-limits';
import { setProduct } from './day-planes';
import type { Shape } from './grid';
import { anglesOf } from './phase';
import { itemTwin, wholeTwin } from './twins';

/** A noisy complex field, and the expected squared size of its noise in each cell. */
export interface NoisyPhasors {
  shape: Shape;
  re: Float32Array;
  im: Float32Array;
  noise: Float32Array;
}

/** Each window is the one before, blurred with taps `step` apart. `cells` is how many it holds in effect. */
const WINDOWS = [
  { step: 0, cells: 1, quality: 1 },
  { step: 1, cells: 7.1, quality: 0.6 },
  { step: 1, cells: 13.4, quality: 0.45 },
  { step: 2, cells: 40, quality: 0.25 },
  { step: 4, cells: 148, quality: 0.1 },
];

const blurPlane = wholeTwin(
  'blurPlane',
  ['changes'],
  (values: Float32Array, rows: number, cols: number, step: number) => {
    const across = new Float32Array(values.length);
    for (let row = 0, cell = 0; row < rows; row++) {
      for (let col = 0; col < cols; col++, cell++) {
        const sides = (col >= step ? values[cell - step] : 0) + (col + step < cols ? values[cell + step] : 0);
        across[cell] = 0.5 * values[cell] + 0.25 * sides;
      }
    }
    const down = step * cols;
    for (let cell = 0; cell < values.length; cell++) {
      const sides = (cell >= down ? across[cell - down] : 0) + (cell + down < values.length ? across[cell + down] : 0);
      values[cell] = 0.5 * across[cell] + 0.25 * sides;
    }
  },
);

/** Blurs in place with the weights 1/4, 1/2, 1/4 along both axes. Outside the grid all is 0. */
export function blur(values: Float32Array, { rows, cols }: Shape, step = 1): Float32Array {
  blurPlane(values, rows, cols, step);
  return values;
}

type Plane = Float32Array;
/** Per cell: the phasor and quality so far, the share that wider windows may still take, and 1 once a window was sure. */
type Clearing = [sumRe: Plane, sumIm: Plane, quality: Plane, open: Plane, isSure: Plane];

/** Gives the number of cells that a wider window may still change. */
const addWindow = itemTwin(
  'addWindow',
  ['changes', 'changes', 'changes', 'changes', 'changes', 'reads', 'reads', 'reads'],
  (...parameters: [...Clearing, re: Plane, im: Plane, noise: Plane, cells: number, ownQuality: number]): number => {
    const [sumRe, sumIm, quality, open, isSure, re, im, noise, cells, ownQuality] = parameters;
    let unsettled = 0;
    for (let cell = 0; cell < re.length; cell++) {
      if (open[cell] === 0 && isSure[cell]) continue;
      const power = re[cell] * re[cell] + im[cell] * im[cell];
      const overNoise = (cells * power) / noise[cell];
      if (overNoise > CLEAR_SURELY) isSure[cell] = 1;
      else if (open[cell] > 0 || power > 0) unsettled++;
      const clarity = (overNoise - CLEAR_FROM) / (CLEAR_FULLY - CLEAR_FROM);
      if (!(clarity > 0)) continue;
      const share = open[cell] * Math.min(1, clarity);
      sumRe[cell] += (share * re[cell]) / Math.sqrt(power);
      sumIm[cell] += (share * im[cell]) / Math.sqrt(power);
      quality[cell] += share * ownQuality;
      open[cell] -= share;
    }
    return unsettled;
  },
);

/**
 * Each cell's wrapped phase from the smallest window around it whose sum stands out of the noise. The quality falls
 * from 1 as the window grows, and is 0 where none does. Uses up the field.
 */
export function clearPhases({ shape, re, im, noise }: NoisyPhasors) {
  const [sumRe, sumIm, quality, open, isSure] = [0, 0, 0, 1, 0].map((first) => new Float32Array(re.length).fill(first));
  for (const window of WINDOWS) {
    if (window.step > 0) for (const values of [re, im, noise]) blur(values, shape, window.step);
    if (addWindow(sumRe, sumIm, quality, open, isSure, re, im, noise, window.cells, window.quality) === 0) break;
  }
  setProduct(quality, quality, isSure);
  return { phaseRad: anglesOf(sumRe, sumIm), quality };
}
