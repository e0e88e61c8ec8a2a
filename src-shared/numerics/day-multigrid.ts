import type { DriftModel } from './day-information';
import { addScaled } from './day-planes';
import { driftSolver } from './drift-solver';
import { sizeOf, type Shape } from './grid';
import { halvingOf, type Preconditioner } from './multigrid';
import { planeOf } from './shared-arrays';
import { mean } from './statistics';
import { wholeTwin } from './twins';

/** One day's prior: a weight on every cell, and the stiffness of the links between cells. */
export interface DayMembrane {
  level: number;
  betweenRows: number;
  betweenCols: number;
}

type Plane = Float32Array;
/** A level's shape, and how many times each axis is halved for the next. */
type Halving = [rows: number, cols: number, rowShift: number, colShift: number];
/** The shares of a cell, of its neighbours between rows, and of those between columns. */
type Pulling = [own: number, betweenRows: number, betweenCols: number];

const DAMPING = 0.85;
/** The last level has no links. This much of one keeps it solvable. */
const LONE_CELL_SHARE = 0.01;

/** What holds a cell in place while its neighbours stand still, damped. */
function holdOf({ rows, cols }: Shape, { betweenRows, betweenCols }: DayMembrane): number {
  const stiffness = (rows > 1 ? betweenRows : 0) + (cols > 1 ? betweenCols : 0);
  return (2 * (stiffness || LONE_CELL_SHARE * Math.min(betweenRows, betweenCols))) / DAMPING;
}

/** Writes `(hold - membrane's links) x`: what a solve within the cells leaves out. */
function writePulls(
  into: Plane,
  x: Plane,
  ...[rows, cols, , , own, betweenRows, betweenCols]: [...Halving, ...Pulling]
) {
  for (let row = 0, cell = 0; row < rows; row++) {
    const up = row > 0 ? cols : 0;
    const down = row < rows - 1 ? cols : 0;
    for (let col = 0, left = x[cell]; col < cols; col++, cell++) {
      const here = x[cell];
      const right = col < cols - 1 ? x[cell + 1] : here;
      into[cell] = own * here + betweenRows * (x[cell - up] + x[cell + down]) + betweenCols * (left + right);
      left = here;
    }
  }
}

const restrictPlane = wholeTwin(
  'restrictPlane',
  ['reads', 'fills'],
  (fine: Plane, coarse: Plane, ...[rows, cols, rowShift, colShift]: [...Halving, ...number[]]) => {
    coarse.fill(0);
    for (let row = 0, at = 0; row < rows; row++) {
      const start = (row >> rowShift) * ((cols + colShift) >> colShift);
      for (let col = 0; col < cols; col++, at++) coarse[start + (col >> colShift)] += fine[at];
    }
  },
);

const restrictPulls = wholeTwin(
  'restrictPulls',
  ['reads', 'fills'],
  (x: Plane, coarse: Plane, ...numbers: [...Halving, ...Pulling]) => {
    const pulls = new Float32Array(x.length);
    writePulls(pulls, x, ...numbers);
    restrictPlane(pulls, coarse, ...numbers);
  },
);

/** Writes the load, plus the pulls of `x` with its correction from the coarser level. */
const loadAfterCorrection = wholeTwin(
  'loadAfterCorrection',
  ['fills', 'reads', 'reads', 'reads'],
  (into: Plane, load: Plane, x: Plane, correction: Plane, ...numbers: [...Halving, ...Pulling]) => {
    const [rows, cols, rowShift, colShift] = numbers;
    const corrected = new Float32Array(x.length);
    for (let row = 0, at = 0; row < rows; row++) {
      const start = (row >> rowShift) * ((cols + colShift) >> colShift);
      for (let col = 0; col < cols; col++, at++) corrected[at] = x[at] + correction[start + (col >> colShift)];
    }
    writePulls(into, corrected, ...numbers);
    addScaled(into, load, 1);
  },
);

/** One V-cycle for `(drift model + membranes) x = load`. It coarsens in space only, and is exact along the days. */
export function dayMultigrid(
  shape: Shape,
  model: DriftModel,
  days: DayMembrane[],
  scratch: Float32Array = new Float32Array(model.white.length),
): Preconditioner {
  const size = sizeOf(shape);
  const solveCells = driftSolver(
    model,
    Float32Array.from(days, (day) => day.level + holdOf(shape, day)),
  );
  if (size === 1) return solveCells;

  const meanOf = (key: keyof DayMembrane) => mean(days.map((day) => day[key]));
  const coarse = halvingOf({ shape, betweenRows: meanOf('betweenRows'), betweenCols: meanOf('betweenCols') });
  const halving: Halving = [shape.rows, shape.cols, coarse.rowShift, coarse.colShift];
  const pullings = days.map((day): Pulling => [
    holdOf(shape, day) - 2 * (day.betweenRows + day.betweenCols),
    day.betweenRows,
    day.betweenCols,
  ]);
  const fineOf = (planes: Float32Array, day: number) => planeOf(planes, day, size);
  const coarseOf = (planes: Float32Array, day: number) => planeOf(planes, day, sizeOf(coarse.shape));

  const [white, chain, anchor] = [model.white, model.chain, model.anchor].map((fine) => {
    const sums = new Float32Array(days.length * sizeOf(coarse.shape));
    days.forEach((_, day) => restrictPlane(fineOf(fine, day), coarseOf(sums, day), ...halving));
    return sums;
  });
  const coarseDays = days.map(({ level, betweenRows, betweenCols }) => ({
    level: (level * size) / sizeOf(coarse.shape),
    betweenRows: betweenRows * coarse.aspect,
    betweenCols: betweenCols / coarse.aspect,
  }));
  const solveCoarse = dayMultigrid(coarse.shape, { white, chain, anchor }, coarseDays, scratch);
  const [coarseLoad, correction] = [white, chain];
  const secondLoad = scratch.subarray(0, days.length * size);

  return (load, x) => {
    solveCells(load, x);
    pullings.forEach((pulling, day) =>
      restrictPulls(fineOf(x, day), coarseOf(coarseLoad, day), ...halving, ...pulling),
    );
    solveCoarse(coarseLoad, correction);
    pullings.forEach((pulling, day) => {
      const planes = [fineOf(secondLoad, day), fineOf(load, day), fineOf(x, day), coarseOf(correction, day)] as const;
      loadAfterCorrection(...planes, ...halving, ...pulling);
    });
    solveCells(secondLoad, x);
  };
}
