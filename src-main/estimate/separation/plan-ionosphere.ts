import { blameField, InputError } from '../../../src-shared/errors';
import { RAD_PER_DEG } from '../../../src-shared/geo/ground-spacing';
import type { Stack } from '../../../src-shared/model/stack';
import type { SubaperturePlan } from '../plan-run';
import { ownLayerOf } from './own-layer-files';
import type { IonosphereSource } from './separation';
import { openSideStack, otherFrequencyOf, sideBandFor } from './side-band';
import { usualIncidenceDeg } from './usual-incidence';

const SIDE_BAND_ADVICE = 'Give a stack of the same days at another frequency (--side-band).';

async function ownSource(stack: Stack, { files, problem }: SubaperturePlan): Promise<IonosphereSource> {
  const { network } = files.stack;
  if (network?.pairs.every(({ source }) => !source.ionosphere)) {
    throw new InputError(`These interferograms hold no ionosphere of their own. ${SIDE_BAND_ADVICE}`);
  }
  if (network) return ownLayerOf(files, network);
  if (stack.georeference?.transform) {
    throw new InputError(`Geocoded images have no range sub-bands to show the ionosphere. ${SIDE_BAND_ADVICE}`);
  }
  const incidenceDeg = await usualIncidenceDeg(stack, files.region);
  if (!incidenceDeg) {
    throw new InputError(
      "Range sub-bands need the incidence angle, to know the images' bandwidth. Give it (--incidence).",
    );
  }
  return { by: 'sub-bands', slantSpacingM: problem.spacing.colM * Math.sin(incidenceDeg * RAD_PER_DEG) };
}

/** For each sub-aperture, the best that there is: a side band, the product's own layer, or range sub-bands. */
export async function planIonosphere(stack: Stack, sideBand: string | undefined, plans: SubaperturePlan[]) {
  if (plans.some(({ problem }) => problem.days.length < 2)) {
    throw new InputError('The ionosphere cannot be separated from a single day.', { field: 'ionosphere' });
  }
  if (!sideBand && (stack.network || !otherFrequencyOf(stack))) {
    return Promise.all(plans.map((plan) => ownSource(stack, plan))).catch(blameField('ionosphere'));
  }
  return openSideStack(stack, sideBand)
    .then((side) => plans.map((plan) => sideBandFor(plan, side, stack)))
    .catch(blameField('sideBand'));
}
