<script lang="ts" module>
  import { IMAGE_LAYERS, type ImageLayer } from '../../src-shared/routes/stack-routes';
  import { perProject } from '../project/per-project.svelte';
  import { cellTableOf, type CellPlace } from './cell-table';

  const viewState = perProject(() => {
    const kept = $state<{ place?: CellPlace; layer: ImageLayer; againstDay?: string }>({ layer: 'amplitude' });
    return kept;
  });
</script>

<script lang="ts">
  import { navigation } from '../frame/navigation.svelte';
  import { openStack } from '../frame/project-actions';
  import StackMap from '../project/StackMap.svelte';
  import { workspace } from '../project/workspace.svelte';
  import Button from '../ui/Button.svelte';
  import { countOf } from '../ui/format';
  import Message from '../ui/Message.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import SelectField from '../ui/SelectField.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import ViewLayout from '../ui/ViewLayout.svelte';
  import AssignDialog from './AssignDialog.svelte';
  import { IMAGE_LAYER_LOOKS, imageLayerOf } from './image-layer';
  import ImageTable from './ImageTable.svelte';
  import NetworkList from './network/NetworkList.svelte';
  import NetworkPane from './network/NetworkPane.svelte';
  import RadarForm from './RadarForm.svelte';
  import RegionForm from './RegionForm.svelte';
  import StackSummary from './StackSummary.svelte';

  const NOT_SHOWN = { 'left out': 'This image is left out', faulty: 'This image is faulty', missing: 'No image here' };

  const view = viewState();
  let isDrawing = $state(false);
  let isAssigning = $state(false);

  const stack = $derived(workspace.stack);
  const hasPairs = $derived(Boolean(stack.network?.pairs.length || stack.network?.leftOut.length));
  const table = $derived(cellTableOf(stack));
  const cell = $derived.by(() => {
    const { place } = view;
    const isInTable = place && table.days.includes(place.day) && table.subapertures.includes(place.subaperture);
    return table.at(
      isInTable ? place : (stack.images[0] ?? { day: table.days[0], subaperture: table.subapertures[0] }),
    );
  });

  const ofSubaperture = $derived(stack.images.filter(({ subaperture }) => subaperture === cell.subaperture));
  const image = $derived(ofSubaperture.find(({ day }) => day === cell.day));
  const others = $derived(ofSubaperture.filter((other) => other !== image));
  const isPair = $derived(view.layer === 'interferogram' || view.layer === 'coherence');
  /** By default the day before, which is the most coherent. */
  const against = $derived(
    others.find(({ day }) => day === view.againstDay) ?? others.findLast(({ day }) => day < cell.day) ?? others.at(0),
  );
  const layer = $derived(
    image && (against || !isPair) ? imageLayerOf(view.layer, image, isPair ? against : undefined) : undefined,
  );
</script>

<svelte:window onkeydown={({ key }) => key === 'Escape' && (isDrawing = false)} />

{#snippet images()}
  <div class="heading">
    <h2>
      {countOf(stack.days.length, 'day')}
      {#if stack.subapertures.length > 1}× {countOf(stack.subapertures.length, 'sub-aperture')}{/if}
    </h2>
  </div>
  <ImageTable {table} selected={cell} onselect={(place) => (view.place = place)} />
{/snippet}

{#snippet pairs()}<NetworkList />{/snippet}

<ViewLayout
  sidebar={hasPairs ? pairs : table.days.length > 0 ? images : undefined}
  sidebarWidth={hasPairs ? '300px' : `clamp(220px, ${156 + 54 * table.subapertures.length}px, 36vw)`}
  asideWidth="clamp(280px, 18vw, 340px)"
>
  {#if hasPairs}
    <NetworkPane bind:isDrawing />
  {:else if table.days.length === 0}
    <Message
      icon="folder"
      title="No radar images here"
      text="Stillair looks for complex images whose names or metadata hold a date, such as 20240301.tif or 20240301_s03.tif, and for interferograms named for two, such as 20240301_20240313_unw.tif."
    >
      <Button kind="primary" label="Open another folder…" onclick={openStack} />
      {#if stack.skipped.length > 0}<Button label="Assign files by hand…" onclick={() => (isAssigning = true)} />{/if}
    </Message>
  {:else}
    <Toolbar>
      <Segmented
        label="Layer"
        bind:value={view.layer}
        options={IMAGE_LAYERS.map((value) => ({ value, label: IMAGE_LAYER_LOOKS[value].title }))}
      />
      {#if isPair && against}
        <SelectField
          inline
          label="Against"
          value={against.day}
          options={others.map(({ day }) => ({ value: day, label: day }))}
          onchange={(day) => (view.againstDay = day)}
        />
      {:else if cell.file}
        <span class="hint grow truncate file" title={cell.file}>
          {cell.file}{cell.time ? ` · ${cell.time.slice(11, 19)} UTC` : ''}
        </span>
      {/if}
    </Toolbar>
    {#if layer}
      <StackMap label="{layer.title} of {cell.day}, sub-aperture {cell.subaperture}" {layer} bind:isDrawing />
    {:else if cell.state === 'usable'}
      <Message icon="info" title="There is no other day to compare with" />
    {:else}
      <Message icon={cell.state === 'faulty' ? 'warning' : 'info'} title={NOT_SHOWN[cell.state]} text={cell.reason} />
    {/if}
  {/if}

  {#snippet aside()}
    <StackSummary onassign={() => (isAssigning = true)} />
    {#if stack.images.length > 0}
      <RadarForm />
      <RegionForm bind:isDrawing />
      <div class="column next">
        <Button kind="primary" label="Next: pick scatterers" onclick={() => navigation.show('scatterers')} />
      </div>
    {/if}
  {/snippet}
</ViewLayout>

{#if isAssigning}<AssignDialog onclose={() => (isAssigning = false)} />{/if}

<style>
  .heading {
    padding: 13px 14px 2px;
  }
  .file {
    text-align: right;
  }
  .next {
    position: sticky;
    bottom: 0;
    margin-top: auto;
    padding: 11px 14px;
    background: var(--surface);
  }
</style>
