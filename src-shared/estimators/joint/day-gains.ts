import { meanOverDays, setRatio } from '../../numerics/day-planes';
import { sizeOf } from '../../numerics/grid';
import { planeOf } from '../../numerics/shared-arrays';
import { indicesUpTo, typicalPositive } from '../../numerics/statistics';
import { defineKernel } from '../kernel';
import type { LinkedCells } from '../linking/link-cells';

/** Images need not be calibrated, so each day is brought to the power of the others. A day of noise gets 0. */
export const gainsKernel = defineKernel('day-gains', ({ grid, powers, weights }: LinkedCells): number[] => {
  const size = sizeOf(grid);
  const typical = meanOverDays(powers, size);
  const overTypical = new Float32Array(size);
  const ratios = indicesUpTo(powers.length / size).map((day) => {
    setRatio(overTypical, planeOf(powers, day, size), typical);
    return typicalPositive(overTypical);
  });
  const scale = typicalPositive(typical) / sizeOf(grid.cell);
  return ratios.map(
    (ratio, day) => Number(planeOf(weights, day, size).some((weight) => weight > 0)) / Math.sqrt(ratio * scale || 1),
  );
});
