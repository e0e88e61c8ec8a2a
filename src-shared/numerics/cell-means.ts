import { cellGrid, cellSpacing, growCell, sizeOf, type CellGrid, type Shape, type Spacing } from './grid';
import { wholeTwin } from './twins';

/** The grid whose cells are groups of this many of another's. */
export const groupedGrid = ({ image, cell }: CellGrid, group: Shape): CellGrid =>
  cellGrid(image, { rows: cell.rows * group.rows, cols: cell.cols * group.cols });

/** The finest such grid, near square on the ground, that satisfies `isEnough`. */
export const groupedUntil = (grid: CellGrid, spacing: Spacing, isEnough: (grid: CellGrid) => boolean): CellGrid =>
  groupedGrid(grid, growCell(grid, cellSpacing(grid, spacing), ({ cell }) => isEnough(groupedGrid(grid, cell))).cell);

const averageCells = wholeTwin(
  'averageCells',
  ['reads', 'fills'],
  (values: ArrayLike<number>, means: Float32Array, rows: number, cols: number, down: number, across: number) => {
    means.fill(0);
    for (let row = 0, at = 0; row < rows; row++) {
      const toRow = Math.floor(row / down);
      const rowCount = Math.min(down, rows - toRow * down);
      for (let col = 0, cell = toRow * Math.ceil(cols / across); col < cols; col += across, cell++) {
        const count = Math.min(across, cols - col);
        let total = 0;
        for (const end = at + count; at < end; at++) total += values[at];
        means[cell] += total / (count * rowCount);
      }
    }
  },
);

/** The means over the cells of `to`, which groups those of `from`. */
export function cellMeans(values: ArrayLike<number>, from: CellGrid, to: CellGrid): Float32Array {
  const [down, across] = [Math.ceil(to.cell.rows / from.cell.rows), Math.ceil(to.cell.cols / from.cell.cols)];
  const means = new Float32Array(sizeOf(to));
  averageCells(
    ArrayBuffer.isView(values) ? values : Float32Array.from(values),
    means,
    from.rows,
    from.cols,
    down,
    across,
  );
  return means;
}
