import type { Shape } from './grid';
import { cellTwin, wholeTwin } from './twins';

/** Two-sided exponentials in a row, which together come near a Gaussian. */
const PASSES = 2;

const blurDown = cellTwin(
  'blurDown',
  ['changes', 'table'],
  (values: Float32Array, shares: Float32Array, width: number, decay: number, passes: number, count: number) => {
    const earlier = new Float32Array(count * width);
    const later = new Float32Array(width);
    for (let pass = 0; pass < passes; pass++) {
      for (let at = width; at < earlier.length; at++) earlier[at] = decay * (earlier[at - width] + values[at - width]);
      later.fill(0);
      for (let line = count - 1; line >= 0; line--) {
        const share = shares[line];
        for (let across = 0, at = line * width; across < width; across++, at++) {
          later[across] = decay * later[across] + values[at];
          values[at] = share * (earlier[at] + later[across]);
        }
      }
    }
  },
);

/** Down `count` lines of `width` values, in place. Near an end, only what exists is averaged. */
function blurLines(values: Float32Array, count: number, width: number, sigma: number): void {
  const variance = (sigma * sigma) / PASSES;
  if (count < 2 || variance === 0) return;
  const decay = (1 + variance - Math.sqrt(1 + 2 * variance)) / variance;
  const powers = [1];
  while (powers.length <= count) powers.push(decay * powers[powers.length - 1]);
  const shares = new Float32Array(count);
  for (let line = 0; line < count; line++)
    shares[line] = (1 - decay) / (1 + decay - powers[line + 1] - powers[count - line]);
  blurDown(values, shares, width, decay, PASSES, count);
}

const transpose = wholeTwin(
  'transpose',
  ['fills', 'reads'],
  (turned: Float32Array, values: Float32Array, rows: number, cols: number) => {
    for (let row = 0, at = 0; row < rows; row++) {
      for (let col = 0, to = row; col < cols; col++, to += rows) turned[to] = values[at++];
    }
  },
);

export function transposed(values: Float32Array, { rows, cols }: Shape): Float32Array {
  const turned = new Float32Array(values.length);
  transpose(turned, values, rows, cols);
  return turned;
}

/** Local means, at a cost that does not grow with their reach. `sigma` is in cells along each axis. */
export function blurred(values: Float32Array, { rows, cols }: Shape, sigma: Shape): Float32Array {
  const turned = transposed(values, { rows, cols });
  blurLines(turned, cols, rows, sigma.cols);
  const result = transposed(turned, { rows: cols, cols: rows });
  blurLines(result, rows, cols, sigma.rows);
  return result;
}
