import { throwIfCancelled } from '../cancellation';
import { driftModelOf, type DayInformation } from './day-information';
import { dayMultigrid } from './day-multigrid';
import { addScaled, setScaled, setSum } from './day-planes';
import { sizeOf, type Shape } from './grid';
import { planeOf } from './shared-arrays';
import { dot, mean } from './statistics';
import { addStencil, stiffnessOf, type Stencil } from './stencil';

/** A likelihood that couples the days, linearised about some screens, and a prior for each day. */
export interface CoupledSystem {
  shape: Shape;
  information: DayInformation;
  /** Of the log-likelihood. Solving uses it up. */
  gradient: Float32Array;
  /** Each holds its day about the day's own mean. */
  stencils: Stencil[];
  /** A plane of which each day may hold any multiple, whatever its prior. */
  freeShape?: Float32Array;
}

const MOST_ITERATIONS = 200;
/** The error that may be left, in posterior variances per value. It gathers in a few slow changes, so it is small. */
const SETTLED_ERROR = 5e-5;

/** The priors' precision, with the free shape taken out of each. */
function priorsOf({ shape, stencils, freeShape }: CoupledSystem) {
  const size = sizeOf(shape);
  const [ofShape, ofDay] = [new Float32Array(size), new Float32Array(size)];
  function multipleIn(plane: Float32Array, day: number): number {
    if (!freeShape) return 0;
    addStencil(ofShape.fill(0), stencils[day], freeShape, shape);
    return dot(ofShape, plane) / (dot(ofShape, freeShape) || 1);
  }
  function add(x: Float32Array, into: Float32Array): void {
    stencils.forEach((stencil, day) => {
      const [plane, to] = [planeOf(x, day, size), planeOf(into, day, size)];
      addStencil(to, stencil, plane, shape);
      if (freeShape) addScaled(to, ofShape, -multipleIn(plane, day));
    });
  }
  function centred(x: Float32Array, day: number): Float32Array {
    const plane = planeOf(x, day, size);
    setScaled(ofDay, plane, 1, -mean(plane));
    return ofDay;
  }
  return { add, centred, multipleIn };
}

/**
 * Moves the screens `x` to the posterior mean, in place, by conjugate gradients. Time and memory are linear in the
 * days. Gives each day's multiple of the free shape.
 */
export function solveDays(system: CoupledSystem, x: Float32Array): number[] {
  const { shape, information, stencils, gradient: residual } = system;
  const size = sizeOf(shape);
  const priors = priorsOf(system);
  const typicalWeight = mean(information.diagonal);
  const membranes = stencils.map((stencil) => ({ level: stencil.level, ...stiffnessOf(stencil, typicalWeight) }));
  const model = driftModelOf(information, size);
  const precondition = dayMultigrid(shape, model, membranes, model.white);
  const [direction, scratch] = [model.chain, new Float32Array(x.length)];

  stencils.forEach((_, day) => direction.set(priors.centred(x, day), day * size));
  priors.add(direction, scratch);
  addScaled(residual, scratch, -1);
  let previousError = Infinity;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    precondition(residual, scratch);
    const error = dot(residual, scratch);
    if (!(error > SETTLED_ERROR * x.length)) break;
    throwIfCancelled();
    const carried = error / previousError;
    previousError = error;
    setSum(direction, scratch, direction, 1, carried);
    information.apply(direction, scratch);
    priors.add(direction, scratch);
    const stride = error / dot(direction, scratch);
    if (!(stride > 0 && stride < Infinity)) break;
    addScaled(x, direction, stride);
    addScaled(residual, scratch, -stride);
  }
  return stencils.map((_, day) => (system.freeShape ? priors.multipleIn(priors.centred(x, day), day) : 0));
}
