<!-- @component The element that OpenLayers draws in, with its scale bar and the sign that tiles are awaited. -->
<script lang="ts">
  import ScaleLine from 'ol/control/ScaleLine';
  import type OlMap from 'ol/Map';
  import { untrack } from 'svelte';

  interface Props {
    map: OlMap;
    label: string;
    isBusy: boolean;
    /** A click or a drag does something other than pan. */
    isAiming: boolean;
    hasScaleBar: boolean;
    onleave(): void;
    onenterkey(event: KeyboardEvent): void;
  }

  let { map, label, isBusy, isAiming, hasScaleBar, onleave, onenterkey }: Props = $props();

  $effect(() => {
    if (!hasScaleBar) return;
    const scaleBar = new ScaleLine({ minWidth: 70 });
    map.addControl(scaleBar);
    return () => map.removeControl(scaleBar);
  });
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<div
  class="target"
  class:aiming={isAiming}
  role="application"
  aria-label={label}
  aria-busy={isBusy}
  tabindex="0"
  onpointerleave={onleave}
  onkeydown={(event) => event.key === 'Enter' && onenterkey(event)}
  {@attach (element) => untrack(() => map.setTarget(element))}
></div>

<style>
  .target {
    position: absolute;
    inset: 0;
    outline-offset: -2px;
    cursor: grab;
    user-select: none;
  }
  .aiming {
    cursor: crosshair;
  }
  /* The keyboard's cursor: arrows move the image under it. */
  .target:focus-visible::after {
    content: '';
    position: absolute;
    inset: calc(50% - 9px);
    border: 1.5px solid #fff;
    box-shadow: 0 0 0 1.5px #000;
    pointer-events: none;
  }
  .target[aria-busy='true']::before {
    content: '';
    position: absolute;
    z-index: 1;
    width: 0;
    height: 2px;
    background: var(--accent);
    animation: wait 8s 0.25s cubic-bezier(0, 0.8, 0.2, 1) forwards;
  }
  @keyframes wait {
    to {
      width: 95%;
    }
  }
  .target :global(.ol-viewport) {
    touch-action: none;
  }
  .target :global(.ol-scale-line) {
    position: absolute;
    bottom: 8px;
    left: 8px;
    padding: 2px 6px 5px;
    border-radius: 4px;
    background: color-mix(in srgb, var(--surface) 88%, transparent);
  }
  .target :global(.ol-scale-line-inner) {
    border-bottom: 2px solid var(--text);
    font-size: 11px;
    text-align: center;
  }
</style>
