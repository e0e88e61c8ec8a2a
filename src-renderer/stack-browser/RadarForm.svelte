<script lang="ts">
  import { SENSOR_PRESETS } from '../../src-shared/model/sensors';
  import { CHANNEL_KINDS } from '../../src-shared/model/stack';
  import type { Spacing } from '../../src-shared/numerics/grid';
  import { workspace } from '../project/workspace.svelte';
  import Notice from '../ui/Notice.svelte';
  import NumberField from '../ui/NumberField.svelte';
  import Section from '../ui/Section.svelte';
  import SelectField from '../ui/SelectField.svelte';

  const PHASE_SIGNS = [
    { value: 'negative', label: 'Falls (usual)' },
    { value: 'positive', label: 'Grows' },
  ] as const;
  /** Those that geocoded and multilooked products usually have. */
  const SQUARE_SIZES_M = [1, 2, 3, 5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 90, 100, 120, 150, 160, 200, 250, 500, 1000];
  const CHANNEL_TITLES = {
    track: 'Track',
    frame: 'Frame',
    burst: 'Burst',
    frequency: 'Frequency',
    polarisation: 'Polarisation',
    segment: 'Segment',
  };

  const stack = $derived(workspace.stack);
  const options = $derived(workspace.project.stack.options);
  const missing = $derived([!stack.wavelengthM && 'wavelength', !stack.spacing && 'pixel spacing'].filter(Boolean));
  const incidenceHint = $derived.by(() => {
    const angles = stack.incidenceLattice?.values;
    if (angles) return `${Math.min(...angles).toFixed(1)} to ${Math.max(...angles).toFixed(1)}`;
    return typeof stack.incidence === 'string' ? 'From a raster' : 'For zenith delays and heights';
  });
  const wavelengthM = $derived(options.wavelengthM ?? stack.wavelengthM);

  let chosenSensor = $state<string>();
  const sensors = $derived(
    SENSOR_PRESETS.filter((preset) => preset.wavelengthM === wavelengthM).map(({ name }) => name),
  );

  function chooseSensor(name: string) {
    chosenSensor = name;
    options.wavelengthM = SENSOR_PRESETS.find((preset) => preset.name === name)?.wavelengthM;
  }

  /** A spacing needs both numbers, so the first one waits here for the second. */
  let halfSpacing = $state<Partial<Spacing>>({});
  const spacing = $derived({ ...(options.spacing ?? stack.spacing), ...halfSpacing });

  function setSpacing(axis: keyof Spacing, value: number | undefined) {
    const { rowM, colM }: Partial<Spacing> = { ...spacing, [axis]: value };
    options.spacing = rowM && colM ? { rowM, colM } : undefined;
    halfSpacing = options.spacing || value === undefined ? {} : { [axis]: value };
  }

  const squareSizeM = $derived(
    SQUARE_SIZES_M.find((sizeM) => sizeM === options.spacing?.rowM && sizeM === options.spacing.colM),
  );

  function chooseSquareSize(text: string) {
    halfSpacing = {};
    options.spacing = text ? { rowM: Number(text), colM: Number(text) } : undefined;
  }

  const shortened = (value: number | undefined) => value && Number(value.toPrecision(6));
</script>

<Section title="Radar">
  {#if missing.length > 0}
    <Notice kind="warn">
      The files do not state the {missing.join(' or the ')}. An estimate needs {missing.length > 1 ? 'both' : 'it'}.
    </Notice>
  {/if}
  <SelectField
    label="Sensor"
    value={sensors.find((name) => name === chosenSensor) ?? sensors[0] ?? ''}
    options={[
      { value: '', label: options.wavelengthM ? 'Another' : wavelengthM ? 'As the files state' : 'Choose…' },
      ...SENSOR_PRESETS.map(({ name }) => ({ value: name, label: name })),
    ]}
    onchange={chooseSensor}
  />
  <div class="pair">
    <NumberField
      label="Wavelength"
      unit="m"
      above={0}
      optional
      value={shortened(wavelengthM)}
      onchange={(value) => (options.wavelengthM = value)}
    />
    <SelectField
      label="Phase with range"
      value={options.phaseSign ?? stack.phaseSign}
      options={PHASE_SIGNS}
      onchange={(sign) => (options.phaseSign = sign)}
    />
  </div>
  <SelectField
    label="Pixel size"
    value={String(squareSizeM ?? '')}
    options={[
      { value: '', label: options.spacing ? 'Another' : stack.spacing ? 'As the files state' : 'Choose…' },
      ...SQUARE_SIZES_M.map((sizeM) => ({ value: String(sizeM), label: `${sizeM} × ${sizeM} m` })),
    ]}
    onchange={chooseSquareSize}
  />
  <div class="pair">
    {#each [['rowM', 'Row spacing'], ['colM', 'Column spacing']] as const as [axis, label] (axis)}
      <NumberField
        {label}
        unit="m"
        above={0}
        optional
        value={shortened(spacing[axis])}
        onchange={(value) => setSpacing(axis, value)}
      />
    {/each}
  </div>
  <p class="hint">On the ground.{stack.georeference?.transform ? '' : ' In radar geometry, rows are azimuth.'}</p>
  <div class="pair">
    <NumberField
      label="Incidence"
      unit="°"
      min={0}
      max={89.9}
      placeholder={incidenceHint}
      value={typeof stack.incidence === 'number' && !stack.incidenceLattice ? shortened(stack.incidence) : undefined}
      onchange={(value) => (options.incidence = value)}
    />
  </div>
  {#each CHANNEL_KINDS as kind (kind)}
    {@const channel = stack.channels[kind]}
    {#if channel && channel.offered.length > 1}
      <SelectField
        label={CHANNEL_TITLES[kind]}
        value={channel.chosen}
        options={channel.offered.map((value) => ({ value, label: value }))}
        onchange={(value) => (options[kind] = value)}
      />
    {/if}
  {/each}
</Section>
