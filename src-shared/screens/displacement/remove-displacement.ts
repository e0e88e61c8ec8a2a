import type { Engine, Estimate, Problem } from '../../estimators/estimator';
import { defineKernel } from '../../estimators/kernel';
import type { MotionTerm } from '../../model/separation';
import { cellIndexOf, sameShape, sizeOf, type CellGrid, type Pixel } from '../../numerics/grid';
import { radPerMm } from '../../numerics/phase';
import { takeOut } from '../take-out';
import { fitDisplacement } from './fit-displacement';
import type { LeftOver } from './left-over';
import { makeUpShortfall } from './shortfall';
import { WIDE_SHARE } from './under-patch';

interface Removal {
  estimate: Estimate;
  problem: Problem;
  terms: MotionTerm[];
  leftOver: LeftOver;
}

/** In cells, and in mm from the mean over days. */
const PLAINLY_MOVING = { reach: 2, sizeMm: 8 };
const COARSE_PIXELS = 25;

function movesAround(pick: Pixel, grid: CellGrid, valuesMm: Float32Array): boolean {
  const { reach, sizeMm } = PLAINLY_MOVING;
  return [-reach, reach, -reach * grid.cols, reach * grid.cols].every((step) => {
    for (let at = cellIndexOf(grid, pick) + step; at < valuesMm.length; at += sizeOf(grid)) {
      if (Math.abs(valuesMm[at]) > sizeMm) return true;
    }
    return false;
  });
}

/** The screens' slow error passes for motion in a patch, and hides motion elsewhere. */
function addSlowError(sigmasMm: Float32Array, { varianceRad2 }: Estimate, slowMm2PerRad2: number): void {
  for (let at = 0; varianceRad2 && at < sigmasMm.length; at++) {
    sigmasMm[at] = Math.sqrt(sigmasMm[at] ** 2 + slowMm2PerRad2 * varianceRad2[at]);
  }
}

const removeKernel = defineKernel('remove-displacement', ({ estimate, problem, terms, leftOver }: Removal) => {
  const { grid } = estimate;
  const { movedRad, varianceRad2, unseenRad, movingShare, slowShare } = fitDisplacement(estimate, problem, terms);
  const taken = takeOut(estimate, problem, 'displacement', {
    grid,
    partRad: movedRad,
    varianceRad2,
    leastRad: unseenRad,
  });
  addSlowError(taken.sigmasMm, estimate, slowShare / radPerMm(problem.wavelengthM) ** 2);
  // Motion as wide as the scene is not damped.
  if (movingShare <= WIDE_SHARE) makeUpShortfall({ grid, ...taken }, leftOver, problem, terms);
  const movingPicks =
    movingShare > WIDE_SHARE ? [] : problem.scatterers.filter((pick) => movesAround(pick, grid, taken.valuesMm));
  return { estimate, movingShare, movingPicks: movingPicks.length };
});

/** Moves the local motion that follows the terms from the screens to the layer `displacement`. */
export async function removeDisplacement(engine: Engine, removal: Removal): Promise<Estimate> {
  const [{ estimate, movingShare, movingPicks }] = await engine.map(removeKernel, [removal], {
    title: 'Separating ground motion',
    until: 1,
  });
  const { cell } = estimate.grid;
  if (sameShape(cell, removal.problem.area) && sizeOf(cell) >= COARSE_PIXELS) {
    engine.warn(
      `This method sees areas of ${cell.rows} x ${cell.cols} pixels, so motion that is not several times as wide is ` +
        "missed, and is not in the displacement's sigma. Use the joint method, or smaller areas (--area).",
    );
  }
  if (movingShare > WIDE_SHARE && removal.problem.scatterers.length === 0) {
    engine.warn(
      'Most of the scene moves, so the displacement has no sure zero. Pick scatterers on still ground (--scatterers).',
    );
  }
  if (movingPicks > 0) {
    engine.warn(
      `The ground moves all around ${movingPicks === 1 ? 'a scatterer' : `${movingPicks} scatterers`}. Scatterers count as still, ` +
        'so the displacement is too small there. Remove those that move.',
    );
  }
  return estimate;
}
