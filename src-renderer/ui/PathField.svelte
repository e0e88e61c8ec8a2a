<script lang="ts">
  import { choosePath, type PathQuestion } from '../files/choose-path';
  import Button from './Button.svelte';
  import Field from './Field.svelte';

  interface Props extends Pick<PathQuestion, 'extensions' | 'defaultName'> {
    label: string;
    /** Undefined when empty. */
    value: string | undefined;
    kind?: PathQuestion['kind'];
    placeholder?: string;
    hint?: string;
    error?: string;
    /** Why no path can be given. One that is there can still be cleared. */
    obstacle?: string;
    /** A path was chosen in the dialog, which asks before it names a file that exists. */
    onbrowsed?(): void;
  }

  let {
    label,
    value = $bindable(),
    kind = 'file',
    placeholder,
    hint,
    error,
    obstacle,
    onbrowsed,
    ...question
  }: Props = $props();

  /** A long path's end tells more than its start. */
  function showEnd(input: HTMLInputElement) {
    if (value) requestAnimationFrame(() => (input.scrollLeft = input.scrollWidth));
  }

  async function browse() {
    const path = await choosePath({ ...question, kind, title: label, startAt: value });
    if (path === undefined) return;
    value = path;
    onbrowsed?.();
  }
</script>

<Field {label} hint={obstacle ?? hint} {error}>
  {#snippet children(control)}
    <div class="row">
      <input
        {...control}
        class="grow"
        value={value ?? ''}
        title={value}
        {placeholder}
        disabled={Boolean(obstacle)}
        aria-invalid={Boolean(error)}
        {@attach showEnd}
        spellcheck="false"
        onchange={(event) => (value = event.currentTarget.value.trim() || undefined)}
      />
      {#if value && !question.defaultName}
        <Button icon="close" iconOnly kind="quiet" label="Clear {label}" onclick={() => (value = undefined)} />
      {/if}
      <Button icon="folder" iconOnly label="Browse for {label}" disabled={Boolean(obstacle)} onclick={browse} />
    </div>
  {/snippet}
</Field>

<style>
  .row {
    gap: 4px;
  }
</style>
