import { resultTileRoute, type ResultLayer } from '../../src-shared/routes/result-routes';
import { wrap } from '../../src-shared/numerics/phase';
import { call } from '../api/call';
import type { MapLayer } from '../map/map-layer';
import { fixedRange } from './fixed-range';
import { differenceStyle, LAYER_MEANINGS, LAYER_STYLES, styleUnder } from './layer-styles';
import { hasMap, screensRefOf, type NamedRun, type Selection } from './selection';

/** One map on the screen. */
export interface Pane {
  caption: string;
  meaning: string;
  layer: MapLayer;
  /** Whose overlays it takes. Default: the first run's. */
  run?: NamedRun;
  /** It is one of two runs side by side. */
  showsRunKey?: boolean;
}

export function layerOf(run: NamedRun, layer: ResultLayer, selection: Selection): MapLayer {
  const { perDay, ...style } = styleUnder(selection.choice, layer);
  const { subaperture } = selection;
  const firstDay = () => run.record.maps.find((map) => map.subaperture === subaperture)?.day;
  const request = {
    ...screensRefOf(run, selection),
    layer,
    day: perDay ? selection.day : (firstDay() ?? selection.day),
    againstDay: style.colours === 'cyclic' ? selection.againstDay : undefined,
  };
  return {
    ...style,
    key: JSON.stringify([request, run.revision]),
    extent: run.record.grid.region,
    load: (window, looks) => call(resultTileRoute, { ...request, window, looks }),
  };
}

function differenceOf(layer: ResultLayer, first: MapLayer, second: MapLayer): MapLayer {
  const subtract = (a: number, b: number) => (first.colours === 'cyclic' ? wrap(a - b) : a - b);
  return {
    ...differenceStyle(LAYER_STYLES[layer]),
    key: `${first.key} - ${second.key}`,
    extent: first.extent,
    async load(window, looks) {
      const [a, b] = await Promise.all([first.load(window, looks), second.load(window, looks)]);
      return a.map((value, at) => subtract(value, b[at]));
    },
  };
}

function dateCaption(run: NamedRun, layer: ResultLayer, selection: Selection): string {
  const { perDay, colours } = LAYER_STYLES[layer];
  if (!perDay) return 'all days';
  if (!hasMap(run, selection)) return `no image on ${selection.day}`;
  return colours === 'cyclic' ? `${selection.day} against ${selection.againstDay}` : selection.day;
}

export function paneOf(
  run: NamedRun,
  layer: ResultLayer,
  selection: Selection,
  name = LAYER_STYLES[layer].title,
): Pane {
  return {
    caption: `${name} · ${dateCaption(run, layer, selection)}`,
    meaning: LAYER_MEANINGS[layer],
    layer: layerOf(run, layer, selection),
    run,
  };
}

/** What the toolbar asks for. */
export function panesOfLayer(selection: Selection): Pane[] {
  const { runs, layer, isDifference } = selection;
  const [run, other] = runs;
  if (layer === 'correction')
    return [paneOf(run, 'before', selection, 'Before'), paneOf(run, 'after', selection, 'After')];
  if (!other) return [paneOf(run, layer, selection)];
  const panes = runs.map((each) => ({ ...paneOf(each, layer, selection, each.name), showsRunKey: true }));
  if (!isDifference) return panes;
  const { caption } = paneOf(run, layer, selection, `${run.name} − ${other.name}`);
  return [
    { caption, meaning: 'The first run less the second.', layer: differenceOf(layer, panes[0].layer, panes[1].layer) },
  ];
}

/** Gives each pane without a colour range the one that it shares with the panes of its title. */
export function rangedPanes(selection: Selection, panesOf = panesOfLayer): Promise<Pane[]> {
  const ranged = async ({ layer, ...pane }: Pane) => {
    const alike = (shown: Selection) =>
      panesOf(shown).flatMap((other) => (other.layer.title === layer.title ? other.layer : []));
    return { ...pane, layer: { ...layer, range: layer.range ?? (await fixedRange(selection, alike)) } };
  };
  return Promise.all(panesOf(selection).map(ranged));
}
