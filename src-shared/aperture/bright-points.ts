import { fourier } from '../numerics/fourier';
import { cellGrid, forEachCell, wholeWindow, type CellGrid, type Pixel, type Window } from '../numerics/grid';
import { CYCLE_RAD, wrap } from '../numerics/phase';
import { inner } from '../numerics/orthonormal';
import { indexOfLargest, indicesUpTo, mean, median, modulo, sum } from '../numerics/statistics';
import { fineWindowOf, type Aperture } from './aperture';
import { centreBinOf } from './bands';
import { krigeWhatIsShared } from './shared-fields';

/** Pixels of a sub-aperture that give at most one point. */
const PATCH = { rows: 4, cols: 8 };
/** Over the mean power around it: what speckle reaches in one pixel of ten million, and what each band needs. */
const LEAST_PEAK = { whole: 16, perBand: 3 };
/** Rows of a sub-aperture on each side of a point that tell its bands apart. */
const REACH_ROWS = 3;
/** A point's place is searched in steps of this fraction of a focused pixel. */
const PLACE_STEPS = 16;
/** Of a phase: no point is trusted further. */
const LEAST_NOISE_RAD2 = 1e-4;
/** A point whose amplitude varies more than this, as a relative variance, has no phase to go by. */
const MOST_SCATTER = 0.1;

/** A point target, at a fractional row of the sub-apertures. */
export interface BrightPoint extends Pixel {
  /** Its power over that of the ground around it. */
  contrast: number;
  /** Pairs `re, im`: its echo in each band. */
  echoes: Float64Array;
}

function echoesAt(aperture: Aperture, scene: Float32Array, window: Window, row: number, col: number): Float64Array {
  const { bandCount } = aperture;
  const reach = Math.min(REACH_ROWS * bandCount, (window.rows * bandCount) >> 1);
  const echoes = new Float64Array(2 * bandCount);
  for (let lag = 1 - reach; lag < reach; lag++) {
    const at = 2 * (modulo(row + lag, window.rows * bandCount) * window.cols + col);
    const angleRad = (Math.PI * lag) / bandCount;
    const weight = (Math.sin(angleRad) / angleRad || 1) * Math.cos((0.5 * Math.PI * lag) / reach);
    for (let band = 0; band < bandCount; band++) {
      const turnRad = (-2 * angleRad * centreBinOf(band, aperture.shape.rows, bandCount)) / aperture.shape.rows;
      const [cos, sin] = [weight * Math.cos(turnRad), weight * Math.sin(turnRad)];
      echoes[2 * band] += scene[at] * cos - scene[at + 1] * sin;
      echoes[2 * band + 1] += scene[at] * sin + scene[at + 1] * cos;
    }
  }
  return echoes;
}

/** The points in a tile's `core`, from the sum of its days' joined images. */
export function findBrightPoints(aperture: Aperture, scene: Float32Array, window: Window, core: Window): BrightPoint[] {
  const { bandCount } = aperture;
  const fineRows = window.rows * bandCount;
  const powerAt = (row: number, col: number) => {
    const at = 2 * (modulo(row, fineRows) * window.cols + col);
    return scene[at] ** 2 + scene[at + 1] ** 2;
  };
  const points: BrightPoint[] = [];
  const patches = cellGrid(core, PATCH);
  forEachCell(patches, wholeWindow(patches), (_, patch) => {
    const fine = fineWindowOf(aperture, {
      ...patch,
      row: core.row - window.row + patch.row,
      col: core.col - window.col + patch.col,
    });
    const powers: number[] = [];
    for (let row = fine.row; row < fine.row + fine.rows; row++) {
      for (let col = fine.col; col < fine.col + fine.cols; col++) powers.push(powerAt(row, col));
    }
    const brightest = indexOfLargest(powers);
    const [row, col] = [fine.row + Math.floor(brightest / fine.cols), fine.col + (brightest % fine.cols)];
    const peak = powers[brightest];
    const contrast = (peak * Math.LN2) / median(powers.filter((power) => power > 0));
    if (!(contrast > Math.max(LEAST_PEAK.whole, LEAST_PEAK.perBand * bandCount))) return;
    // Otherwise it is a side lobe, or shares its bands with a brighter point.
    for (let lag = -2 * bandCount; lag <= 2 * bandCount; lag++) if (powerAt(row + lag, col) > peak) return;
    const echoes = echoesAt(aperture, scene, window, row, col);
    points.push({ row: window.row + row / bandCount, col: window.col + col, contrast, echoes });
  });
  return points;
}

/** Clutter shakes a point's amplitude from band to band as much as its phase, and so does a second point nearby. */
function scatterOf({ echoes }: BrightPoint, bands: number[]): number {
  const amplitudes = bands.map((band) => Math.hypot(echoes[2 * band], echoes[2 * band + 1]));
  const typical = mean(amplitudes);
  return sum(amplitudes.map((amplitude) => (amplitude / typical - 1) ** 2)) / (bands.length - 1);
}

export const isSteady = (point: BrightPoint, bands: number[]): boolean => scatterOf(point, bands) < MOST_SCATTER;

/** A point's phase in each of `bands`, without its own phase and the slope that its place gives it. */
function historyOf({ echoes }: BrightPoint, bands: number[], bandCount: number) {
  const response = new Float64Array(2 * PLACE_STEPS * bandCount);
  for (const band of bands) response.set(echoes.subarray(2 * band, 2 * band + 2), 2 * band);
  fourier(response);
  const bin = indexOfLargest(
    indicesUpTo(PLACE_STEPS * bandCount).map((at) => Math.hypot(response[2 * at], response[2 * at + 1])),
  );
  const ownRad = Math.atan2(response[2 * bin + 1], response[2 * bin]);
  return bands.map((band) => {
    const leftRad =
      Math.atan2(echoes[2 * band + 1], echoes[2 * band]) -
      ownRad -
      (CYCLE_RAD * bin * band) / (PLACE_STEPS * bandCount);
    return wrap(leftRad);
  });
}

/** Orthonormal histories over `bands`, from slow to quick, with no level and no slope, which no point can show. */
function modesOver(bands: number[]): number[][] {
  const span = bands[bands.length - 1] - bands[0] + 1;
  const modes: number[][] = [];
  for (const order of indicesUpTo(bands.length)) {
    let mode = bands.map((band) => (order === 1 ? band : Math.cos((Math.PI * order * (band - bands[0] + 0.5)) / span)));
    for (const earlier of modes) {
      const overlap = inner(mode, earlier);
      mode = mode.map((value, at) => value - overlap * earlier[at]);
    }
    const norm = Math.hypot(...mode);
    if (norm > 1e-6) modes.push(mode.map((value) => value / norm));
  }
  return modes.slice(2);
}

/** Each band's unseen phase on `onto`, as far as the points show it. `bands` are those that have images. */
export function phasesFromPoints(aperture: Aperture, points: BrightPoint[], bands: number[], onto: CellGrid) {
  const modes = modesOver(bands);
  const histories = points.map((point) => {
    const noiseVariance = Math.max(LEAST_NOISE_RAD2, scatterOf(point, bands), bands.length / (2 * point.contrast));
    return { row: point.row, col: point.col, phasesRad: historyOf(point, bands, aperture.bandCount), noiseVariance };
  });
  // The mean screen wanders from band to band, so its modes weaken with their order.
  const fields = modes.map((mode, index) => ({
    strength: 1 / Math.sin((0.5 * Math.PI * (index + 2)) / bands.length) ** 2,
    points: histories.map(({ phasesRad, ...point }) => ({ ...point, value: inner(phasesRad, mode) })),
  }));
  const amounts = krigeWhatIsShared(fields, onto, aperture.spacing, aperture.covariance);
  return (
    amounts &&
    indicesUpTo(aperture.bandCount).map((band) => {
      const at = bands.indexOf(band);
      return amounts[0].map((_, cell) =>
        at < 0 ? 0 : sum(modes.map((mode, index) => mode[at] * amounts[index][cell])),
      );
    })
  );
}
