import type { z } from 'zod';
import type { LayerName } from '../model/layers';
import type { DayFacts, SubapertureFacts, VariogramRecord } from '../model/run-record';
import type { CellGrid, Pixel, Shape, Spacing } from '../numerics/grid';
import type { CellField } from '../numerics/resample';
import type { Kernel } from './kernel';

/** A PS as estimators see it: on the problem's grid, in the sign where phase grows with delay. */
export interface ProblemScatterer extends Pixel {
  known?: { phaseRad: number; sigmaRad: number; datum: 'absolute' | 'calibration' };
}

/** An interferogram, by the indices of its two days. `first` is the earlier. */
export interface ProblemPair {
  first: number;
  second: number;
  isWrapped: boolean;
}

/** The pixels are interferograms, read with `PixelSource.readPair`. */
export interface ProblemNetwork {
  pairs: ProblemPair[];
  /** Independent samples in a pixel, where the product says. */
  looks?: number;
}

/** One sub-aperture to estimate. Plain data. */
export interface Problem {
  shape: Shape;
  spacing: Spacing;
  wavelengthM: number;
  /** ISO dates, in order. */
  days: string[];
  /** Pixels over which the screen counts as flat: the user's choice or the default. */
  area: Shape;
  /** Pixels per pixel of the maps. Nothing finer will be seen. */
  looks: Shape;
  scatterers: ProblemScatterer[];
  hasScene: boolean;
  hasHeights: boolean;
  network?: ProblemNetwork;
}

/** How an estimator gets its work done. It keeps its own thread free by doing all heavy steps as kernels. */
export interface Engine {
  /** Where kernels read compressed files: the pixels that are decoded at once. For `blocksOf`. */
  chunk?: Shape;
  run<Input, Output>(kernel: Kernel<Input, Output>, input: Input): Promise<Output>;
  /** Runs side by side, and moves the progress from where it stands to `stage.until` (0 to 1 of this estimate). */
  map<Input, Output>(kernel: Kernel<Input, Output>, inputs: Input[], stage: Stage): Promise<Output[]>;
  /** Keeps a reduction of the pixels for later runs. `key` must hold all that it depends on besides the pixels. */
  cached<Result extends object>(key: object, reduce: () => Promise<Result>): Promise<Result>;
  warn(message: string): void;
}

export interface Stage {
  title: string;
  until: number;
  /**
   * Lets separate processes divide a pass over the pixels (`--part`). These are all the shared arrays that its tasks
   * write. No task may read or write an item that another writes.
   */
  fills?: (Float32Array | Uint8Array)[];
  /** The last pass that is worth dividing. A part ends with its share of it. */
  endsPart?: boolean;
}

/** A layer in its own unit, on any grid over the image: one plane, or one a day where `LAYERS` says so. */
export interface CellLayer extends CellField {
  values: Float32Array | Uint8Array;
}

/**
 * The screens of one sub-aperture. Arrays are shared ones on `grid`; those per day hold one plane after another.
 * The caller chooses each day's whole cycles and applies the reference.
 */
export interface Estimate {
  grid: CellGrid;
  /** How values spread to the pixels of a cell. */
  surface: 'flat' | 'smooth';
  /** Per day. Unwrapped in space and finite everywhere: gaps are filled, and `hasData` marks them. */
  phaseRad: Float32Array;
  /** `relative`: the mean over days says nothing and is dropped. Otherwise the days' phases stand as they are. */
  datum: 'relative' | 'absolute' | 'calibration';
  /** 0 where the maps get no data: one plane for all days, or one per day. Default: data everywhere. */
  hasData?: Uint8Array;
  /** Per day: the variance of the error that is this day's own. */
  varianceRad2?: Float32Array;
  /** The variance of the error common to all days, which only a datum other than `relative` has. */
  commonVarianceRad2?: Float32Array;
  /** 1 where the whole cycles are in doubt. */
  uncertainCycles?: Uint8Array;
  /** Per day. */
  variograms?: VariogramRecord[];
  /** The part of `phaseRad` that follows height: per day a slope, times the cells' heights about their mean. */
  heightDelay?: { radPerM: number[]; heightsM: Float32Array };
  /** Temporal coherence with the screens removed, on a grid of its own, and its means over the pixels. */
  coherence?: { grid: CellGrid; values: Float32Array; before: number; after: number };
  /**
   * The screens before any reflectivity was used, where those only add a phase common to all days. The coherence is
   * measured on these, and so is not measured again for other picks. They are not stored.
   */
  blind?: Pick<Estimate, 'grid' | 'surface' | 'phaseRad'>;
  /** Further layers. They are saved, drawn and exported as their entry in `LAYERS` says. */
  layers?: Partial<Record<LayerName, CellLayer>>;
  /** For `run.json`: per day, and of the whole. */
  dayFacts?: DayFacts[];
  facts?: SubapertureFacts;
}

export interface Estimator<Options extends z.ZodObject = z.ZodObject> {
  title: string;
  /** One sentence on when to use it. */
  summary: string;
  /** Flat: enums, numbers and booleans, each optional or with a default, and `.meta({ title, description })`. */
  options: Options;
  /** Which of the optional settings it uses. Another is refused, but for an area, which is ignored. */
  uses: ('area' | 'scene' | 'dem')[];
  /** It seldom passes over the pixels twice, so keeping them decoded would not pay. */
  readsOnce?: boolean;
  /** Its estimates have `blind` screens. */
  givesBlind?: boolean;
  /** It waits for `checkDays` before it warns of anything or starts a costly pass, so that check may run beside it. */
  awaitsCheck?: boolean;
  /** It works on interferograms too. The others need SLCs. */
  takesPairs?: boolean;
  estimate(problem: Problem, options: z.infer<Options>, engine: Engine): Promise<Estimate>;
}
