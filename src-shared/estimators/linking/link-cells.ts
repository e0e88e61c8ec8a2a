import { throwIfCancelled } from '../../cancellation';
import { forEachCell, pixelsOf, sizeOf, type CellGrid, type Window } from '../../numerics/grid';
import { sharedBytes, sharedFloats } from '../../numerics/shared-arrays';
import { withSimd, type Simd } from '../../numerics/simd';
import { bandsOf, blocksOf, middleRows } from '../blocks';
import type { Engine, Stage } from '../estimator';
import { defineKernel } from '../kernel';
import type { PixelSource } from '../pixel-source';
import { CellLinker } from './cell-linker';
import { CellSamples } from './cell-samples';
import { linkWeight, standsOutOfNoise, type LinkEvidence } from './link-weight';

export interface LinkSettings {
  grid: CellGrid;
  dayCount: number;
  evenPixels: boolean;
  /** Read only this many rows from the middle of each cell. Default: all. */
  rowsUsed?: number;
  /** Pixels that share one sample of the noise. Default: 1. */
  pixelsPerLook?: number;
}

/** Each cell's phase history, up to a constant of its own. All arrays hold one plane per day. */
export interface LinkedCells {
  grid: CellGrid;
  /** Of each whole cell. */
  pixelsUsed: number;
  phaseRad: Float32Array;
  /** Inverse variances; 0 where the phase cannot be told from noise. */
  weights: Float32Array;
  hasData: Uint8Array;
  /** The summed power of the pixels that were read. */
  powers: Float32Array;
}

/** A cell of fewer pixels cannot be tested for coherence, and is taken as it is. */
export const FEWEST_TESTABLE_PIXELS = 12;
const UNTESTED_WEIGHT = 0.1;
/** A day with less than an even share of the history is weak, or noise if it follows no more pixels than chance does. */
const WEAK_DAY = { share: 0.6, noiseShare: 0.3, chancePixels: 5 };

/** `share` is 1 for a day like the others. A weak one is judged by its own coherence with them. */
function dayWeight(share: number, cellWeight: number, { explained, pixelCount }: LinkEvidence): number {
  if (share > WEAK_DAY.share) return share * cellWeight;
  const following = share * explained;
  if (share < WEAK_DAY.noiseShare && following < WEAK_DAY.chancePixels) return 0;
  return Math.min(share * cellWeight, (2 * following) / (1 - following / pixelCount));
}

function record(linker: CellLinker, linked: LinkedCells, cell: number, pixelsPerLook: number): void {
  const { history, dayPowers } = linker;
  const [pixelCount, explained] = [linker.pixelCount / pixelsPerLook, linker.explained / pixelsPerLook];
  const evidence = { dayCount: dayPowers.reduce((count, power) => count + Math.sign(power), 0), pixelCount, explained };
  let weight = 0;
  if (evidence.dayCount > 1) {
    if (sizeOf(linked.grid.cell) < FEWEST_TESTABLE_PIXELS) weight = Math.max(UNTESTED_WEIGHT, linkWeight(evidence));
    else if (standsOutOfNoise(evidence)) weight = linkWeight(evidence);
  }
  for (let day = 0, at = cell; day < linker.dayCount; day++, at += sizeOf(linked.grid)) {
    const share = evidence.dayCount * (history.re[day] ** 2 + history.im[day] ** 2);
    linked.phaseRad[at] = Math.atan2(history.im[day], history.re[day]);
    linked.weights[at] = weight && dayWeight(share, weight, evidence);
    linked.hasData[at] = Math.sign(dayPowers[day]);
    linked.powers[at] = dayPowers[day];
  }
}

interface LinkTask {
  settings: LinkSettings;
  linked: LinkedCells;
  cells: Window;
}

async function linkBlock({ settings, linked, cells }: LinkTask, pixels: PixelSource, simd?: Simd): Promise<void> {
  const { grid, dayCount, evenPixels, rowsUsed = Infinity, pixelsPerLook = 1 } = settings;
  const linker = new CellLinker(new CellSamples(dayCount, simd), evenPixels);
  for (let row = cells.row; row < cells.row + cells.rows; row++) {
    throwIfCancelled();
    const line = { ...cells, row, rows: 1 };
    const used = middleRows(pixelsOf(grid, line), rowsUsed);
    const bands = line.cols > 1 ? [used] : bandsOf(used, dayCount);
    for (const band of bands) {
      await linker.cell.read(pixels, band, band.rows * grid.cell.cols);
      forEachCell(grid, line, (cell, { col, cols }) => {
        if (band === bands[0]) linker.reset();
        linker.add({ row: band.row, rows: band.rows, col, cols });
        record(linker, linked, cell, pixelsPerLook);
      });
    }
  }
}

const linkKernel = defineKernel('link-cells', (task: LinkTask, pixels) =>
  withSimd((simd) => linkBlock(task, pixels, simd)),
);

/** One pass over the pixels, kept for later runs. */
export function linkCells(engine: Engine, settings: LinkSettings, stage: Stage): Promise<LinkedCells> {
  return engine.cached({ step: linkKernel.name, ...settings }, async () => {
    const { grid, dayCount, rowsUsed = Infinity } = settings;
    const length = dayCount * sizeOf(grid);
    const linked = {
      grid,
      pixelsUsed: Math.min(rowsUsed, grid.cell.rows) * grid.cell.cols,
      phaseRad: sharedFloats(length),
      weights: sharedFloats(length),
      hasData: sharedBytes(length),
      powers: sharedFloats(length),
    };
    const inputs = blocksOf(grid, dayCount, engine.chunk).map((cells) => ({ settings, linked, cells }));
    const fills = [linked.phaseRad, linked.weights, linked.hasData, linked.powers];
    await engine.map(linkKernel, inputs, { ...stage, fills });
    return linked;
  });
}

/** Of the cells with data, the share that has a phase: on one day, or on all. */
export function coherentShare({ grid, weights, hasData }: LinkedCells, day?: number): number {
  const [first, end] = day === undefined ? [0, weights.length] : [day * sizeOf(grid), (day + 1) * sizeOf(grid)];
  let coherent = 0;
  let covered = 0;
  for (let at = first; at < end; at++) {
    covered += hasData[at];
    if (weights[at] > 0) coherent++;
  }
  return coherent / (covered || 1);
}
