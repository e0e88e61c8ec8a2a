import { simdOwning } from '../../src-shared/numerics/simd';
import { itemTwin } from '../../src-shared/numerics/twins';

const SIGN_BIT = 1 << 31;

/** Bits are quicker than floats here. */
const tidyCopy = itemTwin('tidySamples', ['changes'], (samples: Float32Array, nodataBits: number, signBits: number) => {
  const words = new Int32Array(samples.buffer, samples.byteOffset, samples.length);
  // All ones in NaN and the infinities.
  const exponent = 0x7f800000;
  for (let at = 0; at < words.length; at += 2) {
    const re = words[at];
    const im = words[at + 1];
    const isFinite = (re & exponent) !== exponent && (im & exponent) !== exponent;
    if (isFinite && re !== nodataBits && im !== nodataBits) {
      // A zero of either sign becomes +0, so that the phase of a negative real number is always pi.
      words[at + 1] = im << 1 === 0 ? 0 : im ^ signBits;
    } else {
      words[at] = 0;
      words[at + 1] = 0;
    }
  }
});

/** Clears samples that are no data, and gives the imaginary parts their sign, in place. */
export function tidySamples(samples: Float32Array, nodataBits: number, imaginarySign: 1 | -1): void {
  const signBits = imaginarySign < 0 ? SIGN_BIT : 0;
  const simd = simdOwning(samples);
  // What lies in the kernels' memory needs no copy.
  const done = simd ? samples.length & ~3 : 0;
  simd?.kernels.tidySamples(samples.byteOffset, 4 * done, 0, nodataBits, signBits);
  tidyCopy(samples.subarray(done), nodataBits, signBits);
}
