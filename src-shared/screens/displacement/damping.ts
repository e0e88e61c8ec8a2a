import { combined, orthonormal } from '../../numerics/orthonormal';
import type { DayFeatures } from './day-features';
import { historiesOf } from './histories';
import { typicalOn } from './scales';

/** Fewer say too little. */
const FEWEST_CELLS = 900;

/**
 * The size of the finest features that follow a steady rate, over that of those that change from day to day. The
 * atmosphere gives 1. Well under that, the method has damped what is slow. Undefined for a small scene.
 */
export function steadyShare({ byScale }: DayFeatures, days: string[]): number | undefined {
  if (!(byScale[0]?.features[0].length >= FEWEST_CELLS)) return undefined;
  const [{ scale, features }] = byScale;
  const [, ...histories] = orthonormal([...historiesOf(['steady'], days), days.map((_, day) => day % 2)]);
  const [steady, quick] = histories.map((history) => typicalOn(scale, combined(features, history)));
  return steady / quick;
}
