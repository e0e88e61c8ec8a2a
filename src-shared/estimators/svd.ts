import { z } from 'zod';
import { addToDays, meanOverDays } from '../numerics/day-planes';
import { cellGrid, cellSpacing, centreOfCell, sizeOf, type CellGrid, type Shape } from '../numerics/grid';
import { onGrid } from '../numerics/resample';
import { planeOf, sharedBytes, sharedCopy, sharedFloats } from '../numerics/shared-arrays';
import { fillGaps } from '../numerics/smooth';
import { warnOfWrongScene } from './datum/check-scene';
import { meanAtScatterers } from './datum/known-scatterers';
import { meanFromScene } from './datum/known-scene';
import { unwrapConstants } from './datum/unwrap-constants';
import type { Engine, Estimate, Estimator, Problem } from './estimator';
import { defineKernel } from './kernel';
import { coherentShare, FEWEST_TESTABLE_PIXELS, linkCells, type LinkedCells } from './linking/link-cells';
import { nameUnfitDays } from './linking/name-unfit-days';
import { tellingPicks, trustPicks } from './linking/trust-picks';
import { unwrapLinked } from './linking/unwrap-linked';
import { readHistories, type PixelHistory } from './pixel-histories';
import { markUncertainCycles } from './uncertain-cycles';

const options = z.object({
  sceneAverage: z.enum(['area', 'range', 'pixel']).default('area').meta({
    title: 'Scene average',
    description: 'with a known scene, take the phase constant over each area, along its range lines, or per pixel',
  }),
  evenPixels: z.boolean().default(false).meta({
    title: 'Even pixels',
    description: 'give every pixel the same say, so that one bright pixel does not stand for its whole area',
  }),
  interpolate: z.boolean().default(false).meta({
    title: 'Interpolate',
    description: "draw a smooth surface through the areas' centres in place of flat areas",
  }),
});

/** Below this share of incoherent areas a warning would only be noise. */
const NOTABLE_SHARE = 0.01;

function warnOfWeakAreas(engine: Engine, linked: LinkedCells): void {
  if (sizeOf(linked.grid.cell) < FEWEST_TESTABLE_PIXELS) {
    engine.warn(`Areas of fewer than ${FEWEST_TESTABLE_PIXELS} pixels cannot tell a screen from noise.`);
  }
  const incoherent = 1 - coherentShare(linked);
  if (incoherent < NOTABLE_SHARE) return;
  engine.warn(
    `${Math.round(100 * incoherent)}% of the areas are incoherent. They are filled from their neighbours and marked ` +
      'in the uncertain-cycles layer. A picked scatterer can carry such an area.',
  );
}

function regrid<Planes extends Float32Array | Uint8Array>(
  planes: Planes,
  from: Pick<Estimate, 'grid' | 'surface'>,
  to: CellGrid,
  make: (length: number) => Planes,
): Planes {
  const count = planes.length / sizeOf(from.grid);
  const regridded = make(count * sizeOf(to));
  for (let day = 0; day < count; day++) {
    regridded.set(onGrid({ ...from, values: planeOf(planes, day, sizeOf(from.grid)) }, to), day * sizeOf(to));
  }
  return regridded;
}

interface SceneConstants {
  areas: Estimate;
  /** The cells over which the scene is averaged: the areas, or parts of them. */
  grid: CellGrid;
  phaseRad: Float32Array;
  weights: Float32Array;
}

/** 4.7: moves the estimate to the constants' cells, and adds them. */
const sceneConstantsKernel = defineKernel(
  'svd-scene-constants',
  ({ areas, grid, phaseRad: constantsRad, weights }: SceneConstants): Estimate => {
    function placeOf(cell: number) {
      const { row, col } = centreOfCell(grid, cell);
      return { row: Math.min(row, grid.image.rows - 1), col: Math.min(col, grid.image.cols - 1) };
    }
    const byArea = unwrapConstants({ phaseRad: constantsRad, weights, placeOf }, areas.grid);
    fillGaps(byArea.phaseRad, byArea.weights, areas.grid);
    const flat = { grid: areas.grid, surface: 'flat' } as const;
    onGrid({ ...flat, values: byArea.phaseRad }, grid).forEach((areaRad, cell) => {
      if (weights[cell] === 0) constantsRad[cell] = areaRad;
    });

    const phaseRad = regrid(areas.phaseRad, areas, grid, sharedFloats);
    addToDays(phaseRad, constantsRad);
    const [hasData, uncertainCycles] = [areas.hasData, areas.uncertainCycles].map(
      (flags) => flags && regrid(flags, flat, grid, sharedBytes),
    );
    return { grid, surface: areas.surface, phaseRad, datum: 'absolute', hasData, uncertainCycles };
  },
);

/** 4.8-4.9: adds the constants of the known PS, in place, and gives the datum that they make. */
const scattererConstantsKernel = defineKernel(
  'svd-scatterer-constants',
  ({ problem, histories, areas }: { problem: Problem; histories: PixelHistory[]; areas: Estimate }) => {
    const constants = meanAtScatterers(problem, histories, areas);
    if (!constants) return areas.datum;
    // Overlapping areas (4.3) agree on their shared pixels' reflectivity, and so on the screens' mean over days. The
    // least-squares answer to all those agreements at once is a membrane through the areas that have a PS.
    const { rowM, colM } = cellSpacing(areas.grid, problem.spacing);
    fillGaps(constants.phaseRad, constants.weights, areas.grid, rowM / colM);
    addToDays(areas.phaseRad, constants.phaseRad);
    return constants.datum;
  },
);

function sceneCell({ area, looks }: Problem, average: z.infer<typeof options>['sceneAverage']): Shape {
  if (average === 'area') return area;
  return {
    rows: Math.min(area.rows, looks.rows),
    cols: average === 'range' ? area.cols : Math.min(area.cols, looks.cols),
  };
}

/** Chapter 4 of the thesis. */
export const svd: Estimator<typeof options> = {
  title: 'SVD',
  summary: 'One phase per area and day, with no model of the atmosphere: quick, and the plainest to check by eye.',
  options,
  givesBlind: true,
  uses: ['area', 'scene'],
  readsOnce: true,

  async estimate(problem, { sceneAverage, evenPixels, interpolate }, engine) {
    if (sceneAverage !== 'area' && !problem.hasScene) engine.warn('The scene average has no effect without a scene.');
    const grid = cellGrid(problem.shape, problem.area);
    const dayCount = problem.days.length;
    const until = problem.hasScene ? 0.5 : 0.9;
    const linked = await linkCells(
      engine,
      { grid, dayCount, evenPixels },
      { title: 'Linking the days', until, endsPart: true },
    );
    await nameUnfitDays(engine, problem, linked, { title: 'Checking the days', until });
    const histories = await readHistories(engine, problem.scatterers);
    const telling = tellingPicks(linked, problem, histories);
    trustPicks(linked, telling);
    const picks = telling.map(({ pixel, weight }) => ({ pixel, weight }));
    if (dayCount > 1) warnOfWeakAreas(engine, linked);
    const { phaseRad, isDoubtful } = await engine.cached({ step: 'svd-areas', grid, evenPixels, picks }, async () => ({
      isDoubtful: await unwrapLinked(engine, linked, { title: 'Unwrapping', until: until + 0.1 }),
      phaseRad: linked.phaseRad,
    }));

    const coherentDays = meanOverDays(linked.weights.map(Math.sign), sizeOf(grid));
    const areas: Estimate = {
      grid,
      surface: interpolate ? 'smooth' : 'flat',
      phaseRad,
      datum: 'relative',
      hasData: linked.hasData,
      uncertainCycles:
        dayCount > 1 ? markUncertainCycles(grid, (cell) => coherentDays[cell] > 0.5 && !isDoubtful[cell]) : undefined,
    };
    const blind = { grid, surface: areas.surface, phaseRad: sharedCopy(phaseRad) };
    if (!problem.hasScene) {
      return { ...areas, blind, datum: await engine.run(scattererConstantsKernel, { problem, histories, areas }) };
    }
    await warnOfWrongScene(engine, problem.shape);
    const sceneGrid = cellGrid(problem.shape, sceneCell(problem, sceneAverage));
    const constants = await meanFromScene(engine, areas, sceneGrid, { title: 'Matching the scene', until: 1 });
    return { ...(await engine.run(sceneConstantsKernel, { areas, grid: sceneGrid, ...constants })), blind };
  },
};
