<script lang="ts">
  import { forgetProjectRoute, recentProjectsRoute } from '../../src-shared/routes/project-routes';
  import { call } from '../api/call';
  import { Query } from '../api/query.svelte';
  import { chooseResult } from '../estimate/runs';
  import Button from '../ui/Button.svelte';
  import Icon from '../ui/Icon.svelte';
  import JobProgress from '../ui/JobProgress.svelte';
  import { attempt } from '../ui/toasts.svelte';
  import { desktop } from './desktop';
  import logo from './logo.svg';
  import { demoJob, openDemo, openPath, openProject, openStack } from './project-actions';

  let { version }: { version: string } = $props();

  const WAYS_IN = [
    {
      icon: 'folder',
      title: 'Open a stack',
      text: 'A folder of coregistered images or of interferograms. It is only read.',
      action: openStack,
    },
    {
      icon: 'sparkle',
      title: 'Try the demo stack',
      text: 'Simulated L-band images whose true atmosphere is known.',
      action: openDemo,
    },
    { icon: 'file', title: 'Open a project', text: 'Picks, settings and runs that were saved.', action: openProject },
    { icon: 'chart', title: 'Open a result', text: 'A folder that the command line wrote.', action: chooseResult },
  ] as const;

  const recent = new Query(recentProjectsRoute, () => ({}));

  const forget = (path: string) => attempt(() => call(forgetProjectRoute, { path }).then(() => recent.reload()));
</script>

<div class="welcome">
  <div class="column page">
    <div class="row title">
      <img src={logo} alt="" width="52" height="52" />
      <div>
        <h2>Stillair <span class="hint">{version}</span></h2>
        <p class="muted">Maps of the atmosphere’s delay, from stacks of radar images.</p>
      </div>
    </div>

    <div class="pair ways">
      {#each WAYS_IN as { icon, title, text, action } (title)}
        <button class="card" disabled={demoJob.running} onclick={action}>
          <Icon name={icon} size={20} />
          <strong>{title}</strong>
          <span class="hint">{text}</span>
        </button>
      {/each}
    </div>
    {#if demoJob.running}<JobProgress job={demoJob} />{/if}

    <section class="column" aria-label="Recent projects">
      <h3>Recent projects</h3>
      {#if recent.value?.length}
        <ul class="card">
          {#each recent.value as { path, name, stackFolder, openedAt } (path)}
            <li class="row">
              <button class="quiet grow" title={path} onclick={() => openPath(path)}>
                <strong class="truncate">{name}</strong>
                <span class="hint grow truncate">{stackFolder}</span>
                <span class="hint number">{openedAt.slice(0, 10)}</span>
              </button>
              <Button icon="close" iconOnly kind="quiet" label="Forget {name}" onclick={() => forget(path)} />
            </li>
          {/each}
        </ul>
      {:else}
        <p class="muted">None yet. Your work on a stack saves itself and appears here.</p>
      {/if}
    </section>
    {#if desktop}<p class="hint">You can also drop a folder or a project file on this window.</p>{/if}
  </div>
</div>

<style>
  .welcome {
    height: 100%;
    padding: 12vh 24px 24px;
    overflow: auto;
    background: radial-gradient(70% 55% at 50% 0, var(--accent-soft), transparent);
  }
  .page {
    max-width: 720px;
    margin: auto;
    gap: 28px;
  }
  .title {
    gap: 16px;
    font-size: 14px;
  }
  h2 {
    font-size: 26px;
    line-height: 1.2;
    letter-spacing: -0.02em;
  }
  h2 span {
    font-weight: 400;
    letter-spacing: 0;
  }
  .ways {
    align-items: stretch;
    gap: 12px;
  }
  .ways button {
    flex-direction: column;
    align-items: flex-start;
    justify-content: flex-start;
    height: auto;
    padding: 16px;
    gap: 4px;
    color: var(--accent);
    text-align: left;
    white-space: normal;
  }
  .ways button:hover:enabled {
    border-color: var(--accent);
  }
  .ways strong {
    margin-top: 8px;
    color: var(--text);
    font-size: 14px;
  }
  strong {
    font-weight: 600;
  }
  ul {
    max-height: 40vh;
    padding: 4px;
    overflow: auto;
  }
  li {
    gap: 0;
  }
  li button.grow {
    height: 34px;
    gap: 12px;
    text-align: left;
  }
</style>
