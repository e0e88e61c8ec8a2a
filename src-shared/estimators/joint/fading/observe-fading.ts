import { throwIfCancelled } from '../../../cancellation';
import { forEachCell, pixelsOf, sizeOf, type CellGrid, type Window } from '../../../numerics/grid';
import { sharedBytes, sharedFloats } from '../../../numerics/shared-arrays';
import { sum } from '../../../numerics/statistics';
import { blocksOf, middleRows } from '../../blocks';
import type { Engine, Problem, Stage } from '../../estimator';
import { defineKernel } from '../../kernel';
import { patchesOf, type Guide } from '../observe-cells';
import { withStrip } from '../simd-strip';
import type { FadingCells } from './patch-cells';
import type { SceneModel } from './patch-model';
import { PatchObserver } from './patch-observer';

export interface FadingPass {
  guide: Guide;
  grid: CellGrid;
  scene: SceneModel;
  /** Read only this many rows from the middle of each patch. Default: all. */
  rowsUsed?: number;
}

const observeKernel = defineKernel(
  'observe-fading',
  async (input: FadingPass & { cells: FadingCells; patches: CellGrid; block: Window }, pixels) => {
    const { guide, grid, scene, cells, patches, block, rowsUsed = Infinity } = input;
    const observer = new PatchObserver(cells, scene);
    await withStrip({ screens: guide, gains: guide.gains, cell: grid.cell, patch: patches.cell }, async (strip) => {
      for (let row = block.row; row < block.row + block.rows; row++) {
        throwIfCancelled();
        const line = { ...block, row, rows: 1 };
        const used = middleRows(pixelsOf(patches, line), rowsUsed);
        await strip.read(pixels, used);
        strip.removeScreens();
        forEachCell(patches, line, (_, { col, cols }) => {
          const patch = { row: used.row, col, rows: used.rows, cols };
          observer.observe(strip.samplesOf(patch), patch);
        });
      }
    });
    return { evidence: observer.evidence, shown: observer.shown };
  },
);

/** In standard errors: a day whose quality is lower is noise. */
const SURE_QUALITY = 4;

/** One pass over the pixels: the likelihood of the screens on `grid` about the guide, and what it shows of the days. */
export async function observeFading(engine: Engine, { spacing, days }: Problem, pass: FadingPass, stage: Stage) {
  const { grid, scene } = pass;
  const patches = patchesOf(grid, spacing, scene.pixelsPerLook);
  const planes = (count: number) => sharedFloats(count * sizeOf(grid));
  const arrays = {
    ...{
      gradient: planes(days.length),
      near: planes(days.length),
      decay: planes(days.length),
      far: planes(days.length),
    },
    ...{ hasData: sharedBytes(sizeOf(grid)), lastingShare: planes(1), fadingDays: planes(1) },
  };
  const cells: FadingCells = { grid, ...arrays };
  const inputs = blocksOf(patches, days.length, engine.chunk).map((block) => ({ ...pass, cells, patches, block }));
  const parts = await engine.map(observeKernel, inputs, { ...stage, fills: Object.values(arrays) });

  const shown = scene.qualities.map((before, day) => {
    const evidence = sum(parts.map((part) => part.evidence[day]));
    const quality = sum(parts.map((part) => part.shown[day])) / evidence;
    // Both days of a pair would claim all of its surprise.
    return quality * Math.sqrt(evidence) > SURE_QUALITY ? before + 0.7 * (quality - before) : 0;
  });
  const best = Math.max(...shown) || 1;
  return { cells, qualities: shown.map((quality) => quality / best) };
}
