import type { Shape } from './grid';
import { wholeTwin } from './twins';

type Box = [rows: number, cols: number, radius: number];

const sumBoxes = wholeTwin(
  'sumBoxes',
  ['fills', 'reads'],
  (sums: Float32Array, values: Float32Array, ...[rows, cols, radius]: Box) => {
    const columns = new Float64Array(cols);
    for (let row = -radius; row < rows; row++) {
      const [entering, leaving] = [(row + radius) * cols, (row - radius - 1) * cols];
      if (row + radius < rows) for (let col = 0; col < cols; col++) columns[col] += values[entering + col];
      if (leaving >= 0) for (let col = 0; col < cols; col++) columns[col] -= values[leaving + col];
      if (row < 0) continue;
      for (let col = -radius, total = 0; col < cols; col++) {
        if (col + radius < cols) total += columns[col + radius];
        if (col > radius) total -= columns[col - radius - 1];
        if (col >= 0) sums[row * cols + col] = total;
      }
    }
  },
);

const averageBoxes = wholeTwin(
  'averageBoxes',
  ['fills', 'reads'],
  (means: Float32Array, values: Float32Array, ...box: Box) => {
    const [known, counts, totals] = [0, 1, 2].map(() => new Float32Array(values.length));
    for (let cell = 0; cell < values.length; cell++) {
      if (Number.isNaN(values[cell])) continue;
      known[cell] = values[cell];
      counts[cell] = 1;
    }
    sumBoxes(means, known, ...box);
    sumBoxes(totals, counts, ...box);
    for (let cell = 0; cell < means.length; cell++) means[cell] = totals[cell] > 0 ? means[cell] / totals[cell] : NaN;
  },
);

/** Each cell's sum over the square that reaches `radius` cells from it, cut at the edges. */
export function boxSums(values: Float32Array, { rows, cols }: Shape, radius: number): Float32Array {
  const sums = new Float32Array(rows * cols);
  sumBoxes(sums, values, rows, cols, radius);
  return sums;
}

/** Means over the same squares, of the values that are not NaN. NaN where there are none. */
export function boxMeans(values: Float32Array, { rows, cols }: Shape, radius: number): Float32Array {
  const means = new Float32Array(rows * cols);
  averageBoxes(means, values, rows, cols, radius);
  return means;
}
