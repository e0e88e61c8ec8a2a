<script lang="ts">
  import { overallCorrelation, WEAK_CORRELATION, type WeatherAgreement } from '../../src-shared/model/weather-facts';
  import Section from '../ui/Section.svelte';
  import { formatFixed } from './format';

  /** One sub-aperture's. */
  let { maps }: { maps: { day: string; weather?: WeatherAgreement }[] } = $props();

  const days = $derived(maps.flatMap(({ day, weather }) => (weather ? [{ day, ...weather }] : [])));
  const overall = $derived(overallCorrelation(days));
</script>

{#if days.length > 1}
  <Section title="Weather model">
    <p class="hint">
      It agrees {overall < WEAK_CORRELATION ? 'only weakly ' : ''}with the radar: correlation {formatFixed(overall, 2)}.
      A day's weight is the share of the model's pattern that fills its wide gaps.
    </p>
    <table aria-label="Agreement with the weather model">
      <thead><tr><th>Day</th><th class="number">Correlation</th><th class="number">Weight</th></tr></thead>
      <tbody>
        {#each days as { day, correlation, weight, radarRmsMm, differenceRmsMm } (day)}
          <tr title="Radar {radarRmsMm.toFixed(1)} mm RMS, less the model {differenceRmsMm.toFixed(1)} mm">
            <th scope="row">{day}</th>
            <td class="number">{formatFixed(correlation, 2)}</td>
            <td class="number">{weight.toFixed(2)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </Section>
{/if}
