import { growCell, sizeOf, tilesOf, type Shape, type Spacing, type Window } from '../../../numerics/grid';
import { withSimd } from '../../../numerics/simd';
import { indicesUpTo } from '../../../numerics/statistics';
import { defineKernel } from '../../kernel';
import { CellSamples } from '../../linking/cell-samples';
import { forSampledWindows } from './sample-windows';

/** The one days x days matrix of a run. It describes the scene as a whole, from a sample of a fixed size. */
export interface DayCoherence {
  dayCount: number;
  /** The mean squared coherence of every two days, row by row. Noise makes some negative. */
  squares: Float32Array;
  /** Their standard error, where the days are incoherent. */
  error: number;
  /** The ground is good, and the screens change so quickly that cells had better be small. */
  isRough: boolean;
}

/** The squared coherence within half a cell, and the mean cosine of the step between its halves. */
const ROUGH = { leastSquare: 0.15, evenness: 0.75 };
const LOOKS_PER_CELL = 64;
const WINDOWS = { cellsAcross: 3, count: 36 };

function halvesOf(cell: Window): Window[] {
  const half =
    cell.cols >= cell.rows ? { ...cell, cols: (cell.cols + 1) >> 1 } : { ...cell, rows: (cell.rows + 1) >> 1 };
  return tilesOf(cell, half).map((part) => ({ ...part, row: cell.row + part.row, col: cell.col + part.col }));
}

/** Multiplies the coherence in one half of a cell by that in the other, so that noise adds nothing on average. */
export const dayCoherenceKernel = defineKernel(
  'survey-coherence',
  (input: { image: Shape; spacing: Spacing; dayCount: number; pixelsPerLook: number }, pixels) =>
    withSimd(async (simd): Promise<DayCoherence> => {
      const { image, spacing, dayCount, pixelsPerLook } = input;
      const { cell } = growCell(image, spacing, (grid) => sizeOf(grid.cell) >= LOOKS_PER_CELL * pixelsPerLook);
      const even = new CellSamples(dayCount, simd);
      const [firstHalf, firstCounts] = [new Float32Array(2 * dayCount * (dayCount + 1)), new Float32Array(dayCount)];
      const [squares, weights] = [0, 1].map(() => new Float32Array(dayCount * dayCount));

      const steps = { within: 0, between: 0, weight: 0 };

      function addCell(products: Float32Array): void {
        const shares = even.counts.map((count, day) => Math.sqrt(count * firstCounts[day]) / pixelsPerLook);
        for (let day = 1; day < dayCount; day++) {
          const step = 2 * (day * (dayCount + 1) + day - 1);
          const looks = Math.min(shares[day], shares[day - 1]);
          if (looks > 1) {
            steps.within += looks * (products[step] ** 2 + products[step + 1] ** 2) - 1;
            steps.between +=
              (looks - 1) * (products[step] * firstHalf[step] + products[step + 1] * firstHalf[step + 1]);
            steps.weight += looks - 1;
          }
          for (let other = 0, at = 2 * day * (dayCount + 1); other < day; other++, at += 2) {
            const weight = shares[day] * shares[other];
            squares[day * dayCount + other] +=
              weight * (products[at] * firstHalf[at] + products[at + 1] * firstHalf[at + 1]);
            weights[day * dayCount + other] += weight;
          }
        }
      }

      const window = { rows: WINDOWS.cellsAcross * cell.rows, cols: WINDOWS.cellsAcross * cell.cols };
      await forSampledWindows(pixels, { image, window, count: WINDOWS.count }, (images, { rows, cols }) => {
        even.roomFor({ row: 0, col: 0, rows, cols }, sizeOf(cell)).set(images);
        for (const whole of tilesOf({ rows, cols }, cell)) {
          halvesOf(whole).forEach((half, index) => {
            even.takeEvenly(half);
            if (index > 0) return addCell(even.products());
            firstHalf.set(even.products());
            firstCounts.set(even.counts);
          });
        }
      });

      for (let day = 0; day < dayCount; day++) {
        for (let other = 0, at = day * dayCount; other < day; other++, at++) {
          squares[other * dayCount + day] = squares[at] /= weights[at] || 1;
        }
        squares[day * dayCount + day] = 1;
      }
      return {
        dayCount,
        squares,
        isRough: steps.within > ROUGH.leastSquare * steps.weight && steps.between < ROUGH.evenness * steps.within,
        error: 1 / Math.sqrt(2 * weights.reduce((most, weight) => Math.max(most, weight), 1)),
      };
    }),
);

/** 0 where it cannot be told from noise. */
export function coherenceOf({ dayCount, squares, error }: DayCoherence, day: number, other: number): number {
  return Math.sqrt(Math.min(1, Math.max(0, squares[day * dayCount + other] - error)));
}

/**
 * Fading counts if what is lost over the stack passes these shares, over the days: of the coherence itself, or of the
 * power that does not last. Over a few days a little fading costs next to nothing.
 */
const NOTABLE_LOSS = { ofCoherence: 1, ofRest: 2 };
const SURE_SIGMAS = 4;

/**
 * Whether neighbouring days are more alike than distant ones. Two steps in time are set against the two long pairs of
 * the same four days, so that the days' own qualities cancel.
 */
export function fades({ dayCount, squares, error }: DayCoherence): boolean {
  const of = (day: number, other: number) => squares[day * dayCount + other];
  let [steps, spans, count] = [0, 0, 0];
  for (let early = 0; early < dayCount; early++) {
    for (let late = early + 2; late + 1 < dayCount; late++, count++) {
      steps += of(early, early + 1) * of(late, late + 1);
      spans += of(early, late) * of(early + 1, late + 1);
    }
  }
  const [near, far] = [steps, spans].map((total) => Math.max(0, total / count) ** 0.25);
  const notable = Math.min(NOTABLE_LOSS.ofCoherence * near, NOTABLE_LOSS.ofRest * (1 - far)) / dayCount;
  return near - far > notable && near ** 2 - far ** 2 > SURE_SIGMAS * error;
}

const QUALITY_ROUNDS = 20;

/** Each day's factor in its coherence with the others, 1 for the best. How that falls with the lag is left free. */
export function dayQualitiesOf(survey: DayCoherence): number[] {
  const days = indicesUpTo(survey.dayCount);
  const coherences = days.map((day) => days.map((other) => (day === other ? 0 : coherenceOf(survey, day, other))));
  let qualities = coherences.map((row) => Math.sqrt(Math.max(...row)));
  const isFading = fades(survey);
  for (let round = 0; round < QUALITY_ROUNDS; round++) {
    const [found, expected] = [days.map(() => 0), days.map(() => 0)];
    const lagOf = (day: number, other: number) => (isFading ? Math.abs(day - other) : 1);
    for (const day of days) {
      for (let other = 0; other < day; other++) {
        found[lagOf(day, other)] += qualities[day] * qualities[other] * coherences[day][other];
        expected[lagOf(day, other)] += (qualities[day] * qualities[other]) ** 2;
      }
    }
    const before = qualities;
    qualities = days.map((day) => {
      let [own, usual] = [0, 0];
      for (const other of days) {
        const perQuality =
          other === day ? 0 : (before[other] * found[lagOf(day, other)]) / (expected[lagOf(day, other)] || 1);
        own += perQuality * coherences[day][other];
        usual += perQuality ** 2;
      }
      return (before[day] + own / (usual || 1)) / 2;
    });
  }
  const best = Math.max(...qualities) || 1;
  return qualities.map((quality) => quality / best);
}
