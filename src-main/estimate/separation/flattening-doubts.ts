import type { Engine, Estimate, Problem } from '../../../src-shared/estimators/estimator';
import { isMostlyIonosphere } from '../../../src-shared/estimators/fitness/examine-screens';
import { blamesFlattening } from '../../../src-shared/estimators/fitness/unflattened';

/**
 * A steep ionosphere looks like geometric phase until it is separated. The engine holds back the warnings of that, and
 * `settle` gives them unless the ionosphere was the cause.
 */
export function holdFlatteningDoubts(engine: Engine) {
  const held: string[] = [];
  const warn = (message: string) => (blamesFlattening(message) ? void held.push(message) : engine.warn(message));
  return {
    engine: { ...engine, warn },
    settle(separated: Estimate, problem: Problem): void {
      if (held.length > 0 && !isMostlyIonosphere(separated, problem)) held.forEach((message) => engine.warn(message));
    },
  };
}
