<script lang="ts" module>
  import {
    Chart,
    LinearScale,
    LineElement,
    LogarithmicScale,
    PointElement,
    ScatterController,
    Tooltip,
  } from 'chart.js';

  Chart.register(ScatterController, LineElement, PointElement, LinearScale, LogarithmicScale, Tooltip);
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import { dataOf, optionsOf, themeOf } from './configure';
  import { colourOf, type ChartContent } from './series';
  import { underlay } from './underlay';

  interface Props extends ChartContent {
    /** What the chart shows, for those who cannot see it. */
    label: string;
    /** Of the plot, as CSS. */
    height?: string;
    /** Default: shown for more than one series. */
    legend?: boolean;
    /** Called with the x value under a click. */
    onpick?: (x: number) => void;
  }

  const { label, series, x, y, markers, height = '200px', legend, onpick }: Props = $props();

  // Each part by itself, and the axes as text, so that moving a marker does not lay the chart out again.
  const plotted = $derived(series);
  const axes = $derived(JSON.stringify({ x, y }));
  const content: ChartContent = $derived({ series: plotted, ...JSON.parse(axes) });

  function draw(canvas: HTMLCanvasElement) {
    let theme = $state.raw(themeOf(canvas));
    const chart = new Chart(canvas, {
      type: 'scatter',
      data: dataOf(content.series),
      options: optionsOf(content, themeOf(canvas)),
      plugins: [
        underlay(
          () => untrack(() => ({ ...content, markers })),
          () => untrack(() => theme.text),
        ),
      ],
    });

    $effect(() => {
      chart.data = dataOf(content.series);
      chart.options = {
        ...optionsOf(content, theme),
        onClick: (event) => onpick?.(chart.scales.x.getValueForPixel(event.x ?? 0) ?? NaN),
      };
      chart.update();
    });

    $effect(() => {
      if (markers) chart.draw();
    });

    const readTheme = () => (theme = themeOf(canvas));
    const chosenTheme = new MutationObserver(readTheme);
    chosenTheme.observe(document.documentElement, { attributes: true });
    return () => {
      chosenTheme.disconnect();
      chart.destroy();
    };
  }
</script>

<div class="chart">
  <div class="plot" style:height role="img" aria-label={label}>
    <canvas {@attach (canvas) => untrack(() => draw(canvas))} class:pickable={onpick}></canvas>
  </div>
  {#if legend ?? series.length > 1}
    <ul aria-label="Legend">
      {#each series as one, index (index)}
        <li><span class="swatch {one.style}" style:color={colourOf(one, index)}></span>{one.label}</li>
      {/each}
    </ul>
  {/if}
</div>

<style>
  .chart {
    min-width: 0;
  }
  .plot {
    position: relative;
  }
  canvas {
    /* Out of the flow, or its size would keep its container from shrinking. */
    position: absolute;
  }
  .pickable {
    cursor: pointer;
  }
  ul {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 2px 14px;
    margin: 4px 0 0;
    padding: 0;
    font-size: 11px;
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .swatch {
    flex: none;
    width: 14px;
    border-top: 2px solid;
  }
  .dashed {
    border-top-style: dashed;
  }
  .points {
    width: 0;
    border: 3px solid;
    border-radius: 50%;
  }
</style>
