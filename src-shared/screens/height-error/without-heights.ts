import type { ProblemPair } from '../../estimators/estimator';
import type { PixelSource } from '../../estimators/pixel-source';
import { sizeOf, type Window } from '../../numerics/grid';
import { wrap } from '../../numerics/phase';
import { resample, type CellField } from '../../numerics/resample';
import { planeOf } from '../../numerics/shared-arrays';
import { indicesUpTo } from '../../numerics/statistics';
import { defineAlteration } from '../altered-engine';
import { turnBack } from '../turn-back';

export interface HeightCorrection {
  heightsM: CellField;
  /** Per day. */
  radPerM: number[];
  pairs?: ProblemPair[];
}

function corrected(pixels: PixelSource, { heightsM, radPerM, pairs = [] }: HeightCorrection): Partial<PixelSource> {
  return {
    async readImages(window: Window, dayIndices = indicesUpTo(radPerM.length), into?: Float32Array) {
      const images = await pixels.readImages(window, dayIndices, into);
      const windowM = resample(heightsM, window);
      dayIndices.forEach((day, at) => turnBack(planeOf(images, at, 2 * sizeOf(window)), window, windowM, radPerM[day]));
      return images;
    },
    async readPair(index: number, window: Window) {
      const read = await pixels.readPair(index, window);
      const { first, second, isWrapped } = pairs[index];
      resample(heightsM, window).forEach((heightM, pixel) => {
        const leftRad = read.phaseRad[pixel] - heightM * (radPerM[second] - radPerM[first]);
        read.phaseRad[pixel] = isWrapped ? wrap(leftRad) : leftRad;
      });
      return read;
    },
  };
}

/** An engine whose kernels see the pixels with the heights' phase taken out. */
export const withoutHeights = defineAlteration('without-heights', corrected);
