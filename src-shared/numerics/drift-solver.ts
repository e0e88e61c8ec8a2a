import type { DriftModel } from './day-information';
import type { Preconditioner } from './multigrid';
import { cellTwin } from './twins';

type Planes = Float32Array;

/**
 * Factorises a drift model along the days, with each day's hold added. `follows` is the share of a day's value that
 * follows the drifting reference.
 */
const factorDays = cellTwin(
  'factorDays',
  ['fills', 'fills', 'fills', 'reads', 'reads', 'reads', 'table'],
  (
    follows: Planes,
    passes: Planes,
    inverses: Planes,
    white: Planes,
    chain: Planes,
    anchor: Planes,
    holds: Float32Array,
    size: number,
    dayCount: number,
  ) => {
    const carried = new Float32Array(size);
    for (let day = 0, at = 0; day < dayCount; day++) {
      const hold = holds[day];
      for (let cell = 0; cell < size; cell++, at++) {
        const share = white[at] / (white[at] + hold);
        const own = share * hold + anchor[at] + carried[cell];
        // The floor only serves cells without any data, whose reference nothing follows.
        const inverse = 1 / (own + chain[at] + 1e-12 * hold);
        follows[at] = share;
        inverses[at] = inverse;
        passes[at] = chain[at] * inverse;
        carried[cell] = own * chain[at] * inverse;
      }
    }
  },
);

const sweepDays = cellTwin(
  'sweepDays',
  ['fills', 'reads', 'reads', 'reads', 'reads', 'table'],
  (
    x: Planes,
    load: Planes,
    follows: Planes,
    passes: Planes,
    inverses: Planes,
    holds: Float32Array,
    size: number,
    dayCount: number,
  ) => {
    const carried = new Float32Array(size);
    for (let at = 0; at < dayCount * size;) {
      for (let cell = 0; cell < size; cell++, at++) {
        const total = follows[at] * load[at] + carried[cell];
        x[at] = total;
        carried[cell] = total * passes[at];
      }
    }
    for (let day = dayCount - 1; day >= 0; day--) {
      const perHold = 1 / holds[day];
      for (let cell = 0, at = day * size; cell < size; cell++, at++) {
        const reference = x[at] * inverses[at] + passes[at] * carried[cell];
        const share = follows[at];
        carried[cell] = reference;
        x[at] = (1 - share) * load[at] * perHold + share * reference;
      }
    }
  },
);

/** Solves `(drift model + holds) x = load` in every cell, by a sweep through the days and one back. */
export function driftSolver({ white, chain, anchor }: DriftModel, holds: Float32Array): Preconditioner {
  const sizes = [white.length / holds.length, holds.length] as const;
  const [follows, passes, inverses] = [0, 1, 2].map(() => new Float32Array(white.length));
  factorDays(follows, passes, inverses, white, chain, anchor, holds, ...sizes);
  return (load, x) => sweepDays(x, load, follows, passes, inverses, holds, ...sizes);
}
