import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { RAD_PER_DEG } from '../../src-shared/geo/ground-spacing';
import { fourier, inverseFourier } from '../../src-shared/numerics/fourier';
import { sizeOf, type Shape } from '../../src-shared/numerics/grid';
import { CYCLE_RAD, radPerMm } from '../../src-shared/numerics/phase';
import { seededRandom } from '../../src-shared/numerics/random';
import { indicesUpTo, mean } from '../../src-shared/numerics/statistics';
import { simulateInMemory } from '../../src-shared/simulation/in-memory';
import { withPhase } from '../support/altered-stacks';
import { conjugateOf, noise, writeStack } from '../support/write-stack';

export const WAVELENGTH_M = 0.242;
export const SLANT_RANGE_M = 850_000;
const INCIDENCE_DEG = 38;
const COHERENCE = 0.85;
/** NISAR's frequency B over its frequency A. */
const SIDE_RATIO = 1.044;
const SLICES = 12;

export interface Mixture {
  seed: number;
  shape: Shape;
  spacingM: number;
  dayCount: number;
  ionosphere?: boolean;
  motion?: boolean;
  heights?: boolean;
  /** Per day: a tilt along the rows, in mm per km, of the ionosphere or of the path itself. */
  tilts?: { of: 'ionosphere' | 'path'; mmPerKm: number[] };
}

/** The middles of the three places that move, as shares of the scene. */
export const PLACES = { steady: [0.25, 0.25], seasonal: [0.25, 0.75], step: [0.75, 0.6] };

/** A troposphere over stable ground, a month apart, with what else is asked for. All delays are in mm, a plane a day. */
export function mixedScene({ seed, shape, spacingM, dayCount, ...has }: Mixture) {
  const size = sizeOf(shape);
  const spacing = { rowM: spacingM, colM: spacingM };
  const random = seededRandom(seed);
  const weather = { varianceMm2: 200, correlationLengthM: (shape.cols * spacingM) / 4, turbulent: true };
  const { truthMm: troposphereMm, days } = simulateInMemory({
    ...{ seed, shape, spacing, days: dayCount, repeatDays: 30, scattererCount: 0, ...weather },
  });
  const fieldOf = (
    isOn: boolean | undefined,
    valueAt: (day: number, down: number, across: number, pixel: number) => number,
  ) =>
    troposphereMm.map((_, at) => {
      const pixel = at % size;
      return isOn
        ? valueAt(
            Math.floor(at / size),
            Math.floor(pixel / shape.cols) / shape.rows,
            (pixel % shape.cols) / shape.cols,
            pixel,
          )
        : 0;
    });

  const waves = days.map(() => indicesUpTo(3).map(() => [random.normal(), random.normal(), random.uniform()]));
  const ionosphereMm = fieldOf(has.ionosphere, (day, down, across) =>
    waves[day].reduce(
      (total, [a, b, shift]) => total + 35 * Math.sin(CYCLE_RAD * (0.6 * (a * down + b * across) + shift)),
      0,
    ),
  );
  const stepDay = Math.floor(dayCount / 2);
  const bowl = ([row, col]: number[], down: number, across: number) =>
    Math.exp(-((down - row) ** 2 + (across - col) ** 2) / 0.005);
  const motionMm = fieldOf(has.motion, (day, down, across) => {
    const years = (30 * day) / 365.25;
    const histories = [70 * years, 30 * Math.sin(CYCLE_RAD * years), 60 * Number(day >= stepDay)];
    return Object.values(PLACES).reduce((total, place, at) => total + histories[at] * bowl(place, down, across), 0);
  });
  const baselinesM = days.map(() => 500 * random.normal());
  const heightsM = noise(size, seed + 1).map((value) => 10 * value);
  const mmPerM2 = 1000 / (SLANT_RANGE_M * Math.sin(INCIDENCE_DEG * RAD_PER_DEG));
  const heightMm = fieldOf(has.heights, (day, _down, _across, pixel) => baselinesM[day] * heightsM[pixel] * mmPerM2);

  const tiltedMm = has.tilts?.of === 'path' ? heightMm : ionosphereMm;
  fieldOf(
    !!has.tilts,
    (day, _down, across) => (has.tilts!.mmPerKm[day] * (across - 0.5) * shape.cols * spacingM) / 1000,
  ).forEach((valueMm, at) => (tiltedMm[at] += valueMm));

  /** The phase at this share of the main band's frequency. */
  const phaseRad = (ratio: number, at: number) =>
    radPerMm(WAVELENGTH_M) * (ratio * (troposphereMm[at] + motionMm[at] + heightMm[at]) + ionosphereMm[at] / ratio);

  function groundOf(pixelCount: number, salt: number): Float32Array {
    const lasting = noise(2 * pixelCount, seed + salt);
    return noise(2 * pixelCount * dayCount, seed + salt + 1).map(
      (value, at) => Math.sqrt(COHERENCE) * lasting[at % lasting.length] + Math.sqrt(1 - COHERENCE) * value,
    );
  }

  /** A band whose pixels are `width` times as wide. */
  function bandImages(ratio: number, width: number): Float32Array {
    const own = { rows: shape.rows, cols: shape.cols / width };
    return withPhase({ shape: own, images: groundOf(sizeOf(own), 100 * width) }, (day, pixel) =>
      mean(indicesUpTo(width).map((across) => phaseRad(ratio, day * size + pixel * width + across))),
    ).images;
  }

  /** Images in which each slice of the range spectrum has passed the air at its own frequency, as a real echo has. */
  function dispersedImages(direction: number): Float32Array {
    const ground = groundOf(size, 100);
    const total = new Float32Array(ground.length);
    const ratioPerCycle = WAVELENGTH_M / (2 * spacingM * Math.sin(INCIDENCE_DEG * RAD_PER_DEG));
    for (const slice of indicesUpTo(SLICES)) {
      const cycles = 0.8 * ((slice + 0.5) / SLICES - 0.5);
      const images = ground.slice();
      for (let start = 0; start < images.length; start += 2 * shape.cols) {
        const line = images.subarray(start, start + 2 * shape.cols);
        fourier(line);
        for (let bin = 0; bin < shape.cols; bin++) {
          const own = bin / shape.cols - Math.round(bin / shape.cols);
          if (Math.floor((own / 0.8 + 0.5) * SLICES) !== slice) line.fill(0, 2 * bin, 2 * bin + 2);
        }
        inverseFourier(line);
      }
      // As the files hold it: a higher frequency of the samples is a higher one of the radar, and delay lowers the phase.
      const echo = withPhase(
        { shape, images },
        (day, pixel) => -phaseRad(1 + direction * cycles * ratioPerCycle, day * size + pixel),
      );
      echo.images.forEach((value, at) => (total[at] += value));
    }
    return conjugateOf(total);
  }

  async function writeBand(folder: string, images: Float32Array, ratio = 1, width = 1): Promise<string> {
    await mkdir(folder, { recursive: true });
    const settings = {
      wavelengthM: WAVELENGTH_M / ratio,
      spacing: { ...spacing, colM: width * spacingM },
      incidence: INCIDENCE_DEG,
    };
    await writeStack(folder, { shape: { ...shape, cols: shape.cols / width }, days, images, settings });
    return folder;
  }

  return {
    ...{ shape, spacing, days, troposphereMm, ionosphereMm, motionMm, heightsM, phaseRad, stepDay: days[stepDay] },
    writeMain: (folder: string) => writeBand(folder, bandImages(1, 1)),
    writeSide: (folder: string) => writeBand(folder, bandImages(SIDE_RATIO, 2), SIDE_RATIO, 2),
    /** A `direction` of -1 mirrors the spectrum. */
    writeDispersed: (folder: string, direction = 1) => writeBand(folder, dispersedImages(direction)),
    async writeBaselines(folder: string): Promise<string> {
      const path = join(folder, 'baselines.csv');
      await writeFile(
        path,
        ['day,bperp_m', ...days.map((day, at) => `${day},${baselinesM[at].toFixed(1)}`)].join('\n'),
      );
      return path;
    },
  };
}

export type MixedScene = ReturnType<typeof mixedScene>;
