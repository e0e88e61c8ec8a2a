<script lang="ts" module>
  import type { ExportOption } from '../../../src-shared/model/export';

  /** The options whose fields show a refusal themselves. */
  export const FIELD_OPTIONS: ExportOption[] = ['like', 'incidence', 'wavelengthM', 'pointList', 'secondStack'];
</script>

<script lang="ts">
  import ShapeField from '../../estimate/ShapeField.svelte';
  import Checkbox from '../../ui/Checkbox.svelte';
  import NumberField from '../../ui/NumberField.svelte';
  import PathField from '../../ui/PathField.svelte';
  import type { NamedRun } from '../selection';
  import { obstaclesOf, takes, type ExportForm } from './export-request';

  interface Props {
    form: ExportForm;
    run: NamedRun;
    errorOf(field: ExportOption): string | undefined;
  }

  let { form = $bindable(), run, errorOf }: Props = $props();

  const { options, format } = $derived(form);
  const { stack, grid } = $derived(run.record);
  const isFitted = $derived(takes(format, 'like') && options.like !== undefined);
  const obstacles = $derived(obstaclesOf(run));
  const ownIncidence = $derived(
    typeof stack.incidence === 'string' ? "The stack's raster" : String(stack.incidence ?? 'The stack gives none'),
  );
</script>

{#if takes(format, 'like')}
  <PathField
    label="On the grid of"
    hint={format === 'mintpy'
      ? 'Your MintPy series. MintPy does not check the grid itself.'
      : 'A raster or a MintPy series, whose pixels the export then matches.'}
    placeholder="The run's own maps"
    error={errorOf('like')}
    bind:value={options.like}
  />
{/if}
{#if takes(format, 'looks') && !isFitted}
  <ShapeField
    label="Looks in"
    fallback={grid.looks}
    hint="Pixels of the stack in one pixel of the export."
    bind:value={options.looks}
  />
{/if}
{#if takes(format, 'incidence')}
  <NumberField
    label="Incidence"
    unit="°"
    min={0}
    max={89}
    placeholder={ownIncidence}
    error={errorOf('incidence')}
    value={typeof options.incidence === 'number' ? options.incidence : undefined}
    onchange={(degrees) => (options.incidence = degrees)}
  />
{/if}
{#if takes(format, 'wavelengthM')}
  <NumberField
    label="Wavelength"
    unit="m"
    above={0}
    placeholder={String(stack.wavelengthM)}
    error={errorOf('wavelengthM')}
    bind:value={options.wavelengthM}
  />
{/if}
{#if takes(format, 'pointList') && !obstacles.pointList}
  <PathField
    label="List of more points"
    hint="The run's scatterers and the pixels in the chart are always included."
    error={errorOf('pointList')}
    bind:value={options.pointList}
  />
{/if}
{#if takes(format, 'secondStack')}
  <PathField
    label="Stack to correct"
    kind="folder"
    placeholder="The run's own"
    error={errorOf('secondStack')}
    bind:value={() => options.secondStack?.folder, (folder) => (options.secondStack = folder ? { folder } : undefined)}
  />
{/if}
{#if takes(format, 'troposphereOnly') && run.layers.includes('ionosphere')}
  <Checkbox
    label="Troposphere only"
    hint="Otherwise the ionosphere is corrected too."
    checked={options.troposphereOnly ?? false}
    onchange={(checked) => (options.troposphereOnly = checked || undefined)}
  />
{/if}
{#if takes(format, 'geocode') && !isFitted}
  <Checkbox
    label="Resample onto longitude and latitude"
    obstacle={obstacles.geocode}
    checked={options.geocode ?? false}
    onchange={(checked) => (options.geocode = checked || undefined)}
  />
{/if}
