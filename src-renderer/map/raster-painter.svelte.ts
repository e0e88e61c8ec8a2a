import type { Shape, Window } from '../../src-shared/numerics/grid';
import type { Tile } from '../../src-shared/numerics/tile';
import type { Frame } from './canvas-layer';
import type { MapLayer, ValueRange } from './map-layer';
import { hatchPattern, type Colouring } from './paint-values';
import { loadedTile, TileLoader, type LoadedTile } from './tile-loader';
import { TilePictures } from './tile-pictures';
import { looksFor, overviewOf, tilesIn } from './tiling';
import { sortedValues, suitableRange } from './value-range';

/** How long the last layer may stay while the next one's tiles come. Stepping through days then does not flicker. */
const HOLD_MS = 300;
const COARSER_LEVELS = [4, 2];

export interface ShownLayer {
  layer: MapLayer;
  extent: Window;
  /** Undefined at first where it is slow to come, as from a large compressed image, all of which it takes. */
  overview?: LoadedTile;
  /** In order: the values of the overview, or until then of the first tile that came. */
  sample: Float32Array;
  defaultRange: ValueRange;
}

/** What a frame shows of a layer. */
export interface Drawing {
  /** No tile has a value. */
  isEmpty: boolean;
  /** Part of the extent in view may stay bare. */
  hasGaps: boolean;
  drawOn(context: CanvasRenderingContext2D, colouringOf: (shown: ShownLayer) => Colouring): void;
}

function drawTile({ context, rectangleOf, pixelSize }: Frame, { window, looks }: Tile, picture: HTMLCanvasElement) {
  context.imageSmoothingEnabled = Math.max(looks.rows * pixelSize.rows, looks.cols * pixelSize.cols) < 1.5;
  context.drawImage(picture, 0, 0, window.cols / looks.cols, window.rows / looks.rows, ...rectangleOf(window));
}

/** Draws a layer from the tiles at hand, and asks for those that it lacks. */
export class RasterPainter {
  shown = $state.raw<ShownLayer>();
  isBusy = $state(true);
  failure = $state<string>();
  readonly #loader: TileLoader;
  readonly #pictures = new TilePictures();
  #wanted?: { layer: MapLayer; extent: Window; sinceMs: number; tiles?: Tile[] };

  constructor(private readonly redraw: () => void) {
    this.#loader = new TileLoader(() => this.#noteArrival());
  }

  show(layer: MapLayer, extent: Window): void {
    this.#wanted = { layer, extent, sinceMs: performance.now() };
    this.isBusy = true;
    this.#loader.forgetFailures();
    this.redraw();
  }

  /** Asks for the tiles that the frame lacks. */
  drawingOf(frame: Frame): Drawing | undefined {
    const looks = looksFor({ rows: 1 / frame.pixelSize.rows, cols: 1 / frame.pixelSize.cols });
    this.#advance(frame.seen, looks);
    const { shown } = this;
    if (!shown) return undefined;

    const { layer, extent, overview } = shown;
    const tilesAt = (factor: number): Tile[] =>
      tilesIn(extent, frame.seen, { rows: factor * looks.rows, cols: factor * looks.cols });
    const sharp = tilesAt(1).map((tile) => loadedTile(layer, tile));
    const standIns = sharp.includes(undefined)
      ? [overview, ...COARSER_LEVELS.flatMap(tilesAt).map((tile) => loadedTile(layer, tile))]
      : [];
    const tiles = [...standIns, ...sharp].filter((loaded) => loaded !== undefined);
    return {
      isEmpty: tiles.every(({ values }) => values.length === 0),
      hasGaps: sharp.some((loaded) => !loaded || loaded.hasGaps),
      drawOn: (context, colouringOf) =>
        this.#pictures.of(tiles, colouringOf(shown)).forEach((picture, at) => {
          const { tile } = tiles[at];
          if (standIns.length > 0) context.clearRect(...frame.rectangleOf(tile.window));
          drawTile({ ...frame, context }, tile, picture);
        }),
    };
  }

  /** Shows where the layer has no data. */
  hatchGaps({ context, rectangleOf }: Frame): void {
    if (!this.shown) return;
    context.globalCompositeOperation = 'destination-over';
    context.fillStyle = hatchPattern(context, { ink: '#8492a0', rises: true });
    context.fillRect(...rectangleOf(this.shown.extent));
    context.globalCompositeOperation = 'source-over';
  }

  /** While the last layer is held a new frame would look the same, so the next tile is asked for without one. */
  #noteArrival(): void {
    const { layer, sinceMs = 0, tiles } = this.#wanted ?? {};
    const isHeld = this.shown && this.shown.layer !== layer && performance.now() - sinceMs <= HOLD_MS;
    if (!(isHeld && layer && tiles && this.#loader.request(layer, tiles).isBusy)) this.redraw();
  }

  #advance(seen: Window, looks: Shape): void {
    if (!this.#wanted) return;
    const { layer, extent, sinceMs } = this.#wanted;
    const overviewTile = overviewOf(extent);
    const tiles = tilesIn(extent, seen, looks);
    this.#wanted.tiles = [overviewTile, ...tiles];
    const { isBusy, failure } = this.#loader.request(layer, this.#wanted.tiles);
    this.isBusy = isBusy;
    this.failure = failure;
    const overview = loadedTile(layer, overviewTile);
    if (this.shown?.layer === layer && (this.shown.overview || !overview)) return;

    const isOverdue = performance.now() - sinceMs > HOLD_MS;
    const sampled = overview ?? tiles.map((tile) => loadedTile(layer, tile)).find(Boolean);
    if (sampled && (isOverdue || !isBusy || (overview && !this.shown))) {
      const sample = sortedValues(sampled.values);
      const defaultRange = layer.range ?? suitableRange(sample, layer.colours);
      this.shown = { layer, extent, overview, sample, defaultRange };
    } else if (failure) {
      this.shown = undefined;
    }
  }
}
