import type { PairPixels } from '../../../src-shared/estimators/pixel-source';
import { shifted } from '../../../src-shared/geo/windows';
import type { PairLayer, PairSource } from '../../../src-shared/model/network';
import type { Stack } from '../../../src-shared/model/stack';
import { sizeOf, type Shape, type Window } from '../../../src-shared/numerics/grid';
import { checkWindow, openComplexSource, openRealSource, pathsOf } from '../../raster/open-bands';
import type { ComplexRaster, RealRaster } from '../../raster/raster';
import { holdOpen } from './hold-open';

export interface PairRaster {
  /** On the stack's grid, with a phase that grows with the second day's path. */
  read(window: Window): Promise<PairPixels>;
  close(): void;
}

type Read = (window: Window) => Promise<Float32Array>;

const SAMPLED_ROWS = [0.25, 0.5, 0.75];

/** A normalised interferogram holds its coherence as its modulus, which then varies, and reaches towards 1 but no further. */
async function holdsCoherence(read: Read, { rows, cols }: Shape): Promise<boolean> {
  let [least, most] = [Infinity, 0];
  for (const share of SAMPLED_ROWS) {
    const samples = await read({ row: Math.floor(share * rows), col: 0, rows: 1, cols });
    for (const modulus of moduliOf(samples).filter(Boolean)) {
      [least, most] = [Math.min(least, modulus), Math.max(most, modulus)];
    }
  }
  return most > 0.5 && most < 1.001 && least < 0.99 * most;
}

function moduliOf(samples: Float32Array): Float32Array {
  const moduli = new Float32Array(samples.length / 2);
  for (let at = 0; at < moduli.length; at++) moduli[at] = Math.sqrt(samples[2 * at] ** 2 + samples[2 * at + 1] ** 2);
  return moduli;
}

function anglesOf(samples: Float32Array): Float32Array {
  const anglesRad = new Float32Array(samples.length / 2);
  for (let at = 0; at < anglesRad.length; at++) {
    const re = samples[2 * at];
    const im = samples[2 * at + 1];
    anglesRad[at] = re === 0 && im === 0 ? NaN : Math.atan2(im, re);
  }
  return anglesRad;
}

function scaled(values: Float32Array, factor: number): Float32Array {
  if (factor !== 1) for (let at = 0; at < values.length; at++) values[at] *= factor;
  return values;
}

/** Above this, a coherence counts to 255 as LiCSAR's does, in a file whose type no longer shows it. */
const MOST_FRACTION = 1.5;

const asCoherence = (value: number) => (value > 0 ? Math.min(1, value > MOST_FRACTION ? value / 255 : value) : 0);

async function openFiles(
  { shape, phaseSign }: Pick<Stack, 'shape' | 'phaseSign'>,
  source: PairSource,
): Promise<PairRaster> {
  const opened: (ComplexRaster | RealRaster)[] = [];
  const close = () => opened.forEach((raster) => raster.close());

  function readerOf(raster: ComplexRaster | RealRaster, { origin }: Pick<PairLayer, 'origin'>, width = 1): Read {
    opened.push(raster);
    return async (window) => {
      checkWindow(window, shape, sizeOf(window));
      const values = new Float32Array(width * sizeOf(window));
      await raster.read(shifted(window, origin), values);
      return values;
    };
  }
  const open = async (layer?: PairLayer) => layer && readerOf(await openRealSource(layer.band), layer);

  try {
    const { bands, isComplex } = source.phase;
    const sign = phaseSign === 'negative' ? source.sign : -source.sign;
    const phase = isComplex
      ? readerOf(await openComplexSource(bands), source.phase, 2)
      : readerOf(await openRealSource(bands[0]), source.phase);
    const [coherence, components] = [await open(source.coherence), await open(source.components)];
    const mask = await open(source.mask);
    const isNormalised = isComplex && !coherence && (await holdsCoherence(phase, shape));
    return {
      async read(window) {
        const stored = await phase(window);
        const phaseRad = scaled(isComplex ? anglesOf(stored) : stored, sign);
        (await mask?.(window))?.forEach((value, at) => value || (phaseRad[at] = NaN));
        return {
          phaseRad,
          coherence: (isNormalised ? moduliOf(stored) : await coherence?.(window))?.map(asCoherence),
          components: (await components?.(window))?.map((label) => label || 0),
        };
      },
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}

export async function openPair(stack: Pick<Stack, 'shape' | 'phaseSign'>, source: PairSource): Promise<PairRaster> {
  const { use, close } = await holdOpen(() => openFiles(stack, source));
  return { read: (window) => use((files) => files.read(window)), close };
}

/** A source that reads one of a pair's layers in place of its phase, and in the same sign. */
export const layerAsPhase = ({ sign, headers }: PairSource, { band, origin }: PairLayer): PairSource => ({
  ...{ sign, headers },
  phase: { bands: [band], origin, isComplex: false },
});

/** The absolute paths of the files on which a pair's pixels depend. */
export function filesOfPair({ phase, coherence, components, mask, ionosphere, headers }: PairSource): string[] {
  const bands = [...phase.bands, ...[coherence, components, mask, ionosphere].flatMap((layer) => layer?.band ?? [])];
  return [...new Set([...bands.flatMap(pathsOf), ...headers])];
}
