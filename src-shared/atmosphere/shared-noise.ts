import type { Shape, Spacing } from '../numerics/grid';
import { inner } from '../numerics/orthonormal';
import { indicesUpTo } from '../numerics/statistics';
import type { VariogramBin } from './measure-variogram';

/** The widths of a look that are tried, in pixels. */
const WIDTHS = indicesUpTo(40).map((step) => 1.05 ** step);
/** The ground's own texture falls off with the root of the lag, and is this much at none. */
const TEXTURE_AT_ZERO = 1.6;
const SHARED_LAGS = 8;

/** Noise that fills `1 / width` of the band. */
const noiseCorrelation = (lag: number, width: number) =>
  (Math.sin((Math.PI * lag) / width) / ((Math.PI * lag) / width)) ** 2;

/**
 * Of correlations measured at lags 1, 2, ..., the part that is noise, which ends within a few pixels. The rest falls
 * off slowly, and belongs to the ground or the screens; `level` is what never falls off.
 */
export function noiseCorrelations(measured: number[]): { level: number; noise: number[] } {
  const textures = measured.map((_, index) => 1 / Math.sqrt(index + 1));
  const fits = WIDTHS.map((width) => {
    const noises = measured.map((_, index) => noiseCorrelation(index + 1, width));
    const left = measured.map((value, index) => value - noises[index]);
    const byLevel = noises.map((noise) => 1 - noise);
    const byTexture = noises.map((noise, index) => textures[index] - TEXTURE_AT_ZERO * noise);
    const [levels, both] = [inner(byLevel, byLevel), inner(byLevel, byTexture)];
    const free =
      (levels * inner(byTexture, left) - both * inner(byLevel, left)) /
      (levels * inner(byTexture, byTexture) - both ** 2);
    const texture = Math.max(0, free);
    const level = (inner(byLevel, left) - both * texture) / levels;
    const misfits = left.map((value, index) => value - level * byLevel[index] - texture * byTexture[index]);
    return { level, texture, misfit: inner(misfits, misfits) };
  });
  const { level, texture } = fits.reduce((best, fit) => (fit.misfit < best.misfit ? fit : best));
  const share = 1 - level - TEXTURE_AT_ZERO * texture;
  const noise = measured
    .slice(0, SHARED_LAGS)
    .map((value, index) => (value - level - texture * textures[index]) / share);
  return { level, noise: noise.map((value) => (share > 0 ? Math.max(0, Math.min(1, value)) : 0)) };
}

/**
 * Weights count the noise that a wide area gathers. A small cell shares some of that with its neighbours, and its
 * differences from them show less: this share.
 */
export function noiseShareIn({ cell, downM, acrossM }: VariogramBin, look: Shape, spacing: Spacing): number {
  function along(width: number, pixels: number, isNeighbour: boolean): number {
    const shared = (width - 1 / width) / 2.6 / pixels;
    return 1 / (1 + (isNeighbour ? 1.5 : 1) * shared * (1 + 2 * shared));
  }
  return (
    along(look.rows, cell.rows, downM > 0 && downM < 1.5 * cell.rows * spacing.rowM) *
    along(look.cols, cell.cols, acrossM > 0 && acrossM < 1.5 * cell.cols * spacing.colM)
  );
}
