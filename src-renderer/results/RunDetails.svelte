<script lang="ts">
  import { areLevelsLost } from '../../src-shared/model/lost-levels';
  import { revealRoute } from '../../src-shared/routes/host-routes';
  import { formatShape, type Pixel } from '../../src-shared/numerics/grid';
  import { call } from '../api/call';
  import CommandLine from '../estimate/CommandLine.svelte';
  import { desktop } from '../frame/desktop';
  import { workspace } from '../project/workspace.svelte';
  import Button from '../ui/Button.svelte';
  import Notice from '../ui/Notice.svelte';
  import Section from '../ui/Section.svelte';
  import { attempt } from '../ui/toasts.svelte';
  import { formatPixel } from '../ui/format';
  import { referenceLabel } from './references';
  import ResidualTable from './ResidualTable.svelte';
  import { whereStackIsNow, type Selection } from './selection';
  import WeatherTable from './WeatherTable.svelte';

  let { selection }: { selection: Selection } = $props();

  const LEVEL_RULES = {
    'closest-means': 'As measured; whole cycles keep the days closest together',
    'reference-point': 'Set by the reference point',
    stations: 'Set by the stations',
    weather: 'Set by the weather model',
  };

  const { folder, stackFolder } = $derived(selection.runs[0]);
  const record = $derived(whereStackIsNow(selection.runs[0]));
  const { stack, settings, scatterers, grid } = $derived(record);
  const part = $derived(record.subapertures.find(({ id }) => id === selection.subaperture));
  const names = $derived(new Map(scatterers.map((scatterer) => [formatPixel(scatterer), scatterer.name])));
  const nameOf = (pixel: Pixel) => names.get(formatPixel(pixel)) ?? formatPixel(pixel);
</script>

<WeatherTable maps={record.maps.filter(({ subaperture }) => subaperture === selection.subaperture)} />
<ResidualTable
  title="Stations"
  hint="How well the other stations predict each one's slant delay."
  heading="Left out, RMS (mm)"
  rows={part?.stations?.map(({ name, leaveOneOutRmsMm }) => ({ name, residualMm: leaveOneOutRmsMm })) ?? []}
/>
<ResidualTable
  title="Scatterers"
  hint="How far each one's own phase history lies from the maps."
  heading="Residual (mm)"
  rows={part?.scatterers.map(({ residualMm, ...pixel }) => ({ name: nameOf(pixel), residualMm })) ?? []}
/>
<Section title="Result folder">
  {#snippet actions()}
    {#if desktop}
      <Button
        kind="quiet"
        icon="folder"
        label="Show"
        onclick={() => attempt(() => call(revealRoute, { path: folder }))}
      />
    {/if}
  {/snippet}
  <dl>
    <dt>Path</dt>
    <dd>{folder}</dd>
    <dt>Maps</dt>
    <dd>{record.maps.length} of {formatShape(grid)} pixels</dd>
    <dt>Values</dt>
    <dd>{record.sign}</dd>
    <dt>Reference</dt>
    <dd>
      {referenceLabel(record.reference)}{record.referencePoint && `, zero at ${formatPixel(record.referencePoint)}`}
    </dd>
    <dt>Levels</dt>
    <dd>{areLevelsLost(record) ? "Not measured; each map's mean is zero" : LEVEL_RULES[record.levelRule]}</dd>
    <dt>Made by</dt>
    <dd>Stillair {record.version}, method {record.method}</dd>
  </dl>
</Section>
<Section title="To repeat this run">
  <CommandLine request={{ stack, settings, scatterers, runsFolder: workspace.runsFolder }} />
  {#if !stackFolder}<Notice kind="warn">The stack is no longer at {stack.folder}.</Notice>{/if}
</Section>

<style>
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 4px 12px;
    font-size: 12px;
  }
  dt {
    color: var(--muted);
  }
  dd {
    overflow-wrap: anywhere;
  }
</style>
