import { z } from 'zod';
import { endpoint, jobEndpoint } from './endpoint';
import { EXPORT_LAYERS, exportRequestSchema, MAP_LAYERS, type ExportResult } from '../model/export';
import { projectSchema, stackRefSchema } from '../model/project';
import type { RunRecord, SubapertureRecord, VariogramRecord } from '../model/run-record';
import { referenceChoiceSchema, type EstimateSettings } from '../model/settings';
import { pixelSchema, tileSchema } from '../model/grid-schemas';

const MOST_SAMPLED_PIXELS = 1000;

/** A run's own layers, and those that need its stack too. */
export const RESULT_LAYERS = EXPORT_LAYERS;

export type ResultLayer = (typeof RESULT_LAYERS)[number];

const folderSchema = z.object({ folder: z.string().min(1) });

const runRefSchema = folderSchema.extend({
  /** Stands in for the run's own stack when that has moved. */
  movedStack: stackRefSchema.optional(),
});

const runPartRefSchema = runRefSchema.extend({ subaperture: z.string() });

/** One sub-aperture of a run, under a reference. */
const screensRefSchema = runPartRefSchema.extend({ choice: referenceChoiceSchema });

const tileRequestSchema = tileSchema.safeExtend({
  ...screensRefSchema.shape,
  layer: z.enum(RESULT_LAYERS),
  day: z.iso.date(),
  /** The interferogram's other day. */
  againstDay: z.iso.date().optional(),
});

const samplesRequestSchema = screensRefSchema.extend({
  days: z.array(z.iso.date()),
  pixels: z.array(pixelSchema).max(MOST_SAMPLED_PIXELS),
  /** Default: `aps`. */
  layer: z.enum(MAP_LAYERS).optional(),
});

const variogramRequestSchema = screensRefSchema.extend({ day: z.iso.date() });

export type RunRef = z.infer<typeof runRefSchema>;
export type RunPartRef = z.infer<typeof runPartRefSchema>;
export type ScreensRef = z.infer<typeof screensRefSchema>;
export type TileRequest = z.infer<typeof tileRequestSchema>;
export type SamplesRequest = z.infer<typeof samplesRequestSchema>;
export type VariogramRequest = z.infer<typeof variogramRequestSchema>;

export interface OpenedRun {
  /** Absolute. */
  folder: string;
  record: RunRecord;
  /** Changes whenever the folder's maps do. */
  revision: string;
  layers: ResultLayer[];
  /** Where the run's stack is now. Absent if it cannot be found. */
  stackFolder?: string;
}

export interface RunSummary extends Pick<SubapertureRecord, 'coherence' | 'error'> {
  settings: EstimateSettings;
  reference: string;
  dayCount: number;
  scattererCount: number;
  warningCount: number;
}

/** Of the layer that was asked for, in its unit. A value is left out where there is no data. */
export interface Sample {
  delayMm?: number;
  sigmaMm?: number;
  truthMm?: number;
}

export interface MapVariogram extends VariogramRecord {
  /** `run`: the estimator's own fit to the day's screen. `map`: measured on the map as it is shown. */
  source: 'run' | 'map';
}

/** One pixel of the stack, once a run's atmosphere is removed from it. */
export interface CorrectedSeries {
  /** About the pixel's mean phase. Days without data are left out. */
  days: { day: string; residualMm: number }[];
  coherence: { before: number; after: number };
}

export const openRunRoute = endpoint('results/open', runRefSchema).returns<OpenedRun>();

/** Scores are taken over all sub-apertures. */
export const runSummaryRoute = endpoint('results/summary', folderSchema).returns<RunSummary>();

/** Millimetres, or radians of an interferogram. A day or sub-aperture that the run lacks is all NaN. */
export const resultTileRoute = endpoint('results/tile', tileRequestSchema).returns<Float32Array>();

/** Day by day, then pixel by pixel. */
export const samplesRoute = endpoint('results/samples', samplesRequestSchema).returns<Sample[]>();

/** Undefined for a map that is missing, flat or too small. */
export const variogramRoute = endpoint('results/variogram', variogramRequestSchema).returns<MapVariogram | undefined>();

/** By day, from 0 to 1: the run's own, or else measured on a sample of its stack. Empty if neither can be had. */
export const dayQualitiesRoute = endpoint('results/day-qualities', runPartRefSchema).returns<Record<string, number>>();

/** Undefined for a pixel that the run or its stack lacks. */
export const correctedSeriesRoute = endpoint(
  'results/corrected-series',
  runPartRefSchema.extend({ pixel: pixelSchema }),
).returns<CorrectedSeries | undefined>();

/** The RMS of sigma over the days, in mm. */
export const typicalSigmaRoute = endpoint(
  'results/typical-sigma',
  tileSchema.safeExtend(runPartRefSchema.shape),
).returns<Float32Array>();

export const maskTileRoute = endpoint(
  'results/mask',
  tileSchema.safeExtend({ stack: stackRefSchema, path: z.string().min(1) }),
).returns<Float32Array>();

/** Of the open project. None of the files that they name is replaced. */
const chartSourcesSchema = projectSchema
  .pick({ stack: true, settings: true })
  .extend({ runFolders: z.array(z.string()) });
export type ChartSources = z.output<typeof chartSourcesSchema>;

/** The text of a PNG is base64. The user has agreed to replace the file. */
export const saveChartRoute = endpoint(
  'results/save-chart',
  z.object({
    path: z.string().min(1),
    format: z.enum(['csv', 'png']),
    text: z.string(),
    sources: chartSourcesSchema.optional(),
  }),
).returns();

/** Rewrites the folder's maps. */
export const changeReferenceRoute = jobEndpoint(
  'results/change-reference',
  folderSchema.extend({ choice: referenceChoiceSchema }),
).returns<{ reference: string }>();

export const exportRoute = jobEndpoint(
  'results/export',
  exportRequestSchema.extend(runRefSchema.shape),
).returns<ExportResult>();
