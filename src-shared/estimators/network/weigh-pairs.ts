import { cellIndexOf, sizeOf } from '../../numerics/grid';
import { mean } from '../../numerics/statistics';
import type { Engine, Problem } from '../estimator';
import { defineKernel } from '../kernel';
import {
  beliesCoherence,
  fitNoiseLaw,
  sampleNoise,
  unbiasedSquare,
  type NoiseLaw,
  type NoiseSample,
} from './calibrate-noise';
import { findSteppedPatches, type SteppedPatch } from './cycle-steps';
import { dropNoise } from './drop-noise';
import { eachPair, MARK, planesOf, type OnePair, type PairCells } from './pair-cells';
import { groundKernel, poolCoherence, type Ground } from './pool-coherence';
import { joinComponents, unwrapPair } from './unwrap-pair';

/** Below this inverse variance, a phase's tails reach half a cycle. */
const NOISY_WEIGHT = 4;
/** A squared coherence below this may be chance alone. */
const WEAK_SQUARE = 0.05;
/** Where the ground is good, chance in a pair of noise is taken for as much as this. */
const TESTED_SQUARE = 0.2;
/** Ground that shows no more than this times the bias, over all pairs, is water. */
const DEAD_GROUND = 1.25;

const weightOf = (square: number, law: NoiseLaw) => square / ((1 - square) * law.scaleRad2);

type Pooling = OnePair & { ground: Ground; pickCells: number[] };

const sampleKernel = defineKernel('sample-pair-noise', (input: Pooling) => {
  poolCoherence(input, input.ground, input.pickCells);
  return sampleNoise(input);
});

interface Sampled {
  /** Per pair. */
  samples: NoiseSample[][];
  hasCoherence: boolean[];
  looks?: number;
}

const lawKernel = defineKernel('fit-noise-laws', ({ samples, hasCoherence, looks }: Sampled) => {
  // The coherence that we measure ourselves has another law than the product's.
  const [measured, stated] = [false, true].map((has) =>
    fitNoiseLaw(samples.filter((_, pair) => hasCoherence[pair] === has).flat(), looks),
  );
  return samples.map((own, pair) => {
    const law = hasCoherence[pair] ? stated : measured;
    return { law, isNoise: beliesCoherence(own, law) };
  });
});

const weighKernel = defineKernel('weigh-pair', (input: Pooling & { law: NoiseLaw; isNoise: boolean }) => {
  const { cells, pair, law } = input;
  poolCoherence(input, input.ground, input.pickCells, law.bias);
  const planes = planesOf(cells, pair);
  const { weights, coherence, marks } = planes;
  for (let cell = 0; cell < weights.length; cell++) {
    if (!coherence[cell]) continue;
    const square = unbiasedSquare(weights[cell], law.bias);
    const isDead = square < WEAK_SQUARE && input.ground.squares[cell] < DEAD_GROUND * law.bias;
    weights[cell] = input.isNoise || isDead ? 0 : weightOf(square, law);
    if (weights[cell] < NOISY_WEIGHT) marks[cell] |= MARK.noisy;
  }
  dropNoise(planes, cells.grid, weightOf(TESTED_SQUARE, law));
  const { isWrapped } = cells.pairs[pair];
  if (isWrapped) unwrapPair(planes, cells.grid);
  else joinComponents(planes, cells.grid);
  const stepped = isWrapped ? [] : findSteppedPatches(planes, cells.grid);
  return { law, stepped, meanWeight: mean(weights), hasData: coherence.some(Boolean) };
});

export interface WeighedPair {
  law: NoiseLaw;
  stepped: SteppedPatch[];
  /** 0 for a pair of noise. */
  meanWeight: number;
  hasData: boolean;
}

/** Gives every cell the inverse variance of its phase, and unwraps what is not yet unwrapped. In place. */
export async function weighPairs(
  engine: Engine,
  { scatterers, network }: Problem,
  { cells, hasCoherence }: { cells: PairCells; hasCoherence: boolean[] },
  until: [weighed: number, unwrapped: number],
): Promise<WeighedPair[]> {
  const pickCells = scatterers.map((pixel) => cellIndexOf(cells.grid, pixel));
  const ground = await engine.run(groundKernel, { cells, pickCells });
  const samples = await engine.map(sampleKernel, eachPair(cells, { ground, pickCells }), {
    title: 'Weighing the pairs',
    until: until[0],
  });
  const looks = network?.looks && network.looks * sizeOf(cells.grid.cell);
  const laws = await engine.run(lawKernel, { samples, hasCoherence, looks });
  const inputs = laws.map((fitted, pair) => ({ ...fitted, cells, pair, ground, pickCells }));
  return engine.map(weighKernel, inputs, { title: 'Unwrapping', until: until[1] });
}
