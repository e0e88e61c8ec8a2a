import type { MotionTerm } from '../../../src-shared/model/separation';
import type { Band } from '../../../src-shared/screens/bands/band';
import type { Baselines } from '../../../src-shared/screens/height-error/levers';
import { pathsOf, type PixelFiles } from '../file-source';

/** What tells one sub-aperture's ionosphere from its troposphere. */
export type IonosphereSource =
  | { by: 'side-band'; band: Band; files: PixelFiles }
  | { by: 'own-layer'; files: PixelFiles; sigmaFiles?: PixelFiles }
  | { by: 'sub-bands'; slantSpacingM: number };

/** What one sub-aperture's run takes out of its screens with the help of the pixels. Plain data. */
export interface Separation {
  ionosphere?: IonosphereSource;
  heights?: Baselines;
  motionTerms?: MotionTerm[];
}

/** The further files on which the screens then depend. */
export const pathsOfSeparation = ({ ionosphere }: Separation = {}): string[] =>
  ionosphere?.by === 'side-band' ? pathsOf(ionosphere.files) : [];
