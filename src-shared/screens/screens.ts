import { throwIfCancelled } from '../cancellation';
import { ONE_PIXEL, sizeOf, type Pixel, type Shape, type Window } from '../numerics/grid';
import { resample, valueAt, type CellField } from '../numerics/resample';
import { itemTwin } from '../numerics/twins';
import type { LayerName } from '../model/layers';
import { referencedCells, type Referencing } from './referenced-cells';
import { referencedLayers } from './referenced-layers';
import type { StoredScreens } from './stored-screens';
import { planeRad } from './planes';
import { underWeather } from './weather/under-weather';

export type ScreenLayer = 'aps' | 'sigma' | LayerName;

/** One sub-aperture's maps under one reference. */
export interface Screens {
  days: string[];
  reference: string;
  has(layer: ScreenLayer): boolean;
  /** Samples the centre of each group of `looks` pixels in a window of the stack. NaN is no data. */
  draw(layer: ScreenLayer, dayIndex: number, window: Window, looks?: Shape, into?: Float32Array): Float32Array;
}

/** Cells kept for drawing again, over all layers and days: 64 MB. */
const KEPT_CELLS = 2 ** 24;

const blankWhereZero = itemTwin('blankWhereZero', ['changes', 'reads'], (values: Float32Array, has: Float32Array) => {
  for (let at = 0; at < values.length; at++) if (has[at] === 0) values[at] = NaN;
});

function blankOutside(values: Float32Array, window: Window, looks: Shape, image: Shape): void {
  const cols = Math.ceil(window.cols / looks.cols);
  const misses = (first: number, length: number, limit: number) => first + length <= 0 || first >= limit;
  for (let start = 0, row = window.row; start < values.length; start += cols, row += looks.rows) {
    if (misses(row, looks.rows, image.rows)) values.fill(NaN, start, start + cols);
  }
  for (let col = 0; col < cols; col++) {
    if (!misses(window.col + col * looks.cols, looks.cols, image.cols)) continue;
    for (let at = col; at < values.length; at += cols) values[at] = NaN;
  }
}

/** Within a cell of the reference point, errors are shared with it, and cancel. */
function pinAt(sigmas: Float32Array, window: Window, looks: Shape, point: Pixel, cell: Shape): void {
  const cols = Math.ceil(window.cols / looks.cols);
  const cellsAway = (index: number, first: number, step: number, place: number, side: number) =>
    (first + (index + 0.5) * step - 0.5 - place) / side;
  for (let row = 0; row * cols < sigmas.length; row++) {
    const down = cellsAway(row, window.row, looks.rows, point.row, cell.rows);
    for (let col = 0; Math.abs(down) < 1 && col < cols; col++) {
      const away = Math.hypot(down, cellsAway(col, window.col, looks.cols, point.col, cell.cols));
      sigmas[row * cols + col] *= Math.sqrt(Math.min(1, away));
    }
  }
}

export function screensOf(stored: StoredScreens, referencing: Referencing): Screens {
  const { reference, referencePoint } = referencing;
  if (reference === 'weather')
    return underWeather(stored, screensOf(stored, { reference: 'mean', referencePoint }), referencePoint);
  const { grid, surface, region, heightDelay, planes, coherence, uncertainCycles, motionMmPerYear } = stored;
  const cells = referencedCells(stored, referencing);
  const field = (values: ArrayLike<number>): CellField => ({ grid, surface, values });

  /** A part of the screens, held at zero where they are. */
  function part(values: Float32Array): CellField {
    const atPoint = cells.point ? valueAt(field(values), cells.point) : 0;
    return field(values.map((value) => value - atPoint));
  }

  const slope = (perDay: number[], day: number) => cells.referenced(perDay, day) * cells.mmPerRad;
  const fields: Partial<Record<ScreenLayer, (day: number) => CellField>> = {
    ...referencedLayers(stored, referencing.reference, cells.point),
    aps: (day) => field(cells.delayMm(day)),
    sigma: stored.varianceRad2 && ((day) => ({ grid, surface: 'linear', values: cells.sigmaMm(day) })),
    coherence: coherence && (() => ({ ...coherence, surface: 'flat' })),
    uncertainCycles: uncertainCycles && (() => ({ grid, surface: 'flat', values: uncertainCycles })),
    motion: motionMmPerYear && (() => part(motionMmPerYear)),
    heightDelay:
      heightDelay &&
      ((day) => {
        const mmPerM = slope(heightDelay.radPerM, day);
        return part(heightDelay.heightsM.map((heightM) => heightM * mmPerM));
      }),
    plane:
      planes &&
      ((day) => {
        const along = (key: 'radPerRow' | 'radPerCol') =>
          slope(
            planes.map((plane) => plane[key]),
            day,
          );
        return part(planeRad({ radPerRow: along('radPerRow'), radPerCol: along('radPerCol') }, grid));
      }),
  };

  const kept = new Map<string, { field: CellField; covered?: Uint8Array }>();
  function prepared(layer: ScreenLayer, day: number) {
    const key = `${layer} ${day}`;
    const makeField = fields[layer];
    if (!makeField) throw new Error(`These screens have no layer ${layer}.`);
    if (!kept.has(key) && kept.size * sizeOf(grid) > KEPT_CELLS) kept.clear();
    let entry = kept.get(key);
    if (!entry) {
      const covered = cells.covered(day);
      kept.set(key, (entry = { field: makeField(day), covered: covered?.includes(0) ? covered : undefined }));
    }
    return entry;
  }

  return {
    days: stored.days,
    reference: referencing.reference,
    has: (layer) => fields[layer] !== undefined,
    draw(layer, dayIndex, stackWindow, looks = ONE_PIXEL, into) {
      throwIfCancelled();
      const window = { ...stackWindow, row: stackWindow.row - region.row, col: stackWindow.col - region.col };
      const { field, covered } = prepared(layer, dayIndex);
      const values = resample(field, window, looks, into);
      if (layer === 'sigma' && cells.point) pinAt(values, window, looks, cells.point, grid.cell);
      if (covered) blankWhereZero(values, resample({ grid, surface: 'flat', values: covered }, window, looks));
      blankOutside(values, window, looks, region);
      return values;
    },
  };
}
