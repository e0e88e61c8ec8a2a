import { InputError } from '../../../src-shared/errors';
import type { PairLayer, StackNetwork, StackPair } from '../../../src-shared/model/network';
import { sigmaBeside } from '../../raster/pairs/gunw';
import { layerAsPhase } from '../../stack/network/open-pair';
import type { PixelFiles } from '../file-source';
import type { IonosphereSource } from './separation';

function ionosphereOf({ file, source }: StackPair): PairLayer {
  if (source.ionosphere) return source.ionosphere;
  throw new InputError(`${file} holds no ionosphere, as other pairs do. Leave it out (--exclude-pair).`);
}

/** Files that give the product's ionosphere in place of the pairs' phases, and its sigma if every pair has one. */
export async function ownLayerOf(files: PixelFiles, network: StackNetwork): Promise<IonosphereSource> {
  function filesOf(layers: PairLayer[]): PixelFiles {
    const pairs = network.pairs.map((pair, at) => ({ ...pair, source: layerAsPhase(pair.source, layers[at]) }));
    return { ...files, mask: undefined, stack: { ...files.stack, network: { ...network, pairs } } };
  }
  const layers = network.pairs.map(ionosphereOf);
  const sigmas: PairLayer[] = [];
  for (const layer of layers) sigmas.push(...(await sigmaBeside(layer)));
  const sigmaFiles = sigmas.length === layers.length ? filesOf(sigmas) : undefined;
  return { by: 'own-layer', files: filesOf(layers), sigmaFiles };
}
