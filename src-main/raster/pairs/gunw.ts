import { InputError } from '../../../src-shared/errors';
import type { PairLayer } from '../../../src-shared/model/network';
import { wavelengthOf } from '../../../src-shared/model/sensors';
import { median } from '../../../src-shared/numerics/statistics';
import type { Band, RasterFormat } from '../band';
import { mapGridIn } from '../formats/hdf5-axes';
import { nodataIn, positiveIn, timeIn } from '../formats/header-values';
import { incidenceFromCube, medianIncidenceDeg } from '../formats/nisar-cubes';
import { hdf5BandOf } from '../storage/hdf5';
import { withHdf5File, type Hdf5File } from '../storage/hdf5-file';
import type { PairFacts, PairPart } from './pair-facts';

const DATASETS: Record<string, PairPart> = {
  unwrappedPhase: 'unwrapped',
  coherenceMagnitude: 'coherence',
  connectedComponents: 'components',
  ionospherePhaseScreen: 'ionosphere',
};
/** Within a frequency's group: where today's products keep each polarisation's, and where earlier ones did. */
const LAYOUTS = ['/unwrappedInterferogram', '/interferogram/unwrapped', ''];

function medianOf(file: Hdf5File, cube: string): number | undefined {
  const values = file.numbers(cube, 0).filter(Number.isFinite);
  return values.length > 0 ? median(values) : undefined;
}

function factsOf(file: Hdf5File, radar: string): PairFacts {
  const [reference, secondary] = ['reference', 'secondary'].map((pass) =>
    timeIn(file.text(`${radar}/identification/${pass}ZeroDopplerStartTime`)),
  );
  const cubes = `${radar}/GUNW/metadata/radarGrid`;
  const bperpM = medianOf(file, `${cubes}/perpendicularBaseline`);
  // ISCE counts a baseline by the direction of flight, so its meaning turns with the side that the radar looks to.
  const side = /^left/i.test(file.text(`${radar}/identification/lookDirection`) ?? '') ? -1 : 1;
  return {
    times: reference && secondary ? [reference, secondary] : undefined,
    bperpM: bperpM && side * bperpM,
    slantRangeM: medianOf(file, `${cubes}/referenceSlantRange`) ?? medianOf(file, `${cubes}/slantRange`),
  };
}

function bandsOfFrequency(file: Hdf5File, radar: string, name: string, facts: PairFacts): Band[] {
  const [images, cubes] = [`${radar}/GUNW/grids`, `${radar}/GUNW/metadata/radarGrid`];
  const numberAt = (path: string) => positiveIn(file.numbers(path)[0]);
  const parameters = `${radar}/GUNW/metadata/processingInformation/parameters/unwrappedInterferogram/${name}`;
  const [rangeLooks, azimuthLooks] = ['Range', 'Azimuth'].map((axis) => numberAt(`${parameters}/numberOf${axis}Looks`));
  const frequencyHz = numberAt(`${images}/${name}/centerFrequency`);
  const common = {
    frequency: name.slice(-1),
    track: numberAt(`${radar}/identification/trackNumber`)?.toString(),
    frame: numberAt(`${radar}/identification/frameNumber`)?.toString(),
    wavelengthM: frequencyHz && wavelengthOf(frequencyHz),
    incidenceDeg: medianIncidenceDeg(file, cubes),
  };
  return LAYOUTS.map((layout) => `${images}/${name}${layout}`).flatMap((parent) =>
    file.namesIn(parent).flatMap((polarisation) => {
      const group = `${parent}/${polarisation}`;
      const phase = hdf5BandOf(file, `${group}/unwrappedPhase`);
      if (!phase) return [];
      const axes =
        [group, parent, `${images}/${name}`].find((each) => file.metadataOf(`${each}/xCoordinates`)) ?? group;
      const georeference = mapGridIn(file, axes, ['xCoordinates', 'yCoordinates']);
      const incidence = incidenceFromCube(file, { images, cubes, frequency: axes }, phase.shape);
      return Object.entries(DATASETS).flatMap(([dataset, part]): Band[] => {
        const band = hdf5BandOf(file, `${group}/${dataset}`);
        if (!band) return [];
        const nodata = nodataIn(file.attribute(`${group}/${dataset}`, '_FillValue'));
        return [
          {
            ...band,
            source: { ...band.source, nodata },
            name: `${common.frequency}_${polarisation}_${dataset}`,
            georeference,
            acquisition: { ...common, incidence, polarisation },
            pair: { ...facts, part, looks: rangeLooks && azimuthLooks && rangeLooks * azimuthLooks },
          },
        ];
      });
    }),
  );
}

function bandsOf(file: Hdf5File): Band[] | undefined {
  const radar = ['/science/LSAR', '/science/SSAR'].find((group) => file.namesIn(group).includes('GUNW'));
  if (!radar) return undefined;
  const facts = factsOf(file, radar);
  const bands = file
    .namesIn(`${radar}/GUNW/grids`)
    .filter((name) => /^frequency[A-Z]$/.test(name))
    .flatMap((name) => bandsOfFrequency(file, radar, name, facts));
  if (bands.length === 0) throw new InputError(`${file.path}: it holds no unwrappedPhase in ${radar}/GUNW/grids.`);
  return bands;
}

/** GUNW keeps a layer's sigma beside it, on the same grid. */
export async function sigmaBeside({ band, origin }: PairLayer): Promise<PairLayer[]> {
  const { path, storage } = band;
  if (storage.kind !== 'hdf5') return [];
  const found = await withHdf5File(path, (file) => hdf5BandOf(file, `${storage.dataset}Uncertainty`));
  return found ? [{ band: { ...band, storage: found.source.storage }, origin }] : [];
}

/** NISAR's geocoded unwrapped interferogram. */
export const gunw: RasterFormat = {
  name: 'NISAR GUNW',
  headersOf: ({ path }) => (/\.(h5|hdf5|he5)$/i.test(path) ? [] : undefined),
  describe: (path) => withHdf5File(path, bandsOf),
};
