<script lang="ts">
  import { methodsRoute } from '../../src-shared/routes/estimate-routes';
  import { Query } from '../api/query.svelte';
  import { workspace } from '../project/workspace.svelte';
  import Button from '../ui/Button.svelte';
  import Checkbox from '../ui/Checkbox.svelte';
  import Message from '../ui/Message.svelte';
  import PathField from '../ui/PathField.svelte';
  import Section from '../ui/Section.svelte';
  import ViewLayout from '../ui/ViewLayout.svelte';
  import ApertureSettings from './ApertureSettings.svelte';
  import ExtentSettings from './ExtentSettings.svelte';
  import MethodList from './MethodList.svelte';
  import OptionsForm from './OptionsForm.svelte';
  import ReferenceSettings from './ReferenceSettings.svelte';
  import RunBar from './RunBar.svelte';
  import RunList from './RunList.svelte';
  import SeparationSettings from './separation/SeparationSettings.svelte';
  import { settingsFor } from './settings';
  import SettingsCard from './SettingsCard.svelte';
  import WeatherSettings from './WeatherSettings.svelte';

  const methods = new Query(methodsRoute, () => ({}));

  const { settings } = $derived(workspace.project);
  const { folder, truth } = $derived(workspace.stack);
  const simulatedScene = $derived(truth?.scene && `${folder}/${truth.scene}`);
  const method = $derived(methods.value?.find(({ name }) => name === settings.method) ?? methods.value?.[0]);
</script>

<ViewLayout>
  {#snippet sidebar()}
    <Section title="Method">
      {#if methods.value && method}
        <MethodList methods={methods.value} chosen={method.name} onchange={(name) => (settings.method = name)} />
      {/if}
    </Section>
  {/snippet}

  {#if method}
    {@const used = settingsFor(method, settings)}
    <div class="cards">
      <div class="column">
        <SettingsCard title="Reference">
          <ReferenceSettings hasScene={used.scene !== undefined} />
        </SettingsCard>
        <SettingsCard title="Extent and resolution">
          <ExtentSettings usesArea={method.uses.includes('area')} />
        </SettingsCard>
        <SettingsCard title="Keep out of the screens">
          <SeparationSettings />
          <Checkbox
            label="Steady ground motion"
            hint="A rate in every pixel. Scatterers count as motionless."
            obstacle={settings.motionTerms?.length ? 'Local ground motion takes its place.' : undefined}
            bind:checked={settings.motion}
          />
          <Checkbox label="A plane on each day" hint="Such as an orbit error leaves." bind:checked={settings.plane} />
        </SettingsCard>
      </div>
      <div class="column">
        {#if method.fields.length > 0}
          <SettingsCard title="{method.title} options">
            <OptionsForm fields={method.fields} bind:values={settings.options} />
          </SettingsCard>
        {/if}
        <SettingsCard title="Optional inputs">
          <PathField label="Mask" hint="Pixels where it is 0 are ignored." bind:value={settings.mask} />
          {#if method.uses.includes('dem')}
            <PathField label="Heights" hint="In metres. Fits the delay that follows them." bind:value={settings.dem} />
            {#if workspace.stack.geometry.height && !settings.dem}
              <Button
                label="Use the heights found with the stack"
                onclick={() => (settings.dem = workspace.stack.geometry.height)}
              />
            {/if}
          {/if}
          <PathField
            label="Station delays"
            hint="A list of zenith delays that sets each day's level."
            bind:value={settings.stations}
          />
          {#if method.uses.includes('scene')}
            <PathField
              label="True scene"
              hint="Its reflectivity makes the maps absolute."
              obstacle={workspace.stack.network && 'Needs SLCs. An interferogram holds no reflectivity.'}
              bind:value={settings.scene}
            />
            {#if simulatedScene && !settings.scene}
              <Button label="Use the scene of the simulation" onclick={() => (settings.scene = simulatedScene)} />
            {/if}
          {/if}
        </SettingsCard>
        <WeatherSettings
          bind:folder={settings.weather}
          bind:dem={settings.dem}
          asksForDem={!method.uses.includes('dem')}
          isOnEarth={workspace.stack.georeference !== undefined}
          hasIncidence={workspace.stack.incidence !== undefined}
        />
        <ApertureSettings />
      </div>
    </div>
    <RunBar settings={used} />
  {:else if methods.error}
    <Message icon="warning" title="The methods could not be listed" text={methods.error} />
  {/if}

  {#snippet aside()}
    <RunList />
  {/snippet}
</ViewLayout>

<style>
  .cards {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
    align-content: start;
    gap: 12px;
    padding: 14px 16px;
    overflow: auto;
  }
  .column {
    gap: 12px;
    min-width: 0;
  }
</style>
