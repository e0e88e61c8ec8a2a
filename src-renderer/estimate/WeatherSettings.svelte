<script lang="ts">
  import Notice from '../ui/Notice.svelte';
  import PathField from '../ui/PathField.svelte';
  import SettingsCard from './SettingsCard.svelte';

  interface Props {
    folder: string | undefined;
    dem: string | undefined;
    /** The method shows no field for heights of its own. */
    asksForDem: boolean;
    isOnEarth: boolean;
    hasIncidence: boolean;
  }

  let { folder = $bindable(), dem = $bindable(), asksForDem, isOnEarth, hasIncidence }: Props = $props();
</script>

<SettingsCard title="Weather model">
  <PathField
    label="Weather files"
    kind="folder"
    hint="GACOS maps, or ERA5 pressure levels in GRIB or netCDF, for every day. ERA5 needs heights."
    obstacle={isOnEarth ? undefined : 'The stack has no coordinates, so no model can be laid over it.'}
    bind:value={folder}
  />
  {#if folder && asksForDem}
    <PathField label="Heights" hint="In metres. ERA5 is integrated from them up." bind:value={dem} />
  {/if}
  {#if folder && !hasIncidence}
    <Notice kind="warn">The model needs the incidence angle. Give it under Radar in the Stack view.</Notice>
  {/if}
</SettingsCard>
