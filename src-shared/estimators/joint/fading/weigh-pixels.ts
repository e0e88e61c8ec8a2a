import { LEAST_NOISE_SHARE, NOISY_BRIGHTNESS, POOLED_DAYS } from '../pixel-noise';
import type { DayFilter } from './day-filter';
import {
  STANDS_OUT,
  STEP_CARRIED,
  STEP_GAIN,
  STEP_LASTING,
  STEP_LASTING_PULL,
  STEP_LENGTH,
  STEP_PRECISION,
  STEP_QUALITY,
} from './layout';
import type { PatchSamples } from './patch-samples';

export interface PixelEchoes {
  /** Per day: the sum of the pixels' slopes. */
  totals: Float32Array;
  /** Per pixel: the expected power of the lasting echo, over the pixel's own scale. */
  powers: Float32Array;
  /** Per pixel: the share of the measured lasting echo that is believed; -1 without data. */
  beliefs: Float32Array;
}

function weighPlainly(samples: PatchSamples, filter: DayFilter, lasting: number, echoes: PixelEchoes): void {
  const { re, im, stride } = samples;
  const { steps, lastingPrecision, dayCount } = filter;
  const length = (stride * steps.length) / STEP_LENGTH;
  const surprises = new Float32Array(2 * length);
  const [stateRe, stateIm, echoRe, echoIm, scales] = [0, 1, 2, 3, 4].map(() => new Float64Array(stride));
  for (let step = 0, at = 0; step < steps.length; step += STEP_LENGTH) {
    const quality = steps[step + STEP_QUALITY];
    const gain = steps[step + STEP_GAIN];
    const carried = steps[step + STEP_CARRIED];
    const precision = steps[step + STEP_PRECISION];
    const lastingStep = steps[step + STEP_LASTING];
    for (let pixel = 0; pixel < stride; pixel++, at++) {
      const newRe = re[at] - quality * stateRe[pixel];
      const newIm = im[at] - quality * stateIm[pixel];
      stateRe[pixel] = carried * (stateRe[pixel] + gain * newRe);
      stateIm[pixel] = carried * (stateIm[pixel] + gain * newIm);
      echoRe[pixel] += lastingStep * newRe;
      echoIm[pixel] += lastingStep * newIm;
      scales[pixel] += precision * (newRe * newRe + newIm * newIm);
      surprises[2 * at] = precision * newRe;
      surprises[2 * at + 1] = precision * newIm;
    }
  }

  let [rootNoise, rootPower, used] = [0, 0, 0];
  for (let pixel = 0; pixel < stride; pixel++) {
    echoes.beliefs[pixel] = scales[pixel] > 0 ? 0 : -1;
    if (scales[pixel] === 0) continue;
    const steady = (echoRe[pixel] ** 2 + echoIm[pixel] ** 2) / lastingPrecision;
    scales[pixel] = Math.max(0, scales[pixel] - steady);
    rootNoise += Math.sqrt(scales[pixel] / (dayCount - 1));
    rootPower += Math.sqrt(steady / lastingPrecision + ((1 - lasting) * scales[pixel]) / (dayCount - 1));
    used++;
  }
  const pooled = POOLED_DAYS * (rootNoise / used) ** 2;
  const pooledPerPower = POOLED_DAYS * ((rootNoise / rootPower) ** 2 / NOISY_BRIGHTNESS + LEAST_NOISE_SHARE);
  const usualBelief = 1 - 1 / (1 + lasting * lastingPrecision);
  for (let pixel = 0; pixel < stride; pixel++) {
    const isUsed = echoes.beliefs[pixel] === 0;
    const echoPower = (echoRe[pixel] ** 2 + echoIm[pixel] ** 2) / lastingPrecision ** 2;
    const scale = (scales[pixel] + pooled + pooledPerPower * echoPower) / (dayCount - 1 + POOLED_DAYS);
    const belief = Math.max(usualBelief, 1 - (STANDS_OUT * scale) / (echoPower * lastingPrecision));
    if (isUsed) echoes.beliefs[pixel] = belief;
    echoes.powers[pixel] = isUsed ? belief * ((belief * echoPower) / scale + 1 / lastingPrecision) : 0;
    scales[pixel] = isUsed ? 2 / scale : 0;
    echoRe[pixel] *= belief / lastingPrecision;
    echoIm[pixel] *= belief / lastingPrecision;
    stateRe[pixel] = stateIm[pixel] = 0;
  }

  for (
    let step = steps.length - STEP_LENGTH, start = length - stride;
    step >= 0;
    step -= STEP_LENGTH, start -= stride
  ) {
    const quality = steps[step + STEP_QUALITY];
    const gain = steps[step + STEP_GAIN];
    const carried = steps[step + STEP_CARRIED];
    const lastingPull = steps[step + STEP_LASTING_PULL];
    let total = 0;
    for (let pixel = 0, at = start; pixel < stride; pixel++, at++) {
      const whiteRe = surprises[2 * at] - gain * carried * stateRe[pixel];
      const whiteIm = surprises[2 * at + 1] - gain * carried * stateIm[pixel];
      stateRe[pixel] = carried * stateRe[pixel] + quality * whiteRe;
      stateIm[pixel] = carried * stateIm[pixel] + quality * whiteIm;
      const leftRe = whiteRe - lastingPull * echoRe[pixel];
      const leftIm = whiteIm - lastingPull * echoIm[pixel];
      total += im[at] = scales[pixel] * (re[at] * leftIm - im[at] * leftRe);
    }
    echoes.totals[step / STEP_LENGTH] = total;
  }
}

/**
 * Replaces each sample's `im` by the log-likelihood's slope in its phase. Every pixel has a brightness and a lasting
 * echo of its own. All must have data on the same days, or on none. What it gives is valid until the next call.
 */
export function weighPixels(samples: PatchSamples, filter: DayFilter, lasting: number): PixelEchoes {
  const { re, im, stride, quick } = samples;
  const dayCount = filter.steps.length / STEP_LENGTH;
  const perPixel = quick?.perPixel ?? new Float32Array(2 * stride);
  const totals = quick?.perDay ?? new Float32Array(dayCount);
  const echoes = { totals, powers: perPixel.subarray(0, stride), beliefs: perPixel.subarray(stride, 2 * stride) };
  if (quick) {
    quick.table.set(filter.steps);
    quick.kernels.weighPixels(
      re.byteOffset,
      im.byteOffset,
      quick.table.byteOffset,
      perPixel.byteOffset,
      totals.byteOffset,
      quick.free.byteOffset,
      stride,
      dayCount,
      filter.dayCount,
      lasting,
      filter.lastingPrecision,
    );
  } else {
    weighPlainly(samples, filter, lasting, echoes);
  }
  return echoes;
}
