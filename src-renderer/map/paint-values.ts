import { COLOUR_COUNT, colourTable, cssColourAt, type ColourMapName } from '../../src-shared/colour/colour-maps';
import type { Shape } from '../../src-shared/numerics/grid';
import type { ValueRange } from './map-layer';

const GRADIENT_STEPS = 16;

export interface Colouring {
  colours: ColourMapName;
  range: ValueRange;
}

const packedTables = new Map<ColourMapName, Uint32Array>();

/** Each colour as one opaque pixel of an image. */
function packedTableOf(colours: ColourMapName): Uint32Array {
  let packed = packedTables.get(colours);
  if (!packed) {
    const table = colourTable(colours);
    const bytes = new Uint8Array(4 * COLOUR_COUNT).map((_, at) => (at % 4 === 3 ? 255 : table[at - (at >> 2)]));
    packedTables.set(colours, (packed = new Uint32Array(bytes.buffer)));
  }
  return packed;
}

/** Makes the canvas a picture of the values, one pixel each. No data is transparent. */
export function paintValues(canvas: HTMLCanvasElement, values: Float32Array, shape: Shape, colouring: Colouring): void {
  const table = packedTableOf(colouring.colours);
  const [low, high] = colouring.range;
  const entriesPerUnit = COLOUR_COUNT / (high - low);
  const image = new ImageData(shape.cols, shape.rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let index = 0; index < values.length; index++) {
    const entry = (values[index] - low) * entriesPerUnit;
    if (!Number.isNaN(entry))
      pixels[index] = table[entry < 0 ? 0 : entry < COLOUR_COUNT ? entry | 0 : COLOUR_COUNT - 1];
  }
  // Setting a size, even the same one, makes the browser allocate the canvas anew.
  if (canvas.width !== shape.cols) canvas.width = shape.cols;
  if (canvas.height !== shape.rows) canvas.height = shape.rows;
  canvas.getContext('2d')?.putImageData(image, 0, 0);
}

/** Slanting lines of `ink`, over `ground`. */
export function hatchPattern(
  context: CanvasRenderingContext2D,
  { ink, ground = 'transparent', rises }: { ink: string; ground?: string; rises: boolean },
): CanvasPattern | string {
  const cell = new OffscreenCanvas(8, 8);
  const pen = cell.getContext('2d');
  if (pen) {
    Object.assign(pen, { fillStyle: ground, strokeStyle: ink });
    pen.fillRect(0, 0, 8, 8);
    pen.stroke(new Path2D(rises ? 'M-1 1 1-1M0 8 8 0M7 9 9 7' : 'M7-1 9 1M0 0 8 8M-1 7 1 9'));
  }
  return context.createPattern(cell, 'repeat') ?? ground;
}

/** The colour map as a CSS gradient, which runs between two shares of the width. */
export function gradientOf(colours: ColourMapName, [from, to]: ValueRange = [0, 1]): string {
  const stops = Array.from({ length: GRADIENT_STEPS + 1 }, (_, step) => step / GRADIENT_STEPS);
  const placed = stops.map((stop) => `${cssColourAt(colours, stop)} ${100 * (from + stop * (to - from))}%`);
  return `linear-gradient(to right, ${placed.join()})`;
}
