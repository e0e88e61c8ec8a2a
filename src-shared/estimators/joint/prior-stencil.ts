import { solve, Matrix } from 'ml-matrix';
import type { Band } from '../../atmosphere/spectrum';
import { NO_STENCIL, type Stencil } from '../../numerics/stencil';
import { indicesUpTo } from '../../numerics/statistics';

const TERMS = ['level', 'rows', 'cols', 'rowsRows', 'colsCols', 'rowsCols'] as const;
/** The stencil must also serve where the data are weaker or stronger than is typical. */
const SITUATIONS = [
  { weightRatio: 1, share: 1 },
  { weightRatio: 0.02, share: 0.05 },
  { weightRatio: 10, share: 0.1 },
];
const RIDGE = 1e-9;

/** Least squares from the normal equations, dropping terms until none is negative. */
function solveNonNegative(normal: number[][], right: number[]): number[] {
  const scales = normal.map((row, term) => 1 / Math.sqrt(row[term]));
  for (let kept = indicesUpTo(right.length); ;) {
    const matrix = kept.map((a) => kept.map((b) => normal[a][b] * scales[a] * scales[b] + (a === b ? RIDGE : 0)));
    const values = solve(matrix, Matrix.columnVector(kept.map((term) => right[term] * scales[term]))).to1DArray();
    const lowest = Math.min(...values);
    if (!(lowest < 0)) return scales.map((scale, term) => scale * (values[kept.indexOf(term)] ?? 0));
    kept = kept.filter((_, at) => values[at] !== lowest);
  }
}

/**
 * The sparse precision that filters most like the true, dense one. Each band counts by the error that a wrong
 * precision there would add, which is greatest where prior and data are equally strong.
 */
export function stencilFor(bands: Band[], typicalWeight: number): Stencil {
  const count = TERMS.length;
  const [sums, terms] = [new Float64Array(count * (count + 1)), new Float64Array(count + 1).fill(1)];
  for (const { rowRad, colRad, share, power } of bands) {
    const precision = 1 / power;
    let cost = 0;
    for (const situation of SITUATIONS) {
      const weight = situation.weightRatio * typicalWeight;
      const both = weight + precision;
      cost += (situation.share * share * weight) / (precision * both * both * both);
    }
    const rows = (terms[1] = 2 - 2 * Math.cos(rowRad));
    const cols = (terms[2] = 2 - 2 * Math.cos(colRad));
    terms[3] = rows * rows;
    terms[4] = cols * cols;
    terms[5] = rows * cols;
    terms[count] = precision;
    for (let a = 0, at = 0; a < count; a++) for (let b = 0; b <= count; b++) sums[at++] += cost * terms[a] * terms[b];
  }
  const normal = TERMS.map((_, a) => TERMS.map((_, b) => sums[a * (count + 1) + b]));
  const right = TERMS.map((_, a) => sums[a * (count + 1) + count]);
  const values = solveNonNegative(normal, right);
  return { ...NO_STENCIL, ...Object.fromEntries(TERMS.map((name, term) => [name, values[term]])) };
}
