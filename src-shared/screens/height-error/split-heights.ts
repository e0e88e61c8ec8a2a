import type { DayScreens } from '../../estimators/day-screens';
import type { Estimate } from '../../estimators/estimator';
import { defineKernel } from '../../estimators/kernel';
import { cosineWaves, fromCosineWaves } from '../../numerics/cosine-transform';
import { sizeOf, type CellGrid, type Spacing } from '../../numerics/grid';
import { combined } from '../../numerics/orthonormal';
import { onGrid } from '../../numerics/resample';
import { planeOf, sharedFloats } from '../../numerics/shared-arrays';
import { sum, typicalPositive } from '../../numerics/statistics';
import { daySpreads } from '../displacement/day-spread';
import { coveredCells } from '../displacement/scales';
import { ringPowers, waveRings } from '../wave-rings';
import { leversOf, type Baselines } from './levers';
import type { ObservedHeights } from './observe-heights';

export interface Heights {
  grid: CellGrid;
  heightsM: Float32Array;
  sigmasM: Float32Array;
  /** Of the heights over the scene. */
  varianceM2: number;
  /** Of the atmosphere that is mistaken for height, and of height that is left in the screens. */
  confusedM2: number;
}

interface Splitting {
  observed: ObservedHeights;
  screens: DayScreens & Pick<Estimate, 'hasData'>;
  baselines: Baselines;
  spacing: Spacing;
  /** The heights that were taken out of the pixels before they were observed. */
  earlierM?: Float32Array;
}

const FEWEST_WAVES = 12;
/** Height shows in a ring whose power passes the decoy's by this many sigmas of chance, and by this factor besides. */
const SHOWS = { sigmas: 2.5, factor: 1.15 };
/** Over the days that the fit leaves free: how much stormier the baselines' days may be than the decoy's. */
const WEATHER_LEEWAY = 6;

/** Where chance hides it, a DEM's error has at least the power of its shorter waves. */
function heightPowers(whole: number[], chance: number[], leeway: number[], counts: number[]): number[] {
  const powers = whole.map(() => 0);
  for (let ring = whole.length - 1; ring >= 0; ring--) {
    const limit = (chance[ring] * SHOWS.factor + leeway[ring]) * Math.exp(SHOWS.sigmas * Math.sqrt(4 / counts[ring]));
    powers[ring] =
      whole[ring] > limit ? whole[ring] - chance[ring] : Math.min(powers[ring + 1] ?? 0, limit - chance[ring]);
  }
  return powers;
}

/**
 * What follows the baselines is height, atmosphere by chance, and noise. The decoy has only the last two, so its
 * spectrum says how much of each wave is height: the short ones mostly, and the long ones hardly.
 */
export const splitKernel = defineKernel('split-heights', (splitting: Splitting): Heights => {
  const { observed, screens, baselines, spacing, earlierM } = splitting;
  const { grid, weights } = observed;
  const size = sizeOf(grid);
  const planes = baselines.radPerM.map((_, day) => planeOf(screens.phaseRad, day, sizeOf(screens.grid)));
  // The noise in the screens is the weather, so there a calm day counts for more.
  const levers = leversOf(
    baselines,
    daySpreads(planes, { grid: screens.grid, isCovered: coveredCells(screens) }, spacing),
  );
  const inScreens = (shares: number[]) => onGrid({ ...screens, values: combined(planes, shares) }, grid);
  const usual = typicalPositive(weights);
  // Poor pixels are drawn towards the screens until they have the usual noise.
  const trust = weights.map((weight) => Math.sqrt(Math.min(1, weight / usual)) || 0);
  const wholeM = inScreens(levers.shares).map(
    (value, cell) => value + (earlierM?.[cell] ?? 0) + trust[cell] * observed.heightsM[cell],
  );
  const airM = inScreens(levers.decoy);
  const chanceM = airM.map((value, cell) => value + trust[cell] * observed.decoysM[cell]);

  const rings = waveRings(grid, spacing, FEWEST_WAVES);
  const waves = cosineWaves(wholeM, grid);
  const [chance, air] = [chanceM, airM].map((values) => ringPowers(rings, cosineWaves(values, grid)));
  const freeDays = planes.length - baselines.histories.length - 1;
  const leeway = air.map((power) => (WEATHER_LEEWAY * power) / freeDays);
  const height = heightPowers(ringPowers(rings, waves), chance, leeway, rings.counts);
  const gains = height.map((power, ring) => power / (power + chance[ring]) || 0);
  const airShares = air.map((power, ring) => Math.min(1, power / chance[ring]) || 0);
  const filtered = (gainOf: (ring: number) => number) => {
    const byRing = gains.map((_, ring) => gainOf(ring));
    return fromCosineWaves(
      waves.map((wave, at) => (at > 0 ? wave * byRing[rings.ringOf[at]] : 0)),
      grid,
    );
  };
  const overScene = (powerOf: (ring: number) => number) =>
    sum(rings.counts.map((count, ring) => count * powerOf(ring))) / size;
  const varianceM2 = overScene((ring) => height[ring]);
  const confusedM2 = overScene((ring) => gains[ring] * chance[ring] * airShares[ring]);
  const noiseM2 = overScene((ring) => gains[ring] * chance[ring] * (1 - airShares[ring]));

  const [heightsM, sigmasM] = [sharedFloats(size), sharedFloats(size)];
  heightsM.set(filtered((ring) => gains[ring]));
  const restM = filtered((ring) => (1 - gains[ring]) * (1 - airShares[ring]));
  // Where no height shows, this much could still hide in the chance.
  const hiddenM2 = overScene((ring) => (height[ring] > 0 ? 0 : chance[ring]));
  const unseenM2 = (SHOWS.factor - 1) * Math.max(hiddenM2, Math.min(...chance));
  const ownShare = overScene((ring) => gains[ring]);
  for (let cell = 0; cell < size; cell++) {
    // A pixel that is surer than the usual one also speaks for what the filter took for noise.
    const surer = Math.max(0, weights[cell] - usual) * noiseM2;
    heightsM[cell] += (surer / (1 + surer)) * restM[cell];
    const ownM2 = noiseM2 / (1 + surer) + ((1 - trust[cell]) * ownShare) ** 2 * varianceM2;
    sigmasM[cell] = Math.sqrt(confusedM2 + Math.max(ownM2, unseenM2));
  }
  return { grid, heightsM, sigmasM, varianceM2, confusedM2 };
});
