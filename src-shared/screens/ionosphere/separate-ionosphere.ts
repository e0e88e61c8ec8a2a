import { InputError } from '../../errors';
import { closestCycles } from '../../estimators/cycles';
import type { Engine, Estimate, Problem } from '../../estimators/estimator';
import { defineKernel } from '../../estimators/kernel';
import { levelsOf, settleCycles } from '../../estimators/levels';
import { cellMeans, groupedUntil } from '../../numerics/cell-means';
import { removeMeanOverDays, setScaled } from '../../numerics/day-planes';
import { sizeOf, type CellGrid } from '../../numerics/grid';
import { CYCLE_RAD, radPerMm } from '../../numerics/phase';
import { onGrid } from '../../numerics/resample';
import { planeOf, sharedFloats } from '../../numerics/shared-arrays';
import { mean, sum } from '../../numerics/statistics';
import { takeOut } from '../take-out';
import { dispersionOf, looksPerPixel, type Band } from '../bands/band';
import { measureBand } from '../bands/band-phases';
import { withoutPairTrends } from '../bands/pair-trends';
import { checkKernel, STRAY_SIDE_BAND } from './check-bands';
import { layerKernel, weighLayerKernel } from './own-layer';
import { rawKernel } from './raw-ionosphere';
import { toTheEdges } from './to-the-edges';
import { troposphereKernel } from './troposphere-spectrum';
import { troposphereVariograms } from './troposphere-variograms';
import { usualKernel, weighKernel, type DayIonosphere } from './weigh-views';

/** A band, and the engine whose kernels read its pixels. */
export interface ReadBand {
  band: Band;
  engine: Engine;
}

/** The ionosphere is smooth, and its raw estimate too noisy to tell more cells apart. */
const MOST_CELLS = 96 ** 2;
const FEWEST_CELLS = 16;
const FEWEST_LOOKS = 48;
/** Above this the separation costs more than a usual troposphere's detail is worth. */
const POOR_SIGMA_MM = 10;

const mainKernel = defineKernel('main-band-cells', ({ estimate, grid }: { estimate: Estimate; grid: CellGrid }) => {
  settleCycles(estimate);
  const size = sizeOf(estimate.grid);
  const mainRad = sharedFloats((estimate.phaseRad.length / size) * sizeOf(grid));
  for (let day = 0; day * size < estimate.phaseRad.length; day++) {
    mainRad.set(cellMeans(planeOf(estimate.phaseRad, day, size), estimate.grid, grid), day * sizeOf(grid));
  }
  removeMeanOverDays({ grid, phaseRad: mainRad });
  return mainRad;
});

interface Removal {
  estimate: Estimate;
  problem: Problem;
  grid: CellGrid;
  days: DayIonosphere[];
  /** Of a whole cycle that the main band's level may gain, the share that the bands would call ionosphere. */
  cycleShare: number;
}

const removeKernel = defineKernel('remove-ionosphere', ({ estimate, problem, grid, days, cycleShare }: Removal) => {
  const size = sizeOf(estimate.grid);
  const [partRad, varianceRad2] = [sharedFloats(days.length * size), sharedFloats(days.length * size)];
  days.forEach((day, index) => {
    partRad.set(toTheEdges(day.ionosphereRad, grid, estimate.grid), index * size);
    varianceRad2.set(onGrid({ grid, surface: 'linear', values: day.varianceRad2 }, estimate.grid), index * size);
  });
  // The cycles that keep the days' tropospheres closest together, which need not be those that suited the sum.
  const ownRad = levelsOf({ ...estimate, phaseRad: partRad });
  const cycles = closestCycles(levelsOf(estimate).map((levelRad, day) => (levelRad - ownRad[day]) / (1 - cycleShare)));
  cycles.forEach((count, day) => {
    const shiftRad = CYCLE_RAD * (count - mean(cycles));
    for (let at = day * size; at < (day + 1) * size; at++) {
      estimate.phaseRad[at] += shiftRad;
      partRad[at] += cycleShare * shiftRad;
    }
  });
  removeMeanOverDays({ grid: estimate.grid, phaseRad: partRad });
  takeOut(estimate, problem, 'ionosphere', { grid: estimate.grid, partRad, varianceRad2 });
  return { ...estimate, variograms: troposphereVariograms(estimate, problem) };
});

function removeIonosphere(engine: Engine, removal: Removal): Promise<Estimate> {
  const { estimate, problem, days } = removal;
  const sigmaMm = Math.sqrt(mean(days.map(({ varianceRad2 }) => mean(varianceRad2)))) / radPerMm(problem.wavelengthM);
  if (sigmaMm > POOR_SIGMA_MM) {
    engine.warn(`The ionosphere is told from the troposphere only to about ${sigmaMm.toFixed(0)} mm (one sigma).`);
  }
  if (estimate.datum !== 'relative') {
    engine.warn("Only the ionosphere's changes between days are separated. Its mean over the days stays in the maps.");
  }
  return engine.run(removeKernel, removal);
}

/** Takes the ionosphere out of the screens, by how two bands differ. */
export async function separateByBands(
  engine: Engine,
  { estimate, problem }: { estimate: Estimate; problem: Problem },
  bands: [ReadBand, ReadBand],
): Promise<Estimate> {
  const { spacing } = problem;
  const [a, b] = bands.map(({ band }) => band);
  const looksEach = Math.min(...[a, b].map((band) => looksPerPixel(band) / (band.rows.step * band.cols.step)));
  const fewestPixels = (a.pairs ? 1 / 8 : 1) * (FEWEST_LOOKS / looksEach);
  const grid = groupedUntil(
    estimate.grid,
    spacing,
    (cells) => sizeOf(cells) <= MOST_CELLS && sizeOf(cells.cell) >= fewestPixels,
  );
  if (sizeOf(grid) < FEWEST_CELLS) throw new InputError('The images are too small to separate the ionosphere.');
  const mainRad = await engine.run(mainKernel, { estimate, grid });

  const screens = { grid: estimate.grid, surface: estimate.surface, phaseRad: estimate.phaseRad };
  const measure = async ({ band, engine: own }: ReadBand, until: number) =>
    measureBand(
      await withoutPairTrends(own, band, estimate, { keepsTilts: true }),
      { band, screens, grid },
      { title: 'Comparing the bands', until },
    );
  const dispersion = dispersionOf(b) - dispersionOf(a);
  const raw = await engine.run(rawKernel, {
    grid,
    dispersion,
    mainRad,
    bands: [await measure(bands[0], 0.4), await measure(bands[1], 0.7)],
  });
  const size = sizeOf(grid);
  const unseen = problem.days.filter((_, day) => sum(planeOf(raw.weights, day, size)) === 0);
  if (unseen.length === problem.days.length) {
    throw new InputError(
      a.subBand
        ? 'The bands are not coherent from day to day, so the ionosphere cannot be separated.'
        : `${STRAY_SIDE_BAND} Or else it is not coherent from day to day.`,
    );
  }
  if (unseen.length > 0)
    engine.warn(`The bands are not coherent on ${unseen.join(', ')}, so the ionosphere is only a guess there.`);

  const both = { ...raw, grid, spacing, mainRad };
  const doubt = await engine.run(checkKernel, { ...both, areSubBands: a.subBand !== undefined });
  if (doubt) engine.warn(doubt);
  // The checks rest on the short waves, and the ionosphere lies in the long ones.
  setScaled(raw.weights, raw.weights, 1 / raw.wideExcess, 0);
  const spectra = await engine.run(troposphereKernel, both);
  const usualRatios = await engine.run(usualKernel, { ...both, spectra });
  const views = spectra.map((spectrum, day) => {
    const [main, rawRad, weights] = [mainRad, raw.rawRad, raw.weights].map((planes) => planeOf(planes, day, size));
    return { grid, spacing, spectrum, usualRatios, rawRad, weights, mainRad: main };
  });
  const days = await engine.map(weighKernel, views, { title: 'Separating the ionosphere', until: 1 });
  return removeIonosphere(engine, { estimate, problem, grid, days, cycleShare: (a.ratio - b.ratio) / dispersion });
}

/** Takes out the ionosphere that the product gives for each pair. `layer` reads it in place of the pairs' phases, and `sigmas` its sigma. */
export async function separateByLayer(
  engine: Engine,
  { estimate, problem }: { estimate: Estimate; problem: Problem },
  layer: Engine,
  sigmas?: Engine,
): Promise<Estimate> {
  const { spacing, network, days: names } = problem;
  const pairs = network?.pairs ?? [];
  const grid = groupedUntil(estimate.grid, spacing, (cells) => sizeOf(cells) <= 4 * MOST_CELLS);
  const mainRad = await engine.run(mainKernel, { estimate, grid });
  const tasks = pairs.map((_, pair) => ({ grid, pair }));
  const title = "Reading the product's ionosphere";
  const read = await layer.map(layerKernel, tasks, { title, until: sigmas ? 0.4 : 0.8 });
  const sigmasRad = await sigmas?.map(layerKernel, tasks, { title, until: 0.8 });
  const pairsRad = read.map((means, at) => {
    if (means) return means;
    throw new InputError(
      `The ionosphere of the pair ${names[pairs[at].first]} to ${names[pairs[at].second]} has no data. Leave the pair out (--exclude-pair).`,
    );
  });
  const days = await engine.run(weighLayerKernel, { grid, spacing, mainRad, pairs, pairsRad, sigmasRad });
  return removeIonosphere(engine, { estimate, problem, grid, days, cycleShare: 0 });
}
