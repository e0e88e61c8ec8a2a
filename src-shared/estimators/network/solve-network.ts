import { sharedFloats } from '../../numerics/shared-arrays';
import { evenSample } from '../../numerics/statistics';
import type { Engine, Stage } from '../estimator';
import { coupledVariance, gatheredVariance } from '../joint/coupled/coupled-variance';
import { fitCoupledPriors, type CoupledDays, type CoupledPriors } from '../joint/coupled/coupled-variograms';
import { filterCoupledDays } from '../joint/coupled/filter-coupled-days';
import { centreKernel } from '../joint/cycles-across-days';
import { defineKernel } from '../kernel';
import { gatheredNoiseScale } from './gathered-noise';
import { MARK, type PairCells } from './pair-cells';
import { pairGradient, pairInformation, sumPairWeights } from './pair-likelihood';

export interface NetworkSolving extends Pick<CoupledDays, 'spacing' | 'wavelengthM' | 'heightsM'> {
  cells: PairCells;
  /** Per pair, from its `NoiseLaw`. */
  scalesRad2: number[];
  /** Per day: the least squares, which become the posterior mean. */
  phaseRad: Float32Array;
}

interface Step {
  cells: PairCells;
  coupled: CoupledDays;
  priors: CoupledPriors;
}

const MOST_STEPS = 4;
const SETTLED_RAD = 0.05;
/** With less of the weight in noisy cells, the problem is as good as linear. */
const TELLING_NOISY_SHARE = 0.01;
const SAMPLED_CELLS = 200_000;

function noisyShareOf({ weights, marks }: PairCells): number {
  let [noisy, all] = [0, 0];
  for (const at of evenSample(weights.length, Math.min(weights.length, SAMPLED_CELLS))) {
    // By square roots, so that a few very good cells do not hide wide poor ground.
    const weight = Math.sqrt(weights[at]);
    all += weight;
    if (marks[at] & MARK.noisy) noisy += weight;
  }
  return noisy / all;
}

const sumKernel = defineKernel('sum-pair-weights', (cells: PairCells) => ({
  sums: sumPairWeights(cells),
  isLinear: !(noisyShareOf(cells) > TELLING_NOISY_SHARE),
}));

const gradientKernel = defineKernel(
  'pair-gradient',
  (at: { cells: PairCells; phaseRad: Float32Array; gradient: Float32Array; scalesRad2?: number[] }) =>
    pairGradient(at.cells, at.phaseRad, at.gradient, at.scalesRad2),
);

const noiseKernel = defineKernel(
  'gather-pair-noise',
  ({ cells, gradient }: { cells: PairCells; gradient: Float32Array }) => gatheredNoiseScale(cells, gradient),
);

const filterKernel = defineKernel('solve-network', ({ cells, coupled, priors }: Step) =>
  filterCoupledDays(coupled, pairInformation(cells, coupled), priors),
);

const gatheredKernel = defineKernel('gather-network-error', ({ cells, coupled, priors }: Step) =>
  gatheredVariance(coupled, pairInformation(cells, coupled), priors),
);

/** The joint estimator's prior, solver and variance under the pairs' likelihood. */
export async function solveNetwork(engine: Engine, { cells, scalesRad2, ...rest }: NetworkSolving, stage: Stage) {
  const { grid } = cells;
  const { phaseRad } = rest;
  const at = { cells, phaseRad, gradient: sharedFloats(phaseRad.length) };
  const [{ sums, isLinear }] = await Promise.all([engine.run(sumKernel, cells), engine.run(gradientKernel, at)]);
  const coupled = { ...rest, ...sums, grid, gradient: at.gradient };
  const fitting = { ...stage, until: 0 };
  let priors = await fitCoupledPriors(engine, coupled, fitting);
  const filter = () => engine.run(filterKernel, { cells, coupled, priors });
  const linearise = () => engine.run(gradientKernel, { ...at, scalesRad2 });
  if (!isLinear) {
    await filter();
    await linearise();
    const [refitted, gathered] = await Promise.all([
      fitCoupledPriors(engine, coupled, fitting),
      engine.run(noiseKernel, at),
    ]);
    priors = { ...refitted, noiseScale: Math.max(refitted.noiseScale, gathered) };
  }

  async function settle() {
    let filtered = await filter();
    for (let step = 2; !isLinear && step < MOST_STEPS && filtered.changeRad > SETTLED_RAD; step++) {
      await linearise();
      filtered = await filter();
    }
    await engine.run(centreKernel, { grid, phaseRad });
    return filtered;
  }
  async function findVariance() {
    const gatheredRad2 = await engine.run(gatheredKernel, { cells, coupled, priors });
    return coupledVariance(engine, coupled, { priors, gatheredRad2 }, stage);
  }
  const [{ radPerM }, varianceRad2] = await Promise.all([settle(), findVariance()]);
  return { ...priors, radPerM, varianceRad2, diagonal: sums.diagonal };
}
