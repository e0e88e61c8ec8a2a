import type { Shape } from './grid';
import { wholeTwin } from './twins';

/**
 * A sparse prior precision. With R and C the negative second differences across rows and across columns (free edges),
 * it is `level + rows R + cols C + rowsRows R^2 + colsCols C^2 + rowsCols R C`.
 */
export interface Stencil {
  level: number;
  rows: number;
  cols: number;
  rowsRows: number;
  colsCols: number;
  rowsCols: number;
}

export const NO_STENCIL: Stencil = { level: 0, rows: 0, cols: 0, rowsRows: 0, colsCols: 0, rowsCols: 0 };

type Terms = [level: number, byRows: number, byCols: number, rowsRows: number, colsCols: number, rowsCols: number];

const addTerms = wholeTwin(
  'addStencil',
  ['changes', 'reads'],
  (to: Float32Array, x: Float32Array, rows: number, cols: number, ...terms: Terms): void => {
    const [level, byRows, byCols, rowsRows, colsCols, rowsCols] = terms;
    const [forRows, forCols] = [new Float32Array(rows * cols), new Float32Array(rows * cols)];
    for (let row = 0, cell = 0; row < rows; row++) {
      const up = row > 0 ? cols : 0;
      const down = row < rows - 1 ? cols : 0;
      for (let col = 0; col < cols; col++, cell++) {
        const here = x[cell];
        const acrossRows = 2 * here - x[cell - up] - x[cell + down];
        const acrossCols = 2 * here - x[col > 0 ? cell - 1 : cell] - x[col < cols - 1 ? cell + 1 : cell];
        forRows[cell] = byRows * here + rowsRows * acrossRows;
        forCols[cell] = byCols * here + colsCols * acrossCols + rowsCols * acrossRows;
      }
    }
    for (let row = 0, cell = 0; row < rows; row++) {
      const up = row > 0 ? cols : 0;
      const down = row < rows - 1 ? cols : 0;
      for (let col = 0; col < cols; col++, cell++) {
        const acrossRows = 2 * forRows[cell] - forRows[cell - up] - forRows[cell + down];
        const acrossCols =
          2 * forCols[cell] - forCols[col > 0 ? cell - 1 : cell] - forCols[col < cols - 1 ? cell + 1 : cell];
        to[cell] += level * x[cell] + acrossRows + acrossCols;
      }
    }
  },
);

/** Adds `stencil x` to `to`. */
export function addStencil(to: Float32Array, stencil: Stencil, x: Float32Array, shape: Shape): void {
  const { level, rows, cols, rowsRows, colsCols, rowsCols } = stencil;
  addTerms(to, x, shape.rows, shape.cols, level, rows, cols, rowsRows, colsCols, rowsCols);
}

/** The stiffness of a membrane that stands in for `first L + second L^2` where that outweighs the data. */
function standIn(first: number, second: number, weight: number): number {
  if (second === 0) return first;
  const crossover = Math.min(2, (Math.sqrt(first * first + 4 * second * weight) - first) / (2 * second));
  return first + second * Math.sqrt(2 * crossover);
}

/** The membrane that resembles the stencil beside data of this weight. */
export const stiffnessOf = (stencil: Stencil, weight: number) => ({
  betweenRows: standIn(stencil.rows, stencil.rowsRows + stencil.rowsCols / 2, weight),
  betweenCols: standIn(stencil.cols, stencil.colsCols + stencil.rowsCols / 2, weight),
});
