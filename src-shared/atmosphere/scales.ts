/** One term `share exp(-(distance / 2 width)²)` of a correlation. Distances are in correlation lengths. */
export interface Scale {
  width: number;
  share: number;
}

/** Places this many widths apart correlate by less than 0.002. */
export const UNCORRELATED_WIDTHS = 5;

const WIDEST = 2;
const OCTAVES = 80;

const octavesBySmoothness = new Map<number, Scale[]>();

function octavesOf(smoothness: number): Scale[] {
  const widths = Array.from({ length: OCTAVES }, (_, octave) => WIDEST / 2 ** octave);
  const weights = widths.map((width) => width ** (2 * smoothness) * Math.exp(-(width ** 2)));
  const total = weights.reduce((sum, weight) => sum + weight);
  return widths.map((width, octave) => ({ width, share: weights[octave] / total }));
}

/**
 * A Matérn correlation as a sum of Gaussians an octave apart, right to 0.3 %. Unlike the Matérn, each term is a
 * product over rows, columns and time. The last term holds all that is uncorrelated at the `shortest` distance.
 */
export function scalesOf(smoothness: number, shortest: number): Scale[] {
  const octaves = octavesBySmoothness.get(smoothness) ?? octavesOf(smoothness);
  octavesBySmoothness.set(smoothness, octaves);
  const resolved = octaves.filter(({ width }) => UNCORRELATED_WIDTHS * width > shortest);
  return [...resolved, { width: 0, share: resolved.reduce((rest, { share }) => rest - share, 1) }];
}
