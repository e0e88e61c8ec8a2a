<script lang="ts">
  import { tick } from 'svelte';
  import { workspace } from '../project/workspace.svelte';
  import Icon from '../ui/Icon.svelte';
  import { VisibleRows } from '../ui/visible-rows.svelte';
  import VisibleBody from '../ui/VisibleBody.svelte';
  import { isExcluded, isOutAnyway, withExclusion, type Cell, type CellPlace, type CellTable } from './cell-table';
  import { thumbnailOf } from './thumbnails';

  let { table, selected, onselect }: { table: CellTable; selected: Cell; onselect: (place: CellPlace) => void } =
    $props();

  const STEPS: Record<string, [days: number, subapertures: number]> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };

  const visible = new VisibleRows(54);
  const shown = $derived(visible.of(table.days));
  const rules = $derived(workspace.project.stack.options.exclude ?? []);
  // By the rules that the table was read with, which lag behind a click.
  const isLocked = (day: string, subaperture?: string) =>
    isOutAnyway(workspace.stack.options.exclude ?? [], table, day, subaperture);
  const imagesByFile = $derived(new Map(workspace.stack.images.map((image) => [image.file, image])));
  let scroller: HTMLElement;

  function setUsed(isUsed: boolean, day: string, subaperture?: string) {
    const exclude = withExclusion(rules, table, { day, subaperture }, !isUsed);
    workspace.project.stack.options.exclude = exclude.length > 0 ? exclude : undefined;
  }

  async function step(event: KeyboardEvent) {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    const [down, across] = STEPS[event.key];
    const day = table.days[table.days.indexOf(selected.day) + down];
    const subaperture = table.subapertures[table.subapertures.indexOf(selected.subaperture) + across];
    if (!day || !subaperture) return;
    onselect({ day, subaperture });
    visible.scrollTo(table.days.indexOf(day));
    await tick();
    scroller.querySelector<HTMLElement>('[aria-pressed=true]')?.focus();
  }
</script>

{#snippet cellOf({ day, subaperture, state, file, reason }: Cell)}
  {@const isSelected = day === selected.day && subaperture === selected.subaperture}
  {@const image = state === 'usable' && imagesByFile.get(file ?? '')}
  <td class:isSelected>
    <button
      class={state.replace(' ', '-')}
      aria-label="{day}, sub-aperture {subaperture}{image ? '' : `, ${state}`}"
      aria-pressed={isSelected}
      title={reason ?? file}
      tabindex={isSelected ? 0 : -1}
      onclick={() => onselect({ day, subaperture })}
      onkeydown={step}
    >
      {#if image}
        <span class="picture" {@attach thumbnailOf(image)}></span>
      {:else if state === 'faulty'}
        <Icon name="warning" size={18} />
      {:else}
        {state}
      {/if}
    </button>
    {#if state !== 'missing' && table.subapertures.length > 1}
      <input
        type="checkbox"
        aria-label="Use {day}, sub-aperture {subaperture}"
        title="Use this image"
        tabindex={isSelected ? 0 : -1}
        checked={!isExcluded(rules, day, subaperture) && !isLocked(day, subaperture)}
        disabled={isLocked(day, subaperture)}
        onchange={(event) => setUsed(event.currentTarget.checked, day, subaperture)}
      />
    {/if}
  </td>
{/snippet}

<div class="scroller" bind:this={scroller} {@attach visible.attach}>
  <table aria-label="Days by sub-apertures" aria-rowcount={table.days.length + 1}>
    <thead>
      <tr>
        {#if table.subapertures.length > 1}
          <th scope="col">Day \ sub-aperture</th>
          {#each table.subapertures as id (id)}<th scope="col" class="truncate" title={id}>{id}</th>{/each}
        {:else}
          <th scope="col">Day</th><th scope="col">Image</th>
        {/if}
      </tr>
    </thead>
    <VisibleBody {shown}>
      {#each shown.rows as day, index (day)}
        <tr aria-rowindex={shown.first + index + 2} style:height="{visible.rowHeightPx}px">
          <th scope="row" class:current={day === selected.day}>
            <label class="row">
              <input
                type="checkbox"
                aria-label="Use {day}"
                title="Use this day"
                checked={!isExcluded(rules, day) && !isLocked(day)}
                disabled={isLocked(day)}
                onchange={(event) => setUsed(event.currentTarget.checked, day)}
              />
              <span>{day}</span>
            </label>
          </th>
          {#each table.subapertures as subaperture (subaperture)}
            {@render cellOf(table.at({ day, subaperture }))}
          {/each}
        </tr>
      {/each}
    </VisibleBody>
  </table>
</div>

<style>
  .scroller {
    flex: 1;
    overflow: auto;
    overflow-anchor: none;
    scroll-padding: 32px 8px 0 128px;
  }
  table {
    width: max-content;
    padding-right: 8px;
  }
  th,
  td {
    padding: 0 3px;
    border: none;
  }
  th {
    position: sticky;
    z-index: 1;
    background: var(--surface);
  }
  thead th {
    top: 0;
    max-width: 54px;
    height: 30px;
    text-align: center;
  }
  th:first-child {
    left: 0;
    width: 132px;
    max-width: none;
    padding: 0 0 0 14px;
    text-align: left;
    white-space: nowrap;
  }
  thead th:first-child {
    z-index: 2;
  }
  th[scope='row'] {
    font-weight: 400;
  }
  th.current {
    color: var(--accent);
    font-weight: 600;
  }
  label:not(:has(:checked)) span {
    color: var(--muted);
    text-decoration: line-through;
  }
  td {
    position: relative;
  }
  button {
    display: flex;
    width: 48px;
    height: 48px;
    padding: 0;
    border: none;
    background: var(--surface-2);
    color: var(--muted);
    font-size: 10px;
  }
  .isSelected button {
    box-shadow:
      0 0 0 1px var(--surface),
      0 0 0 3px var(--accent);
  }
  .picture {
    width: 100%;
    height: 100%;
    border-radius: inherit;
    background-size: 100% 100%;
  }
  .missing {
    border: 1px dashed var(--border-strong);
    background: none;
  }
  .faulty {
    background: color-mix(in srgb, var(--danger) 14%, var(--surface));
    color: var(--danger);
  }
  td input {
    position: absolute;
    top: 5px;
    right: 5px;
  }
  td:not(:hover, .isSelected) input:checked {
    display: none;
  }
</style>
