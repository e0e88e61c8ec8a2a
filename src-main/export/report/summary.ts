import { DELAY_SIGN, LAYERS, layersIn, type LayerName } from '../../../src-shared/model/layers';
import { areLevelsLost } from '../../../src-shared/model/lost-levels';
import { formatShape } from '../../../src-shared/numerics/grid';
import { hasSeparatedIonosphere } from '../fields/atmosphere';
import { markup, type Markup } from '../figure/markup';
import type { ExportSource } from '../source';
import { referenceSentence } from '../wording';
import { facts } from './blocks';

const LEVEL_RULES = {
  'closest-means': "As measured, with the whole cycles that keep the days' means closest together.",
  'reference-point': 'Set by the reference point.',
  stations: "Set by the stations' delays.",
  weather: 'Set by the weather model.',
};

const UNMEASURED_LEVELS = 'Not measured: each interferogram came with a constant of its own.';
const KEPT_OUT: LayerName[] = ['ionosphere', 'motion', 'displacement', 'heightError', 'plane'];

const short = (value: number) => String(Number(value.toPrecision(4)));

export function summarySection(source: ExportSource): Markup {
  const { stack, grid, method, warnings, scatterers, levelRule } = source.run;
  const keptOut = layersIn(source.run).filter((layer) => KEPT_OUT.includes(layer));
  const pairCount = source.run.subapertures.flatMap(({ pairs = [] }) => pairs).length;
  const days = [...new Set(source.maps.map(({ day }) => day))].sort();
  const summary = facts({
    Stack: stack.folder,
    Days: `${days.length}, from ${days[0]} to ${days.at(-1)}`,
    Interferograms: pairCount > 0 && String(pairCount),
    'Sub-apertures': source.subapertures.join(', '),
    Images: `${formatShape(stack)} pixels of ${short(stack.spacing.rowM)} m x ${short(stack.spacing.colM)} m`,
    Wavelength: `${short(stack.wavelengthM)} m, ${stack.phaseSign} phase sign`,
    Method: method,
    Scatterers: String(new Set(scatterers.map(({ row, col }) => `${row},${col}`)).size || 'None'),
    Maps: `${formatShape(grid)} pixels, at ${formatShape(grid.looks)} looks`,
    Values: `One-way slant delay in millimetres, ${hasSeparatedIonosphere(source.run) ? 'of the troposphere' : 'ionosphere included'}; ${DELAY_SIGN}.`,
    'Kept out of the screens': keptOut.map((layer) => LAYERS[layer].title).join(', '),
    Reference: referenceSentence(source),
    "Each day's level":
      source.referencePoint === source.run.referencePoint &&
      (areLevelsLost(source.run) ? UNMEASURED_LEVELS : LEVEL_RULES[levelRule]),
  });
  const cautions = warnings.map((warning) => markup`<li>${warning}</li>`);
  return markup`<h2>Summary</h2>${summary}${cautions.length > 0 && markup`<h2>Warnings</h2><ul class="warnings">${cautions}</ul>`}`;
}

function settingText(value: unknown): string {
  if (Array.isArray(value)) return value.map(settingText).join(', ');
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([name, part]) => `${name} ${settingText(part)}`)
    .join(', ');
}

/** Under their names in `run.json`. */
export function settingsSection({ run }: ExportSource): Markup {
  const settings = Object.entries({ ...run.stack.options, ...run.settings });
  return markup`<h2>Settings</h2>${facts(Object.fromEntries(settings.map(([name, value]) => [name, settingText(value)])))}`;
}
