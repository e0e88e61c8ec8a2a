<script lang="ts">
  import { defaults as defaultInteractions } from 'ol/interaction/defaults';
  import OlMap from 'ol/Map';
  import { onDestroy, untrack, type Snippet } from 'svelte';
  import { wholeWindow, type Pixel, type Shape, type Spacing } from '../../src-shared/numerics/grid';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import { canvasLayer } from './canvas-layer';
  import ColourBar from './ColourBar.svelte';
  import DisplayMenu from './DisplayMenu.svelte';
  import { MapGestures, type MapEvents, type MapTool } from './map-gestures.svelte';
  import type { MapLayer, OverlayOffer } from './map-layer';
  import { MapLink } from './map-link.svelte';
  import { MapPainter } from './map-painter.svelte';
  import MapSurface from './MapSurface.svelte';
  import type { Overlays } from './overlays';
  import ReadOut from './ReadOut.svelte';

  interface Props extends Overlays, MapEvents {
    label: string;
    /** Of the stack. All positions are its pixels. */
    shape: Shape;
    /** Without it pixels are square and there is no scale bar. */
    spacing?: Spacing;
    layer: MapLayer;
    link?: MapLink;
    /** What the user can lay over this map. Default: what the link offers. */
    offers?: OverlayOffer[];
    /** Further choices in the Display menu. */
    display?: Snippet;
    tool?: MapTool;
    /** Shown in place of the read-out while the cursor is away. */
    hint?: string;
    /** A pixel's coordinates, for the read-out. */
    locate?: (pixel: Pixel) => Promise<string | undefined>;
    /** Every tile in view has come. */
    onready?: () => void;
    /** Lies over the top left corner. */
    children?: Snippet;
  }

  let { label, shape, spacing, layer, link = new MapLink(), tool = 'pick', children, ...props }: Props = $props();

  const NARROW_PX = 600;
  const HINTS = {
    pick: 'Drag to pan, scroll to zoom.',
    line: 'Drag to draw a line.',
    box: 'Drag to draw a box.',
  };

  const map = new OlMap({
    controls: [],
    interactions: defaultInteractions({ doubleClickZoom: false, shiftDragZoom: false, altShiftDragRotate: false }),
    moveTolerance: 3,
  });
  const painter = new MapPainter(() => map.render());
  const { shown } = $derived(painter.base);
  const isBusy = $derived(painter.isBusy);
  const offers = $derived(props.offers ?? link.offers());
  const ground = $derived(link.groundOf(spacing));
  const view = $derived(link.viewOf(shape, ground));
  let widthPx = $state(NARROW_PX);
  const gestures = new MapGestures(map, () => ({ shape, ground, tool, link, events: props }));

  const overlays = $derived<Overlays>({
    markers: props.markers,
    selected: props.selected,
    line: props.line,
    isLineFaint: props.isLineFaint && !gestures.sketch,
    box: props.box,
    areas: props.areas,
    ...gestures.sketch,
  });
  const colouring = $derived(shown && link.colouringOf(shown));

  function followSize() {
    const size = map.getSize();
    if (size?.every((length) => length > 0)) link.resized(size);
  }

  const zoomBy = (levels: number) => view.animate({ zoom: (view.getZoom() ?? 0) + levels, duration: 150 });

  map.on('change:size', followSize);
  onDestroy(() => {
    link.cursor = undefined;
    map.dispose();
  });

  $effect(() => {
    map.setView(view);
    map.setLayers([canvasLayer(ground, (frame) => painter.draw(frame, link, overlays))]);
    untrack(followSize);
  });

  $effect(() => {
    const wanted = [layer, layer.extent ?? wholeWindow(shape)] as const;
    untrack(() => painter.base.show(...wanted));
  });

  $effect(() => {
    const wanted = [link.switchedOn(offers), wholeWindow(shape)] as const;
    untrack(() => painter.showOverlays(...wanted));
  });

  $effect(() => {
    void [overlays, colouring];
    map.render();
  });

  $effect(() => {
    if (!isBusy) return untrack(() => void props.onready?.());
    return link.noteBusy();
  });
</script>

<div class="map">
  <div class="stage" bind:clientWidth={widthPx}>
    <!-- A scale bar holds only where the ground has one scale both ways. -->
    <MapSurface
      {map}
      {label}
      {isBusy}
      isAiming={tool !== 'pick' || props.onpick !== undefined}
      hasScaleBar={ground === spacing}
      onleave={() => gestures.hover()}
      onenterkey={(event) => gestures.pick(view.getCenter(), event)}
    />
    {#if children}<div class="corner row">{@render children()}</div>{/if}
    <div class="display">
      <DisplayMenu {link} {layer} {offers} {spacing} iconOnly={widthPx < NARROW_PX} children={props.display} />
    </div>
    <div class="zoom">
      <Button icon="plus" iconOnly kind="quiet" label="Zoom in" onclick={() => zoomBy(1)} />
      <Button icon="minus" iconOnly kind="quiet" label="Zoom out" onclick={() => zoomBy(-1)} />
      <Button icon="fit" iconOnly kind="quiet" label="Show all" onclick={() => link.fit(map.getSize() ?? [])} />
    </div>
    {#if painter.failure}<div class="failure"><Notice kind="danger">{painter.failure}</Notice></div>{/if}
  </div>
  <div class="row footer">
    <ReadOut cursor={link.cursor} {shown} locate={props.locate} hint={props.hint ?? HINTS[tool]} />
    {#if shown}
      <ColourBar {shown} colourMap={colouring?.colours} bind:chosen={link.ranges[shown.layer.title]} />
    {/if}
  </div>
</div>

<style>
  .map {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
    height: 100%;
    min-height: 0;
  }
  .stage {
    position: relative;
    flex: 1;
    background: var(--map-bg);
  }
  .corner {
    position: absolute;
    top: 8px;
    left: 8px;
    max-width: calc(100% - 56px);
  }
  .display,
  .zoom {
    position: absolute;
    top: 8px;
    right: 8px;
    display: grid;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .zoom {
    top: 42px;
  }
  .failure {
    position: absolute;
    inset: 40% 15% auto;
  }
  .footer {
    flex-wrap: wrap;
    justify-content: space-between;
    gap: 0 16px;
    padding: 6px 8px 8px 12px;
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
</style>
