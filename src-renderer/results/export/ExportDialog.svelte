<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { withoutFlags } from '../../../src-shared/errors';
  import { EXPORT_FORMATS, type ExportFormatName, type ExportResult } from '../../../src-shared/model/export';
  import { revealRoute } from '../../../src-shared/routes/host-routes';
  import { exportRoute } from '../../../src-shared/routes/result-routes';
  import { call } from '../../api/call';
  import { Job } from '../../api/job.svelte';
  import { exportFolder } from '../../files/export-place';
  import { folderOf } from '../../files/paths';
  import { desktop } from '../../frame/desktop';
  import { workspace } from '../../project/workspace.svelte';
  import Button from '../../ui/Button.svelte';
  import Checkbox from '../../ui/Checkbox.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import JobProgress from '../../ui/JobProgress.svelte';
  import Notice from '../../ui/Notice.svelte';
  import PathField from '../../ui/PathField.svelte';
  import { attempt } from '../../ui/toasts.svelte';
  import { LAYER_STYLES } from '../layer-styles';
  import type { Mode, ModeProps } from '../modes';
  import {
    extensionOf,
    isOfOneSubaperture,
    obstacleTo,
    requestOf,
    runOf,
    suggestedPath,
    takes,
    type ExportForm,
  } from './export-request';
  import ExportSubject from './ExportSubject.svelte';
  import FormatOptions, { FIELD_OPTIONS } from './FormatOptions.svelte';
  import { screenOptions } from './screen-options';

  let { selection: live, viewer, mode, onclose }: ModeProps & { mode: Mode; onclose(): void } = $props();

  // The days may go on playing behind the dialog.
  const selection = untrack(() => live);
  const { day, subaperture } = selection;
  const job = new Job(exportRoute);

  function formOfScreen(): ExportForm {
    const layer = selection.layer === 'correction' ? 'after' : selection.layer;
    const source = selection.isDifference ? ('difference' as const) : 0;
    const shown = mode.followsLayer ? { layer, source } : { layer: 'aps' as const, source: 0 };
    const wish = mode.exportFormat ?? workspace.view.exportFormat;
    const last = Object.keys(EXPORT_FORMATS).find((name) => name === wish) as ExportFormatName;
    const format = last && !obstacleTo(last, shown, selection) ? last : 'geotiff';
    const isOneMap =
      mode.id === 'map' && EXPORT_FORMATS[format].writes === 'folder' && EXPORT_FORMATS[format].extension;
    return { ...shown, format, scope: isOneMap ? 'map' : 'all', options: {} };
  }

  let form = $state(formOfScreen());
  let overwrite = $state(false);
  let agreedFile: string | undefined;
  let done = $state.raw<ExportResult & { out: string }>();

  const run = $derived(runOf(form, selection));
  const extension = $derived(extensionOf(form));
  /** It follows the form, not the folder that an export has just made the usual one. */
  const subject = $derived(JSON.stringify([form.scope, form.source, form.layer, form.format]));
  const suggested = $derived(subject && untrack(() => suggestedPath(form, selection, exportFolder())));
  let out = $derived<string | undefined>(suggested);

  const isInScope = (map: { day: string; subaperture: string }) =>
    (map.day === day || (form.scope === 'all' && LAYER_STYLES[form.layer].perDay)) &&
    (map.subaperture === subaperture || !isOfOneSubaperture(form));
  const mapCount = $derived(run.record.maps.filter(isInScope).length);

  const errorOf = (field: string) => (job.field === field ? job.error : undefined);
  const isErrorPlaced = $derived(
    Boolean(errorOf('out')) || FIELD_OPTIONS.some((option) => takes(form.format, option) && errorOf(option)),
  );

  async function start(path: string) {
    done = undefined;
    const asked = $state.snapshot(form);
    const { format } = asked;
    const options = { ...asked.options, ...(await screenOptions(asked, selection, viewer)) };
    const request = requestOf({ ...asked, options }, selection);
    const result = await job.start({ ...request, out: path, overwrite: overwrite || path === agreedFile });
    if (!result) return;
    done = { ...result, out: path };
    // A folder that the user chose is one to come back to. One that we named holds this export alone.
    const isChosenFolder = !extension && path !== suggested;
    workspace.remember({ exportFormat: format, exportFolder: isChosenFolder ? path : folderOf(path) });
  }

  $effect(() => {
    void subject;
    job.error = done = undefined;
  });
  onDestroy(() => job.cancel());
</script>

<Dialog title="Export {selection.runs.length > 1 ? 'maps' : run.name}" widthPx={560} {onclose}>
  <ExportSubject bind:form {selection} {mapCount} />
  <FormatOptions bind:form {run} {errorOf} />
  <PathField
    label={extension ? 'File' : 'Folder'}
    kind={extension ? 'save' : 'folder'}
    extensions={extension ? [extension] : undefined}
    defaultName={suggested.split(/[\\/]/).at(-1)}
    error={errorOf('out')}
    bind:value={out}
    onbrowsed={() => (agreedFile = extension && out)}
  />
  <Checkbox label="Replace files that exist" bind:checked={overwrite} />
  {#if !isErrorPlaced}<JobProgress {job} />{/if}
  <div class="column" role="status">
    {#if done}
      <Notice kind="good">
        Wrote {done.files.length === 1 ? done.files[0] : `${done.files.length} files to ${done.out}`}
      </Notice>
      {#each done.warnings as warning, at (at)}<Notice kind="warn">{withoutFlags(warning)}</Notice>{/each}
    {/if}
  </div>

  {#snippet footer()}
    {#if desktop && done}
      {@const path = done.files[0]}
      <Button icon="folder" label="Show in folder" onclick={() => attempt(() => call(revealRoute, { path }))} />
    {/if}
    <Button kind={done && 'primary'} label={done ? 'Done' : 'Cancel'} onclick={onclose} />
    <Button
      kind={done ? undefined : 'primary'}
      label="Export"
      disabled={!out || job.running || mapCount === 0}
      onclick={() => out && start(out)}
    />
  {/snippet}
</Dialog>

<style>
  [role='status']:empty {
    position: absolute;
  }
</style>
