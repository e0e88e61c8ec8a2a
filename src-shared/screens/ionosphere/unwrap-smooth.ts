import { blurred } from '../../numerics/blur';
import { productOf } from '../../numerics/day-planes';
import type { Shape } from '../../numerics/grid';
import { cosinesOf, sinesOf } from '../../numerics/phase';
import { fillGaps } from '../../numerics/smooth';
import { indexOfLargest, sum, typicalPositive } from '../../numerics/statistics';
import { unwrap } from '../../numerics/unwrap';

/** In cells. The wider a local mean, the further it carries over poor ground, and the less detail it follows. */
const REACHES = [1.5, 3, 6];
/** Over the reach: the local mean of unit phasors is shorter than this where they are noise. */
const LEAST_RESULTANT = 0.9;
/** Noise passes that here and there by chance, but not with this share of the weight. */
const LEAST_COHERENT_SHARE = 0.4;
/** A local mean cannot tell a lower coherence from none. */
const LEAST_COHERENCE = 0.25;

function localMean(phaseRad: Float32Array, shares: Float32Array, shape: Shape, reach: number) {
  const [re, im, totals] = [productOf(shares, cosinesOf(phaseRad)), productOf(shares, sinesOf(phaseRad)), shares].map(
    (values) => blurred(values, shape, { rows: reach, cols: reach }),
  );
  return {
    meanRad: re.map((value, cell) => Math.atan2(im[cell], value)),
    resultants: re.map((value, cell) => Math.hypot(value, im[cell]) / totals[cell] || 0),
  };
}

/** The one by which every other cell best predicts the rest. */
function bestReach(phaseRad: Float32Array, shares: Float32Array, shape: Shape): number {
  const known = shares.map((share, cell) => share * ((Math.floor(cell / shape.cols) + (cell % shape.cols)) % 2));
  const scores = REACHES.map((reach) => {
    const { meanRad } = localMean(phaseRad, known, shape, reach);
    return sum(shares.map((share, cell) => (share - known[cell]) * Math.cos(phaseRad[cell] - meanRad[cell])));
  });
  return REACHES[indexOfLargest(scores)];
}

/**
 * Noise that is wrapped about a guide only repeats the guide, however many cells there are. So a cell counts by its
 * sine, over how coherent the ground around it is, which shows its whole noise.
 */
function linearise(phaseRad: Float32Array, weights: Float32Array, guideRad: Float32Array, shape: Shape): void {
  const offRad = phaseRad.map((ownRad, cell) => ownRad - guideRad[cell]);
  const isKept = weights.map(Math.sign);
  const [cosines, counts] = [productOf(isKept, cosinesOf(offRad)), isKept].map((values) =>
    blurred(values, shape, { rows: REACHES[0], cols: REACHES[0] }),
  );
  for (let cell = 0; cell < phaseRad.length; cell++) {
    const coherence = Math.max(LEAST_COHERENCE, cosines[cell] / counts[cell] || 0);
    phaseRad[cell] = guideRad[cell] + (isKept[cell] * Math.sin(offRad[cell])) / coherence;
    weights[cell] *= coherence ** 2;
  }
}

/** Unwraps a smooth and noisy phase by its local mean, and takes the weight from ground that is only noise. In place. */
export function unwrapSmooth(phaseRad: Float32Array, weights: Float32Array, shape: Shape): void {
  const usual = typicalPositive(weights);
  const shares = weights.map((weight) => Math.min(1, weight / usual) || 0);
  const reach = bestReach(phaseRad, shares, shape);
  const { meanRad, resultants } = localMean(phaseRad, shares, shape, reach);
  const kept = weights.map((weight, cell) => (resultants[cell] * reach > LEAST_RESULTANT ? weight : 0));
  if (sum(kept) <= LEAST_COHERENT_SHARE * sum(weights)) {
    weights.fill(0);
    phaseRad.fill(0);
    return;
  }
  weights.set(kept);
  const quality = resultants.map((resultant, cell) => (kept[cell] > 0 ? resultant : 0));
  unwrap(meanRad, quality, shape);
  // Gaps enter every day through the mean over days, so they take what the ground around them shows.
  fillGaps(meanRad, kept, shape);
  linearise(phaseRad, weights, meanRad, shape);
}
