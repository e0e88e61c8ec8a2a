<script lang="ts">
  import type { ColourMapName } from '../../src-shared/colour/colour-maps';
  import Button from '../ui/Button.svelte';
  import type { ValueRange } from './map-layer';
  import { gradientOf } from './paint-values';
  import type { ShownLayer } from './raster-painter.svelte';
  import { formatValue, histogramOf, roundWithin } from './value-range';

  interface Props {
    shown: Pick<ShownLayer, 'layer' | 'sample' | 'defaultRange'>;
    /** Default: the layer's own. */
    colourMap?: ColourMapName;
    /** Undefined: the layer's default. */
    chosen: ValueRange | undefined;
  }

  let { shown, colourMap, chosen = $bindable() }: Props = $props();

  const BIN_COUNT = 56;
  const ENDS = ['Low', 'High'];

  const { title, unit, colours } = $derived(shown.layer);
  const isFixed = $derived(colours === 'cyclic');
  const range = $derived(chosen ?? shown.defaultRange);
  /** Wider than the range, so that the handles can move outwards. */
  const domain = $derived.by((): ValueRange => {
    const [low, high] = shown.defaultRange;
    const margin = isFixed ? 0 : (high - low) / 4;
    return [Math.min(low - margin, range[0]), Math.max(high + margin, range[1])];
  });
  const span = $derived(domain[1] - domain[0]);
  const histogram = $derived(histogramOf(shown.sample, domain, BIN_COUNT));
  const gradient = $derived(
    gradientOf(colourMap ?? colours, [(range[0] - domain[0]) / span, (range[1] - domain[0]) / span]),
  );

  function setEnd(end: number, value: number, input: HTMLInputElement) {
    const [low, high] = colours === 'diverging' ? [-Math.abs(value), Math.abs(value)] : range.with(end, value);
    if (low < high) chosen = [low, high];
    input.value = String(range[end]);
  }
</script>

{#snippet endField(end: number)}
  <input
    type="number"
    step="any"
    aria-label="{ENDS[end]} end of the colour range"
    value={isFixed ? formatValue(range[end]) : Number(range[end].toPrecision(7))}
    readonly={isFixed}
    onchange={({ currentTarget }) => setEnd(end, currentTarget.valueAsNumber, currentTarget)}
  />
{/snippet}

<div class="bar" role="group" aria-label="Colour bar">
  <div class="title">
    <strong class="truncate" {title}>{title}</strong>
    <span class="row hint"><span class="grow">{unit}</span><span class="no-data"></span>no data</span>
  </div>
  {@render endField(0)}
  <div class="scale">
    <svg viewBox="0 0 {BIN_COUNT} 1" preserveAspectRatio="none" role="img" aria-label="Histogram">
      <path d="M0 1{histogram.map((share) => `V${1 - share}h1`).join('')}V1z" />
    </svg>
    <div class="colours" style:background={gradient}></div>
    {#each isFixed ? [] : ENDS as name, end (name)}
      <input
        type="range"
        aria-label="{name} handle of the colour range"
        min={domain[0]}
        max={domain[1]}
        step="any"
        value={range[end]}
        oninput={({ currentTarget }) => setEnd(end, roundWithin(currentTarget.valueAsNumber, span / 5), currentTarget)}
      />
    {/each}
  </div>
  {@render endField(1)}
  <Button
    icon="reload"
    iconOnly
    kind="quiet"
    label="Reset the colour range"
    disabled={!chosen}
    onclick={() => (chosen = undefined)}
  />
</div>

<style>
  .bar {
    --control-height: 22px;
    display: flex;
    flex: 1 1 340px;
    align-items: flex-end;
    min-width: 0;
    max-width: 500px;
    gap: 6px;
    font-size: 12px;
  }
  .title {
    display: grid;
    flex: 0 1 auto;
    min-width: 92px;
    margin-right: 6px;
  }
  .title .row {
    gap: 4px;
    white-space: nowrap;
  }
  .title .grow {
    min-width: auto;
    padding-right: 6px;
  }
  strong {
    font-weight: 600;
  }
  .no-data {
    flex: none;
    width: 10px;
    height: 10px;
    border: 1px solid #8492a0;
    background: repeating-linear-gradient(135deg, #8492a0 0 1px, transparent 1px 4px);
  }
  input[type='number'] {
    flex: none;
    width: 48px;
    padding: 0 2px;
    text-align: center;
  }
  input[readonly] {
    border-color: transparent;
  }
  .scale {
    position: relative;
    display: flex;
    flex: 1 0 80px;
    flex-direction: column;
    width: 80px;
  }
  svg {
    height: 24px;
    fill: var(--border-strong);
  }
  .colours {
    height: 11px;
    border-radius: 0 0 3px 3px;
    /* A white end would vanish into the page. */
    box-shadow: 0 0 0 1px var(--border);
  }
  input[type='range'] {
    position: absolute;
    inset: auto -4px -3px;
    width: auto;
    height: 17px;
    background: none;
    appearance: none;
    pointer-events: none;
  }
  input::-webkit-slider-thumb {
    width: 8px;
    height: 17px;
    border: 1px solid var(--muted);
    border-radius: 3px;
    background: var(--surface);
    appearance: none;
    cursor: ew-resize;
    pointer-events: auto;
  }
  input::-moz-range-thumb {
    width: 6px;
    border: 1px solid var(--muted);
    border-radius: 3px;
    background: var(--surface);
    pointer-events: auto;
  }
</style>
