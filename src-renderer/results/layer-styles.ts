import type { ResultLayer } from '../../src-shared/routes/result-routes';
import { isSigned, LAYER_NAMES, LAYERS, type Layer, type LayerName } from '../../src-shared/model/layers';
import type { ReferenceChoice } from '../../src-shared/model/settings';
import type { MapLayer } from '../map/map-layer';
import type { Choice } from '../ui/choice';
import type { LayerChoice } from './viewer.svelte';

export interface LayerStyle extends Pick<MapLayer, 'title' | 'unit' | 'colours' | 'range'> {
  perDay: boolean;
}

const PHASE = { unit: 'rad', colours: 'cyclic', range: [-Math.PI, Math.PI], perDay: true } as const;

const ofEachLayer = <Value>(valueOf: (layer: Layer) => Value) =>
  Object.fromEntries(LAYER_NAMES.map((name) => [name, valueOf(LAYERS[name])])) as Record<LayerName, Value>;

function styleOf({ title, unit, perDay, kind }: Layer): LayerStyle {
  if (isSigned({ kind })) return { title, unit, perDay, colours: 'diverging' };
  return {
    title,
    unit,
    perDay,
    colours: 'sequential',
    ...((kind === 'share' || kind === 'mark') && { range: [0, 1] }),
  };
}

export const LAYER_STYLES: Record<ResultLayer, LayerStyle> = {
  aps: { title: 'APS', unit: 'mm', colours: 'diverging', perDay: true },
  sigma: { title: 'Sigma', unit: 'mm', colours: 'sequential', perDay: true },
  ...ofEachLayer(styleOf),
  error: { title: 'Error against the truth', unit: 'mm', colours: 'diverging', perDay: true },
  before: { title: 'Interferogram before correction', ...PHASE },
  after: { title: 'Interferogram after correction', ...PHASE },
};

/** The whole delay is metres long, so it has no zero for colours to diverge from, and needs a range of its own. */
export function styleUnder({ reference, referencePoint }: ReferenceChoice, layer: ResultLayer): LayerStyle {
  const style = LAYER_STYLES[layer];
  const isWholeDelay = reference === 'weather' && !referencePoint && (layer === 'aps' || layer === 'weather');
  return isWholeDelay ? { ...style, title: `${style.title}, whole delay`, colours: 'sequential' } : style;
}

/** Said under the map. */
export const LAYER_MEANINGS: Record<ResultLayer, string> = {
  aps: 'One-way slant delay. Positive is a longer path.',
  sigma: 'The standard deviation of the delay.',
  ...ofEachLayer(({ meaning }) => meaning),
  error: 'The APS less the true screen.',
  before: 'The phase between two days, as measured.',
  after: 'What is left once the APS is removed.',
};

export function differenceStyle({ title, unit, colours, range, perDay }: LayerStyle): LayerStyle {
  const look = colours === 'cyclic' ? { colours, range } : { colours: 'diverging' as const };
  return { title: `${title}, difference`, unit, perDay, ...look };
}

const GROUPS = ['Delay and motion', 'How far to trust it', 'Interferograms'];

/** It follows from the layer's kind, so a new layer finds its place by itself. */
function groupOf(layer: LayerChoice): string {
  if (layer === 'correction' || LAYER_STYLES[layer].colours === 'cyclic') return GROUPS[2];
  return GROUPS[LAYER_STYLES[layer].colours === 'diverging' && layer !== 'error' ? 0 : 1];
}

export function layerChoices<Name extends LayerChoice>(layers: Name[]): Choice<Name>[] {
  const titleOf = (name: LayerChoice) =>
    name === 'correction' ? 'Interferogram before and after' : LAYER_STYLES[name].title;
  return GROUPS.flatMap((group) =>
    layers.filter((value) => groupOf(value) === group).map((value) => ({ value, label: titleOf(value), group })),
  );
}
