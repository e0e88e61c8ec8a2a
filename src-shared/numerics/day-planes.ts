import { sizeOf, type Shape } from './grid';
import { planeOf } from './shared-arrays';
import { itemTwin } from './twins';

export const addScaled = itemTwin(
  'addScaled',
  ['changes', 'reads'],
  (into: Float32Array, values: Float32Array, factor: number): void => {
    for (let at = 0; at < into.length; at++) into[at] += factor * values[at];
  },
);

/** Writes `factor values + offset`. */
export const setScaled = itemTwin(
  'setScaled',
  ['fills', 'reads'],
  (into: Float32Array, values: Float32Array, factor: number, offset: number): void => {
    for (let at = 0; at < into.length; at++) into[at] = factor * values[at] + offset;
  },
);

/** A new array of `factor values + offset`. */
export function scaled(values: Float32Array, factor: number, offset = 0): Float32Array {
  const into = new Float32Array(values.length);
  setScaled(into, values, factor, offset);
  return into;
}

/** Writes `ofA a + ofB b`. */
export const setSum = itemTwin(
  'setSum',
  ['fills', 'reads', 'reads'],
  (into: Float32Array, a: Float32Array, b: Float32Array, ofA: number, ofB: number): void => {
    for (let at = 0; at < into.length; at++) into[at] = ofA * a[at] + ofB * b[at];
  },
);

export const setProduct = itemTwin(
  'setProduct',
  ['fills', 'reads', 'reads'],
  (into: Float32Array, a: Float32Array, b: Float32Array): void => {
    for (let at = 0; at < into.length; at++) into[at] = a[at] * b[at];
  },
);

export function productOf(a: Float32Array, b: Float32Array): Float32Array {
  const into = new Float32Array(a.length);
  setProduct(into, a, b);
  return into;
}

/** Writes `a / b`, and 0 where `b` is not positive. */
export const setRatio = itemTwin(
  'setRatio',
  ['fills', 'reads', 'reads'],
  (into: Float32Array, a: Float32Array, b: Float32Array): void => {
    for (let at = 0; at < into.length; at++) into[at] = b[at] > 0 ? a[at] / b[at] : 0;
  },
);

export const raiseTo = itemTwin('raiseTo', ['changes'], (values: Float32Array, least: number): void => {
  for (let at = 0; at < values.length; at++) if (values[at] < least) values[at] = least;
});

export function meanOverDays(planes: Float32Array, size: number): Float32Array {
  const means = new Float32Array(size);
  for (let day = 0; day * size < planes.length; day++) {
    addScaled(means, planeOf(planes, day, size), size / planes.length);
  }
  return means;
}

/** Adds `factor` times one plane to every day's. */
export function addToDays(planes: Float32Array, common: Float32Array, factor = 1): void {
  for (let day = 0; day * common.length < planes.length; day++) {
    addScaled(planeOf(planes, day, common.length), common, factor);
  }
}

export function removeMeanOverDays({ grid, phaseRad }: { grid: Shape; phaseRad: Float32Array }): void {
  addToDays(phaseRad, meanOverDays(phaseRad, sizeOf(grid)), -1);
}

/** A cosine over the days, of unit length. Those with different numbers of half-waves are orthogonal. */
export const cosineWave = (halfWaves: number, dayCount: number): number[] =>
  Array.from(
    { length: dayCount },
    (_, day) => Math.sqrt(2 / dayCount) * Math.cos((Math.PI * halfWaves * (day + 0.5)) / dayCount),
  );
