<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { EstimateSettings } from '../../src-shared/model/settings';
  import { navigation } from '../frame/navigation.svelte';
  import { workspace } from '../project/workspace.svelte';
  import { countOf } from '../ui/format';
  import Button from '../ui/Button.svelte';
  import JobProgress from '../ui/JobProgress.svelte';
  import Notice from '../ui/Notice.svelte';
  import CommandLine from './CommandLine.svelte';
  import { estimateJob, startRun } from './runs';

  let { settings }: { settings: EstimateSettings } = $props();

  const { stack, project, runsFolder } = $derived(workspace);
  const request = $derived({ stack: project.stack, settings, scatterers: project.scatterers, runsFolder });
  const subapertureCount = $derived((settings.subapertures ?? stack.subapertures).length);
  const obstacle = $derived.by(() => {
    const missing = [stack.wavelengthM ? [] : 'wavelength', stack.spacing ? [] : 'pixel spacing'].flat();
    const question = missing.length > 0 ? `A run needs the stack's ${missing.join(' and ')}.` : undefined;
    // A single day is a fault of the stack, but known reflectivities make up for it.
    const isKnown = settings.scene !== undefined || project.scatterers.some(({ reflectivity }) => reflectivity);
    const fault = stack.faults.find(({ isShort }) => !(isShort && isKnown));
    return fault?.message ?? question;
  });

  onDestroy(() => (estimateJob.error = undefined));
</script>

<div class="column bar">
  <CommandLine {request} />
  <JobProgress job={estimateJob} />
  {#if !estimateJob.running}
    <div class="row">
      <div class="grow">
        {#if obstacle}
          <Notice kind="warn">{obstacle}</Notice>
        {:else}
          <p class="muted">
            {countOf(stack.days.length, 'day')} ·
            {#if stack.subapertures.length > 1}{countOf(subapertureCount, 'sub-aperture')} ·{/if}
            {countOf(project.scatterers.length, 'scatterer')}
          </p>
        {/if}
      </div>
      {#if obstacle}<Button label="Go to Stack" onclick={() => navigation.show('stack')} />{/if}
      <Button kind="primary" icon="play" label="Run" disabled={Boolean(obstacle)} onclick={() => startRun(request)} />
    </div>
  {/if}
</div>

<style>
  .bar {
    flex: none;
    gap: 10px;
    padding: 12px 16px;
    border-top: 1px solid var(--border);
    background: var(--surface);
  }
  .bar :global(.primary) {
    height: 32px;
    padding: 0 24px 0 20px;
  }
</style>
