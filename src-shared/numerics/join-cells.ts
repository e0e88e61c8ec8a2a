import { productOf, setRatio, setScaled } from './day-planes';
import { sizeOf, type CellGrid } from './grid';
import { wholeTwin } from './twins';

type Plane = Float32Array;

/** Writes each group's sum of `values`. A group at the edge repeats its last row or column. */
const sumGroups = wholeTwin(
  'sumGroups',
  ['reads', 'fills'],
  (values: Plane, sums: Plane, rows: number, cols: number, groupRows: number, groupCols: number) => {
    for (let row = 0, to = 0; row < rows; row += groupRows) {
      const down = groupRows > 1 && row + 1 < rows ? cols : 0;
      const last = (row + 1) * cols - 1;
      for (let a = row * cols; a <= last; a += groupCols, to++) {
        const b = Math.min(last, a + groupCols - 1);
        sums[to] = values[a] + values[b] + values[a + down] + values[b + down];
      }
    }
  },
);

/** Joins cells in groups of at most two by two: each group's mean weight, and with `values` their weighted mean, which is 0 where nothing has weight. */
export function joinCells(groups: CellGrid, weights: Float32Array, values?: Float32Array) {
  const { image, cell } = groups;
  function sumsOf(plane: Plane): Plane {
    const sums = new Float32Array(sizeOf(groups));
    sumGroups(plane, sums, image.rows, image.cols, cell.rows, cell.cols);
    return sums;
  }
  const totals = sumsOf(weights);
  const means = values ? sumsOf(productOf(weights, values)) : new Float32Array(0);
  setRatio(means, means, totals);
  setScaled(totals, totals, 1 / 4, 0);
  return { meanWeights: totals, means };
}
