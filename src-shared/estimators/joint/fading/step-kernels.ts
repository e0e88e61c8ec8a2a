import { cellIndexOf, sizeOf } from '../../../numerics/grid';
import { wrap } from '../../../numerics/phase';
import { onGrid } from '../../../numerics/resample';
import { planeOf } from '../../../numerics/shared-arrays';
import { indicesUpTo, mean, sum, typicalPositive } from '../../../numerics/statistics';
import { screensAt, type DayScreens } from '../../day-screens';
import { defineKernel } from '../../kernel';
import type { TellingPick } from '../../linking/trust-picks';
import { steadyEcho } from '../../pixel-histories';
import { gatheredVariance } from '../coupled/coupled-variance';
import type { CoupledDays, CoupledPriors } from '../coupled/coupled-variograms';
import { filterCoupledDays } from '../coupled/filter-coupled-days';
import { informationOf, sumTies, type TieSums } from './fading-information';
import type { FadingCells } from './patch-cells';
import { addSlowChanges, type SlowChanges } from './slow-changes';

/** One Gauss-Newton step from the guide. Its `phaseRad` and sums start as 0. */
export interface Step {
  coupled: CoupledDays & TieSums;
  cells: FadingCells;
  slow: SlowChanges;
}

interface Beginning extends Step {
  /** The screens about which the cells were observed. */
  guide: DayScreens;
  picks: TellingPick[];
}

/** Lets each pick speak for its cell, in place, where it is surer than all the cell's pixels were. */
function addPicks({ cells, guide, picks }: Beginning): void {
  const { grid, near, far, gradient, hasData } = cells;
  for (const { pixel, history, weight } of picks) {
    const places = history.amplitudes.map((_, day) => day * sizeOf(grid) + cellIndexOf(grid, pixel));
    const days = indicesUpTo(places.length).filter((day) => history.amplitudes[day] > 0);
    const farTotal = sum(places.map((at) => far[at]));
    if (mean(places.map((at) => far[at] * farTotal)) > weight) continue;
    const guideRad = screensAt(guide, pixel);
    const echoRad = steadyEcho(history, guideRad).phaseRad;
    const stepsRad = days.map((day) => wrap(history.phasesRad[day] - echoRad - guideRad[day]));
    const commonRad = mean(stepsRad);
    hasData[places[0]] = 1;
    for (const at of places) near[at] = far[at] = gradient[at] = 0;
    days.forEach((day, index) => {
      far[places[day]] = Math.sqrt(weight / days.length);
      gradient[places[day]] = weight * (stepsRad[index] - commonRad);
    });
  }
}

/** Starts the screens at the guide, without the slow changes. */
export const startKernel = defineKernel('start-at-guide', ({ coupled, guide, slow }: Beginning) => {
  const { grid, phaseRad } = coupled;
  for (let day = 0; day * sizeOf(grid) < phaseRad.length; day++) {
    const values = planeOf(guide.phaseRad, day, sizeOf(guide.grid));
    onGrid({ ...guide, values }, grid, planeOf(phaseRad, day, sizeOf(grid)));
  }
  addSlowChanges(slow, { ...guide, grid, phaseRad }, -1);
});

/** Gives the typical weight of a day in a cell. */
export const tieKernel = defineKernel('sum-ties', (step: Beginning) => {
  addPicks(step);
  sumTies(step.cells, step.coupled);
  return typicalPositive(step.coupled.diagonal);
});

export const solveKernel = defineKernel(
  'solve-fading',
  ({ coupled, cells, slow, priors }: Step & { priors: CoupledPriors }) => {
    const filtered = filterCoupledDays(coupled, informationOf(cells, coupled), priors);
    addSlowChanges(slow, { ...coupled, surface: 'smooth' }, 1);
    return filtered;
  },
);

export const gatheredKernel = defineKernel(
  'gather-fading-error',
  ({ coupled, cells, priors }: Step & { priors: CoupledPriors }) =>
    gatheredVariance(coupled, informationOf(cells, coupled), priors),
);
