import { InputError } from '../../../src-shared/errors';
import type { PairLayer, StackNetwork, StackPair } from '../../../src-shared/model/network';
import { hdf5BandOf } from '../../raster/storage/hdf5';
import { withHdf5File } from '../../raster/storage/hdf5-file';
import type { PixelFiles } from '../file-source';
import type { IonosphereSource } from './separation';

function ionosphereOf({ file, source }: StackPair): PairLayer {
  if (source.ionosphere) return source.ionosphere;
  throw new InputError(`${file} holds no ionosphere, as other pairs do. Leave it out (--exclude-pair).`);
}

/** GUNW keeps a layer's sigma beside it, on the same grid. */
async function sigmaBeside({ band, origin }: PairLayer): Promise<PairLayer[]> {
  const { path, storage } = band;
  if (storage.kind !== 'hdf5') return [];
  const found = await withHdf5File(path, (file) => hdf5BandOf(file, `${storage.dataset}Uncertainty`));
  return found ? [{ band: { ...band, storage: found.source.storage }, origin }] : [];
}

/** Files that give the product's ionosphere in place of the pairs' phases, and its sigma if every pair has one. */
export async function ownLayerOf(files: PixelFiles, network: StackNetwork): Promise<IonosphereSource> {
  function filesOf(layers: PairLayer[]): PixelFiles {
    const pairs = network.pairs.map((pair, at): StackPair => {
      const [{ sign, headers }, { band, origin }] = [pair.source, layers[at]];
      return { ...pair, source: { sign, headers, phase: { bands: [band], origin, isComplex: false } } };
    });
    return { ...files, mask: undefined, stack: { ...files.stack, network: { ...network, pairs } } };
  }
  const layers = network.pairs.map(ionosphereOf);
  const sigmas: PairLayer[] = [];
  for (const layer of layers) sigmas.push(...(await sigmaBeside(layer)));
  const sigmaFiles = sigmas.length === layers.length ? filesOf(sigmas) : undefined;
  return { by: 'own-layer', files: filesOf(layers), sigmaFiles };
}
