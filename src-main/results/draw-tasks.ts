import { join } from 'node:path';
import type { MapGrid } from '../../src-shared/model/run-record';
import { LAYERS } from '../../src-shared/model/layers';
import { Moments } from '../../src-shared/numerics/moments';
import type { Referencing } from '../../src-shared/screens/referenced-cells';
import { screensOf, type ScreenLayer } from '../../src-shared/screens/screens';
import type { StoredScreens } from '../../src-shared/screens/stored-screens';
import { collectGarbage } from '../workers/collect-garbage';
import { writeGeoTiff } from '../raster/write-geotiff';
import { mapPath } from './layout';
import { SIGN } from './sign';

export interface Drawing {
  folder: string;
  id: string;
  stored: StoredScreens;
  referencing: Referencing;
  grid: MapGrid;
  method: string;
  /** Those of every day are drawn with the first. */
  days: number[];
}

export interface DrawnDay {
  paths: Partial<Record<ScreenLayer, string>>;
  meanMm: number;
  rmsMm: number;
}

const ALL_LAYERS: Record<ScreenLayer, { title: string; unit: string; perDay: boolean }> = {
  aps: { title: 'Atmospheric phase screen', unit: 'mm', perDay: true },
  sigma: { title: 'Standard deviation of the screen', unit: 'mm', perDay: true },
  ...LAYERS,
};

function metadataOf({ id, stored, referencing, method }: Drawing, unit: string, day?: string): Record<string, string> {
  const { reference, referencePoint } = referencing;
  return {
    ...(day && { DATE: day }),
    SUBAPERTURE: id,
    ...(unit && { UNIT: unit, SIGN, REFERENCE: reference }),
    ...(unit && referencePoint && { REFERENCE_POINT: `${referencePoint.row},${referencePoint.col}` }),
    METHOD: method,
    WAVELENGTH_M: String(stored.wavelengthM),
  };
}

let lastId: string | undefined;

/** Writes every layer that the screens have, for some of their days. */
export async function drawDays(drawing: Drawing): Promise<DrawnDay[]> {
  const { folder, id, stored, grid } = drawing;
  const { region, looks, georeference } = grid;
  if ((lastId ?? id) !== id) collectGarbage();
  lastId = id;
  const screens = screensOf(stored, drawing.referencing);
  const drawn: DrawnDay[] = [];
  let scratch = new Float32Array(0);
  for (const day of drawing.days) {
    const paths: DrawnDay['paths'] = {};
    const moments = new Moments();
    for (const layer of Object.keys(ALL_LAYERS) as ScreenLayer[]) {
      const { title, unit, perDay } = ALL_LAYERS[layer];
      if (!screens.has(layer) || (!perDay && day > 0)) continue;
      const date = perDay ? stored.days[day] : undefined;
      const path = (paths[layer] = mapPath(layer, id, date));
      const metadata = metadataOf(drawing, unit, date);
      const shape = { rows: grid.rows, cols: grid.cols };
      const settings = { shape, georeference, metadata, unit, description: title, sampleType: 'float32' as const };
      const isCompressed = layer === 'uncertainCyclesOfDay';
      await writeGeoTiff(join(folder, path), { ...settings, isCompressed }, ({ row, rows }) => {
        if (scratch.length < rows * grid.cols) scratch = new Float32Array(rows * grid.cols);
        const values = screens.draw(
          layer,
          day,
          { ...region, row: region.row + row * looks.rows, rows: rows * looks.rows },
          looks,
          scratch.subarray(0, rows * grid.cols),
        );
        if (layer === 'aps') moments.add(values);
        return values;
      });
    }
    drawn.push({ paths, meanMm: moments.mean, rmsMm: moments.spread });
  }
  return drawn;
}
