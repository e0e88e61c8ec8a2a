import { throwIfCancelled } from '../../cancellation';
import type { Estimate, Problem } from '../../estimators/estimator';
import type { MotionTerm } from '../../model/separation';
import { sizeOf } from '../../numerics/grid';
import { combined, inner, orthonormal } from '../../numerics/orthonormal';
import { planeOf, sharedFloats } from '../../numerics/shared-arrays';
import { mean } from '../../numerics/statistics';
import { daySpreads, freeSemivariance } from './day-spread';
import { chanceOf, findMoving, slowShareOf, type Sighting } from './find-moving';
import { historiesOf } from './histories';
import { patchesOf, type Patch } from './patches';
import { coveredCells, scalesOf, turbulentPlanes } from './scales';
import { hiddenUnder, shareOfScene, WIDE_SHARE, type Ground } from './under-patch';

/** On the estimate's cells, a plane a day. */
export interface Displacement {
  /** About its mean over days; 0 on still ground. */
  movedRad: Float32Array;
  varianceRad2: Float32Array;
  /** Per day: the sigma of motion that would not have stood out. */
  unseenRad: number[];
  /** Of the scene. */
  movingShare: number;
  /** Of the variance of the screens' error: what cannot be told from motion. */
  slowShare: number;
}

/** By the patch's cells, for each history that it follows. */
type Moved = { values: Float32Array; variances: Float32Array }[];

/** Weak motion shows only once the strong beside it is gone. */
const MOST_ROUNDS = 3;
/** Of the scene's extent: the size of motion for which still ground's sigma speaks. */
const UNSEEN_SHARE = 1 / 16;

function movedIn(patch: Patch, fields: Float32Array[], ground: Ground, scratch: Float32Array): Moved {
  const { window, cells } = patch;
  return patch.followed.map((mixture) => {
    const [start, end] = [window.row, window.row + window.rows].map((row) => row * ground.grid.cols);
    const isWhole = shareOfScene(patch, ground) > WIDE_SHARE;
    const rows = isWhole ? fields : fields.map((field) => field.subarray(start, end));
    scratch.set(combined(rows, mixture), isWhole ? 0 : start);
    const { values, variances } = hiddenUnder(patch, scratch, ground);
    return { values: values.map((hidden, at) => scratch[cells[at]] - hidden), variances };
  });
}

function withoutMoved(fields: Float32Array[], patches: Patch[], moved: Moved[]): Float32Array[] {
  return fields.map((field, history) => {
    const left = field.slice();
    patches.forEach(({ cells, followed }, index) =>
      followed.forEach((mixture, at) =>
        moved[index][at].values.forEach((value, place) => (left[cells[place]] -= mixture[history] * value)),
      ),
    );
    return left;
  });
}

/**
 * Motion that follows the terms. The atmosphere follows them too, a little, by chance and everywhere. So ground moves
 * only where it stands out from that chance, and there the chance share is carried in from the still ground around.
 */
export function fitDisplacement(estimate: Estimate, problem: Problem, terms: MotionTerm[]): Displacement {
  const { grid } = estimate;
  const { days, spacing, scatterers } = problem;
  const size = sizeOf(grid);
  const [movedRad, varianceRad2] = [sharedFloats(days.length * size), sharedFloats(days.length * size)];
  const scales = scalesOf(grid, spacing, coveredCells(estimate));
  if (scales.length === 0)
    return { movedRad, varianceRad2, unseenRad: days.map(() => 0), movingShare: 0, slowShare: 0 };

  const planes = turbulentPlanes(estimate);
  const spreads = daySpreads(planes, scales[0], spacing);
  const overSpreads = (history: number[]) => history.map((value, day) => value / spreads[day]);
  const basis = orthonormal(historiesOf(terms, days).map(overSpreads));
  const [constant, ...fields] = basis.map((history) => combined(planes, overSpreads(history)));
  const asMixture = (history: number[]) => basis.slice(1).map((unit) => inner(unit, overSpreads(history)));
  const byTerm = terms.map((term) => orthonormal(historiesOf([term], days).slice(1).map(asMixture)));
  const chance = chanceOf(planes, spreads, [constant, ...fields], scales);
  const semivariance = freeSemivariance({ planes, spreads, basis }, scales[0], spacing);
  const ground = { grid, spacing, scatterers, semivariance, isCovered: scales[0].isCovered };

  const [isMoving, scratch] = [new Uint8Array(size), new Float32Array(size)];
  let sightings: Sighting[] = [];
  let patches: Patch[] = [];
  let moved: Moved[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    throwIfCancelled();
    const found = findMoving(withoutMoved(fields, patches, moved), chance, isMoving);
    if (found.length === 0) break;
    sightings = sightings.concat(found);
    patches = patchesOf(isMoving, grid, sightings, byTerm);
    moved = patches.map((patch) => movedIn(patch, fields, ground, scratch));
  }

  const centred = basis.slice(1).map((history) => {
    const inRad = history.map((value, day) => value * spreads[day]);
    return inRad.map((value) => value - mean(inRad));
  });
  const onDays = days.map((_, day) => centred.map((history) => history[day]));
  patches.forEach(({ cells, followed, others, clarity }, index) =>
    onDays.forEach((onDay, day) => {
      const [dayRad, dayRad2] = [planeOf(movedRad, day, size), planeOf(varianceRad2, day, size)];
      // The history itself is known only as well as the patch stands out.
      const doubt2 = others.reduce((total, mixture) => total + inner(mixture, onDay) ** 2, 0) / clarity ** 2;
      moved[index].forEach(({ values, variances }, at) => {
        const share = inner(followed[at], onDay);
        for (let place = 0; place < cells.length; place++) {
          dayRad[cells[place]] += share * values[place];
          dayRad2[cells[place]] += share ** 2 * variances[place] + doubt2 * values[place] ** 2;
        }
      });
    }),
  );
  const unseen = semivariance(UNSEEN_SHARE * Math.max(grid.image.rows * spacing.rowM, grid.image.cols * spacing.colM));
  return {
    ...{ movedRad, varianceRad2 },
    unseenRad: onDays.map((onDay) => Math.sqrt(unseen * inner(onDay, onDay))),
    movingShare: patches.reduce((total, patch) => total + shareOfScene(patch, ground), 0),
    slowShare: slowShareOf(fields, chance),
  };
}
