import { cellIndexOf, ONE_PIXEL, pixelsOf, sizeOf, tilesOf, type CellGrid, type Pixel } from '../../numerics/grid';
import { cosinesOf, sinesOf, wrap } from '../../numerics/phase';
import type { Engine, Stage } from '../estimator';
import { defineKernel } from '../kernel';
import type { PairPixels, PixelSource } from '../pixel-source';
import { boxMeans } from '../../numerics/box-sums';
import { coherenceByte, eachPair, planesOf, type OnePair, type PairCells, type PairPlanes } from './pair-cells';

const PIXELS_AT_ONCE = 2 ** 20;
const LAST_COMPONENT = 254;
/** A coherence of 0 beside a phase is a gap in the coherence file, or ground that says next to nothing. */
const LEAST_COHERENCE = 0.004;
/** The phases in a cell agree if their mean phasor is this long. Otherwise they are steep, or noise. */
const AGREEING = 0.5;
/** What a pick is trusted to have in a product without coherence. */
const PICK_COHERENCE = 0.9;
const PHASE_COHERENCE_RADIUS = 2;

const componentByte = (component: number) => 1 + Math.min(LAST_COMPONENT, component > 0 ? Math.round(component) : 0);

function copyPixels({ phaseRad, coherence, components }: PairPixels, into: PairPlanes, firstCell: number): void {
  for (let pixel = 0, cell = firstCell; pixel < phaseRad.length; pixel++, cell++) {
    if (!Number.isFinite(phaseRad[pixel])) continue;
    into.phaseRad[cell] = phaseRad[pixel];
    into.coherence[cell] = coherenceByte(coherence ? coherence[pixel] || 0 : 1);
    if (components) into.components[cell] = componentByte(components[pixel]);
  }
}

/** A mean of phasors, so that neither noise nor a step of a cycle within a cell pulls it aside. */
function averagePixels(from: PairPixels, grid: CellGrid, isWrapped: boolean, into: PairPlanes, firstCell: number) {
  const { phaseRad, coherence, components } = from;
  const { cell: shape, image } = grid;
  const rows = phaseRad.length / image.cols;
  const [cosines, sines] = [cosinesOf(phaseRad), sinesOf(phaseRad)];
  for (let top = 0, cell = firstCell; top < rows; top += shape.rows) {
    const bottom = Math.min(rows, top + shape.rows);
    for (let left = 0; left < image.cols; left += shape.cols, cell++) {
      const width = Math.min(shape.cols, image.cols - left);
      let re = 0;
      let im = 0;
      let totalRad = 0;
      let total = 0;
      let count = 0;
      let best = 0;
      let bestPixel = 0;
      for (let start = top * image.cols + left; start < bottom * image.cols; start += image.cols) {
        for (let pixel = start; pixel < start + width; pixel++) {
          const ownRad = phaseRad[pixel];
          if (!Number.isFinite(ownRad)) continue;
          const length = coherence ? coherence[pixel] || LEAST_COHERENCE : 1;
          re += length * cosines[pixel];
          im += length * sines[pixel];
          totalRad += length * ownRad;
          total += length;
          count++;
          if (!components || length <= best) continue;
          best = length;
          bestPixel = pixel;
        }
      }
      if (count === 0) continue;
      const meanRad = totalRad / total;
      const angleRad = Math.atan2(im, re);
      const length = Math.sqrt(re * re + im * im);
      const stepRad = length > AGREEING * total ? wrap(angleRad - meanRad) : 0;
      into.phaseRad[cell] = isWrapped ? angleRad : meanRad + stepRad;
      into.coherence[cell] = coherenceByte(length / Math.sqrt(count * width * (bottom - top)));
      if (components) into.components[cell] = componentByte(components[bestPixel]);
    }
  }
}

/** For a product without coherence: how alike the steps between neighbours are, whatever the fringes' rate. */
function coherenceFromPhase({ phaseRad, coherence }: PairPlanes, grid: CellGrid): void {
  const likeness = [1, grid.cols].map((step) => {
    const stepsRad = phaseRad.map((ownRad, cell) => {
      const isStep = coherence[cell] && coherence[cell + step] && (step > 1 || (cell + 1) % grid.cols > 0);
      return isStep ? phaseRad[cell + step] - ownRad : NaN;
    });
    const [re, im] = [cosinesOf, sinesOf].map((partsOf) => boxMeans(partsOf(stepsRad), grid, PHASE_COHERENCE_RADIUS));
    return re.map((value, cell) => Math.sqrt(value * value + im[cell] * im[cell]));
  });
  for (let cell = 0; cell < coherence.length; cell++) {
    const [across, down] = [likeness[0][cell], likeness[1][cell]];
    if (coherence[cell]) coherence[cell] = coherenceByte(Math.sqrt((across + down) / 2 || across || down || 1));
  }
}

/** A pick speaks for its cell wherever it is more coherent than the cell's pixels together. */
async function addPicks({ cells, pair, picks }: OnePair & { picks: Pixel[] }, pixels: PixelSource): Promise<void> {
  const planes = planesOf(cells, pair);
  for (const { row, col } of picks) {
    const { phaseRad, coherence } = await pixels.readPair(pair, { row, col, ...ONE_PIXEL });
    const [cell, own] = [cellIndexOf(cells.grid, { row, col }), coherenceByte(coherence?.[0] ?? PICK_COHERENCE)];
    if (!Number.isFinite(phaseRad[0]) || own <= planes.coherence[cell]) continue;
    planes.phaseRad[cell] = phaseRad[0];
    planes.coherence[cell] = own;
  }
}

const readKernel = defineKernel('read-pair', async (input: OnePair & { picks: Pixel[] }, pixels) => {
  const { grid, pairs } = input.cells;
  const planes = planesOf(input.cells, input.pair);
  const rows = Math.ceil(PIXELS_AT_ONCE / (sizeOf(grid.cell) * grid.cols));
  let hasCoherence = false;
  for (const band of tilesOf(grid, { rows, cols: grid.cols })) {
    const read = await pixels.readPair(input.pair, pixelsOf(grid, band));
    hasCoherence = read.coherence !== undefined;
    if (sizeOf(grid.cell) === 1) copyPixels(read, planes, band.row * grid.cols);
    else averagePixels(read, grid, pairs[input.pair].isWrapped, planes, band.row * grid.cols);
  }
  if (!hasCoherence) coherenceFromPhase(planes, grid);
  if (!hasCoherence || sizeOf(grid.cell) > 1) await addPicks(input, pixels);
  return hasCoherence;
});

/** Fills the cells' phase, coherence and components. Says of each pair whether it came with coherence. */
export function readPairs(engine: Engine, cells: PairCells, picks: Pixel[], stage: Stage): Promise<boolean[]> {
  const fills = [cells.phaseRad, cells.coherence, cells.components];
  const inOrder = picks.map(({ row, col }) => ({ row, col })).sort((a, b) => a.row - b.row);
  return engine.map(readKernel, eachPair(cells, { picks: inOrder }), { ...stage, fills, endsPart: true });
}
