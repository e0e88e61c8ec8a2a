import type OlMap from 'ol/Map';
import { contains, wholeWindow } from '../../src-shared/numerics/grid';
import type { Pixel, Shape, Spacing, Window } from '../../src-shared/numerics/grid';
import { clampTo, pixelAt, windowBetween } from './ground';
import type { PickDetail } from './map-layer';
import type { MapLink } from './map-link.svelte';
import type { Overlays } from './overlays';
import { twoPointTool } from './two-point-tool';

const AIM_PX = 8;

export type MapTool = 'pick' | 'line' | 'box';

export interface MapEvents {
  /** A click, or Enter for the pixel at the centre. */
  onpick?: (pixel: Pixel, detail: PickDetail) => void;
  onhover?: (pixel: Pixel | undefined) => void;
  online?: (from: Pixel, to: Pixel) => void;
  onbox?: (window: Window) => void;
  /** The pixels in view, whenever the map comes to rest. */
  onview?: (window: Window) => void;
}

interface Scene {
  shape: Shape;
  ground: Spacing;
  tool: MapTool;
  link: MapLink;
  events: MapEvents;
}

/** Turns what the user does on a map into pixels of the image. Make it while a component starts. */
export class MapGestures {
  /** The line or box that is being dragged. */
  sketch = $state.raw<Overlays>();

  constructor(
    private readonly map: OlMap,
    private readonly scene: () => Scene,
  ) {
    const tool = $derived(scene().tool);
    map.on('pointermove', ({ coordinate, dragging }) => (dragging && tool === 'pick') || this.hover(coordinate));
    map.on('click', ({ coordinate, originalEvent }) => this.pick(coordinate, originalEvent));
    map.on('moveend', () => this.#noteRest());

    $effect(() => {
      this.sketch = undefined;
      if (tool === 'pick') return;
      const interaction = twoPointTool((start, end, isFinal) => this.#drawBetween(start, end, isFinal));
      map.addInteraction(interaction);
      return () => map.removeInteraction(interaction);
    });
  }

  hover(coordinate?: number[]): void {
    const { link, events } = this.scene();
    const pixel = this.#pixelOnImage(coordinate);
    if (pixel?.row === link.cursor?.row && pixel?.col === link.cursor?.col) return;
    link.cursor = pixel;
    events.onhover?.(pixel);
  }

  pick(coordinate: number[] | undefined, keys: { shiftKey: boolean; altKey: boolean }): void {
    const { ground, tool, events } = this.scene();
    const pixel = this.#pixelOnImage(coordinate);
    if (!pixel || tool !== 'pick') return;
    const aimM = AIM_PX * (this.map.getView().getResolution() ?? 0);
    const reach = { rows: Math.round(aimM / ground.rowM), cols: Math.round(aimM / ground.colM) };
    events.onpick?.(pixel, { exact: keys.shiftKey || keys.altKey, reach });
  }

  #pixelOnImage(coordinate: number[] | undefined): Pixel | undefined {
    const { shape, ground } = this.scene();
    const pixel = coordinate && pixelAt(coordinate, ground);
    return pixel && contains(wholeWindow(shape), pixel) ? pixel : undefined;
  }

  #nearestPixel(coordinate: number[]): Pixel {
    const { shape, ground } = this.scene();
    return clampTo(shape, pixelAt(coordinate, ground));
  }

  #drawBetween(start: number[], end: number[], isFinal: boolean): void {
    const { tool, events } = this.scene();
    const [from, to] = [this.#nearestPixel(start), this.#nearestPixel(end)];
    if (!isFinal) this.sketch = tool === 'line' ? { line: [from, to] } : { box: windowBetween(from, to) };
    else if (tool === 'line') events.online?.(from, to);
    else events.onbox?.(windowBetween(from, to));
    if (isFinal) this.sketch = undefined;
  }

  #noteRest(): void {
    const { link, events } = this.scene();
    const view = this.map.getView();
    if (this.map.getTargetElement()?.matches(':focus-visible')) this.hover(view.getCenter());
    link.moved();
    const [left, bottom, right, top] = view.calculateExtent(this.map.getSize());
    events.onview?.(windowBetween(this.#nearestPixel([left, top]), this.#nearestPixel([right, bottom])));
  }
}
