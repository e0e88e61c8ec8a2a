import type { ColourMapName } from '../../src-shared/colour/colour-maps';
import type { ValueRange } from './map-layer';

const CLIPPED_SHARE = 0.01;
/** Values closer together than this differ only by rounding, as the amplitudes of phase-only images do. */
const ROUNDING_SPAN = 1e-5;

/** The finite ones. */
export function sortedValues(values: Float32Array): Float32Array {
  const sorted = values.slice().sort();
  return sorted.subarray(sorted.lastIndexOf(-Infinity) + 1, sorted.findLastIndex(Number.isFinite) + 1);
}

export const quantileOf = (sorted: Float32Array, share: number): number =>
  sorted[Math.round(share * (sorted.length - 1))];

/** To the precision at which differences within `span` can be seen. */
export function roundWithin(value: number, span: number): number {
  const step = 10 ** Math.floor(Math.log10(span / 20));
  return Number((Math.round(value / step) * step).toPrecision(12));
}

/** Leaves out the extremes. A diverging map keeps zero at its neutral colour, and a cyclic one spans one cycle. */
export function suitableRange(sorted: Float32Array, colours: ColourMapName): ValueRange {
  if (colours === 'cyclic') return [-Math.PI, Math.PI];
  const low = quantileOf(sorted, CLIPPED_SHARE) ?? 0;
  const high = quantileOf(sorted, 1 - CLIPPED_SHARE) ?? 0;
  if (colours === 'diverging') {
    const reach = Math.max(-low, high) || 1;
    return [-roundWithin(reach, reach), roundWithin(reach, reach)];
  }
  return high - low > ROUNDING_SPAN
    ? [roundWithin(low, high - low), roundWithin(high, high - low)]
    : [low - 1, high + 1];
}

/** Counts in equal bins over `range`, as shares of the fullest bin. */
export function histogramOf(values: Float32Array, [low, high]: ValueRange, binCount: number): number[] {
  const counts = new Array<number>(binCount).fill(0);
  for (const value of values) {
    const bin = Math.floor((binCount * (value - low)) / (high - low));
    if (bin >= 0 && bin < binCount) counts[bin]++;
  }
  const most = Math.max(1, ...counts);
  return counts.map((count) => count / most);
}

export const formatValue = (value: number): string => String(Number(value.toPrecision(Math.abs(value) < 100 ? 3 : 4)));
