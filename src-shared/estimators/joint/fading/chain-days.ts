import { throwIfCancelled } from '../../../cancellation';
import { addScaled } from '../../../numerics/day-planes';
import { sizeOf } from '../../../numerics/grid';
import { clearPhases, type NoisyPhasors } from '../../../numerics/phasor-windows';
import type { Random } from '../../../numerics/random';
import { planeOf } from '../../../numerics/shared-arrays';
import { SAFE_STEEP_SHARE, slippedShare, slipRisk, slipsBetween, stepsOf } from '../../../numerics/slip-risk';
import { fillGaps } from '../../../numerics/smooth';
import { indicesUpTo, mean } from '../../../numerics/statistics';
import { unwrap } from '../../../numerics/unwrap';
import { defineKernel } from '../../kernel';
import { partnersOf, phasorsOf, strengthsOf, type Chaining } from './day-phasors';

interface Chain extends Chaining {
  /** To be filled by the chain. */
  strengths: Float32Array;
}

/** A day, and the days against whose mean it is unwrapped. */
interface Link {
  day: number;
  base: number[];
}

/** A day is unwrapped against the mean of this many others, in which the slip of one is too small to be followed. */
const BASE_DAYS = 6;
/** Chance alone clears some cells of a day of noise. */
const CHANCE_QUALITY = 0.02;

/** Below this mean quality most windows were wide, and noise can turn a whole district. */
const FAIR_QUALITY = 0.4;
const MOST_SWEEPS = 4;
/** Of a day's cells. */
const SETTLED_SHARE = 0.002;
/** To try a day's cycles, this share of its noise is added, and less is owned up to, which makes the windows smaller. */
const TRIAL = { fresh: 0.25, claimed: 0.4 };
/** Where the trials shake this share of a day, they also repeat many of its slips, and all of it is at risk. */
const SHAKY = { risk: 0.05, share: 0.08 };

function withFreshNoise({ shape, re, im, noise }: NoisyPhasors, random: Random): NoisyPhasors {
  const noisy = (value: number, cell: number) => value + Math.sqrt((TRIAL.fresh * noise[cell]) / 2) * random.normal();
  return { shape, re: re.map(noisy), im: im.map(noisy), noise: noise.map((value) => TRIAL.claimed * value) };
}

/** The unwrapped, gapless phase of a noisy field. A field that is noise but for chance comes out flat. */
function unwrappedOf(phasors: NoisyPhasors) {
  const { phaseRad, quality } = clearPhases(phasors);
  const meanQuality = mean(quality);
  if (meanQuality < CHANCE_QUALITY && meanQuality < CHANCE_QUALITY * mean(phasors.noise.map(Math.sign)))
    quality.fill(0);
  unwrap(phaseRad, quality, phasors.shape);
  fillGaps(phaseRad, quality, phasors.shape);
  return { phaseRad, quality };
}

function look(chain: Chain, { day, base }: Link, done: Set<number>) {
  const size = sizeOf(chain.paired.grid);
  const baseRad = new Float32Array(size);
  for (const other of base) addScaled(baseRad, planeOf(chain.phaseRad, other, size), 1 / base.length);
  const placed = { phaseRad: planeOf(chain.phaseRad, day, size), quality: planeOf(chain.quality, day, size) };
  const partners = partnersOf(chain.paired.pairs, day, done);
  return { baseRad, placed, phasors: phasorsOf(chain, partners, chain.strengths, baseRad) };
}

/**
 * Builds the screens a day at a time, from the pairs that join it to days already done, and then again from all its
 * pairs until the cycles stand still. Those days enter as phasors, so a cycle that one of them slipped is not handed
 * on. Gives the days whose cycles are at risk.
 */
export const chainKernel = defineKernel('chain-days', ({ order, ...chain }: Chain & { order: number[] }): Link[] => {
  const { grid } = chain.paired;
  const done = new Set([order[0]]);
  const atRisk = new Map<number, Link>();
  const meanQualities = order.map(() => 1);
  chain.strengths.set(strengthsOf(chain));
  planeOf(chain.quality, order[0], sizeOf(grid)).fill(1);

  /** Gives the share of the day's cells that took another cycle. */
  function place(day: number): number {
    throwIfCancelled();
    const remoteness = (other: number) => (Math.abs(other - day) + BASE_DAYS) / (meanQualities[other] + 1e-3);
    const others = [...done].filter((other) => other !== day).sort((a, b) => remoteness(a) - remoteness(b));
    const link = { day, base: others.slice(0, BASE_DAYS) };
    const { baseRad, placed, phasors } = look(chain, link, done);
    const step = unwrappedOf(phasors);
    meanQualities[day] = mean(step.quality);
    if (stepsOf(step, grid).steepShare > SAFE_STEEP_SHARE || meanQualities[day] < FAIR_QUALITY) atRisk.set(day, link);
    else atRisk.delete(day);

    addScaled(step.phaseRad, baseRad, 1);
    const slips = slipsBetween(placed, step);
    placed.phaseRad.set(step.phaseRad);
    placed.quality.set(step.quality);
    done.add(day);
    return slippedShare(slips);
  }

  order.slice(1).forEach(place);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) if (Math.max(...order.map(place)) < SETTLED_SHARE) break;
  return [...atRisk.values()];
});

/** Writes the risk that each of a day's cells has slipped a cycle. */
export const trialKernel = defineKernel(
  'try-cycles',
  ({ chain, link, risks }: { chain: Chain; link: Link; risks: Float32Array }) => {
    const { baseRad, placed, phasors } = look(chain, link, new Set(indicesUpTo(chain.paired.dayCount)));
    const step = { ...placed, phaseRad: placed.phaseRad.map((value, cell) => value - baseRad[cell]) };
    risks.set(slipRisk(step, chain.paired.grid, (random) => clearPhases(withFreshNoise(phasors, random))));
    const shakenShare = mean(risks.map((risk) => Number(risk > SHAKY.risk)));
    if (shakenShare > SHAKY.share) risks.forEach((risk, cell) => (risks[cell] = Math.max(risk, SHAKY.risk)));
  },
);
