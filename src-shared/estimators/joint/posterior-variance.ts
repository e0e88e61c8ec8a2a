import { leftVariance, type Band } from '../../atmosphere/spectrum';
import { cellGrid, sizeOf, wholeWindow, type Shape, type Spacing } from '../../numerics/grid';
import { joinCells } from '../../numerics/join-cells';
import { resample } from '../../numerics/resample';
import { mean } from '../../numerics/statistics';
import { itemTwin } from '../../numerics/twins';

/** A wave is pinned down by the data within a square of this many radians a side. */
const REACH_RAD = 1.4;

const addHyperbola = itemTwin(
  'addHyperbola',
  ['changes', 'reads'],
  (variances: Float32Array, weights: Float32Array, prior: number, gain: number) => {
    for (let cell = 0; cell < variances.length; cell++) variances[cell] += prior / (1 + gain * weights[cell]);
  },
);

/** Adds what these bands leave at each weight: exact at no weight and at the mean weight, and a hyperbola between. */
function addLeftVariance(variances: Float32Array, bands: Band[], weights: Float32Array): void {
  const prior = leftVariance(bands, 0);
  if (prior === 0) return;
  const meanWeight = mean(weights);
  const gain = meanWeight > 0 ? (prior / leftVariance(bands, meanWeight) - 1) / meanWeight : 0;
  addHyperbola(variances, weights, prior, gain);
}

/**
 * Each cell's variance after filtering, without inverting anything: every octave of the spectrum sees the weights
 * averaged over its own scale. In a lake the short waves are lost, and the long ones are still held by the shores.
 */
export function posteriorVariance(bands: Band[], weights: Float32Array, shape: Shape, spacing: Spacing): Float32Array {
  const reachM = ({ rowRad, colRad }: Band) =>
    REACH_RAD / Math.sqrt((rowRad / spacing.rowM) ** 2 + (colRad / spacing.colM) ** 2);

  function fromOctave(left: Band[], means: Float32Array, cells: Shape, { rowM, colM }: Spacing): Float32Array {
    const sideM = Math.min(cells.rows > 1 ? rowM : Infinity, cells.cols > 1 ? colM : Infinity);
    const limitM = Math.SQRT2 * sideM;
    const longer = left.filter((band) => reachM(band) > limitM);
    let variances: Float32Array;
    if (longer.length === 0) {
      variances = new Float32Array(sizeOf(cells));
    } else {
      const grid = cellGrid(cells, { rows: rowM < limitM ? 2 : 1, cols: colM < limitM ? 2 : 1 });
      const wider = { rowM: rowM * grid.cell.rows, colM: colM * grid.cell.cols };
      const values = fromOctave(longer, joinCells(grid, means).meanWeights, grid, wider);
      variances = resample({ grid, surface: 'linear', values }, wholeWindow(cells));
    }
    addLeftVariance(
      variances,
      left.filter((band) => reachM(band) <= limitM),
      means,
    );
    return variances;
  }
  return fromOctave(bands, weights, shape, spacing);
}
