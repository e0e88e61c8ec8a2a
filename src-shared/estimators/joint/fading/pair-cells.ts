import { throwIfCancelled } from '../../../cancellation';
import { forEachCell, pixelsOf, sizeOf, type CellGrid, type Window } from '../../../numerics/grid';
import { sharedBytes, sharedFloats } from '../../../numerics/shared-arrays';
import { withSimd } from '../../../numerics/simd';
import { blocksOf, middleRows } from '../../blocks';
import type { Engine, Stage } from '../../estimator';
import { defineKernel } from '../../kernel';
import { CellSamples } from '../../linking/cell-samples';
import type { DayPair } from './choose-pairs';

export interface PairSettings {
  grid: CellGrid;
  dayCount: number;
  pairs: DayPair[];
  /** Read only this many rows from the middle of each cell. */
  rowsUsed: number;
}

/** Small interferograms of a few pairs of days. */
export interface PairedCells extends PairSettings {
  /** Per pair, a plane of `re` and one of `im` of the coherence of first x conj(second), as signed bytes of which `FULL` is 1. */
  coherences: Uint8Array;
  /** Per day: the pixels with data that were read, and their summed power. */
  counts: Float32Array;
  powers: Float32Array;
}

export const FULL = 127;

export const signedOf = ({ buffer, byteOffset, length }: Uint8Array) => new Int8Array(buffer, byteOffset, length);

/** Half of a byte's range, which lets a truncation round. Math.round takes several times as long. */
const HALF_RANGE = 128;

function record(even: CellSamples, paired: PairedCells, coherences: Int8Array, cell: number): void {
  const { counts, powers } = even;
  const products = even.pairProducts();
  const size = sizeOf(paired.grid);
  for (let part = 0, at = cell; part < products.length; part++, at += size) {
    coherences[at] = ((FULL * products[part] + HALF_RANGE + 0.5) | 0) - HALF_RANGE;
  }
  for (let day = 0; day < paired.dayCount; day++) {
    paired.counts[day * size + cell] = counts[day];
    paired.powers[day * size + cell] = powers[day];
  }
}

const pairKernel = defineKernel('pair-cells', ({ paired, cells }: { paired: PairedCells; cells: Window }, pixels) =>
  withSimd(async (simd) => {
    const { grid, dayCount, pairs, rowsUsed } = paired;
    const even = new CellSamples(
      dayCount,
      simd,
      pairs.flatMap(({ first, second }) => [first, second]),
    );
    const coherences = signedOf(paired.coherences);
    for (let row = cells.row; row < cells.row + cells.rows; row++) {
      throwIfCancelled();
      const line = { ...cells, row, rows: 1 };
      const used = middleRows(pixelsOf(grid, line), rowsUsed);
      await even.read(pixels, used, used.rows * grid.cell.cols);
      forEachCell(grid, line, (cell, { col, cols }) => {
        even.takeEvenly({ row: used.row, rows: used.rows, col, cols });
        record(even, paired, coherences, cell);
      });
    }
  }),
);

/** One pass over the pixels or a sample of them, kept for later runs. */
export function pairCells(engine: Engine, settings: PairSettings, stage: Stage): Promise<PairedCells> {
  return engine.cached({ step: pairKernel.name, ...settings }, async () => {
    const { grid, dayCount, pairs } = settings;
    const arrays = {
      coherences: sharedBytes(2 * pairs.length * sizeOf(grid)),
      counts: sharedFloats(dayCount * sizeOf(grid)),
      powers: sharedFloats(dayCount * sizeOf(grid)),
    };
    const paired = { ...settings, ...arrays };
    const inputs = blocksOf(grid, dayCount, engine.chunk).map((cells) => ({ paired, cells }));
    await engine.map(pairKernel, inputs, { ...stage, fills: Object.values(arrays) });
    return paired;
  });
}
