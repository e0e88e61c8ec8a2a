import type { Frame } from './canvas-layer';
import type { OverlayOffer } from './map-layer';
import type { MapLink } from './map-link.svelte';
import { drawOverlays, type Overlays } from './overlays';
import { hatchPattern } from './paint-values';
import { RasterPainter, type Drawing } from './raster-painter.svelte';

type Raster = NonNullable<OverlayOffer['raster']>;

const BACKDROP_OPACITY = 0.7;

const COVERS = {
  veil: () => 'rgb(14 18 24 / 68%)',
  hatch: (context: CanvasRenderingContext2D) =>
    hatchPattern(context, { ink: '#1c1400', ground: 'rgb(255 216 77 / 45%)', rises: false }),
};

/** Draws all of one map: its layer, the rasters that the user laid over it, and the markers and lines. */
export class MapPainter {
  readonly base: RasterPainter;
  #rasters = $state.raw<(Raster & { id: string; painter: RasterPainter })[]>([]);
  #markers: NonNullable<Overlays['markers']> = [];
  readonly #sheet = document.createElement('canvas');

  constructor(private readonly redraw: () => void) {
    this.base = new RasterPainter(redraw);
  }

  get isBusy(): boolean {
    return this.#painters.some(({ isBusy }) => isBusy);
  }

  get failure(): string | undefined {
    return this.#painters.find(({ failure }) => failure)?.failure;
  }

  get #painters(): RasterPainter[] {
    return [this.base, ...this.#rasters.map(({ painter }) => painter)];
  }

  /** A raster that names no extent of its own takes `extent`. */
  showOverlays(offers: OverlayOffer[], extent: Parameters<RasterPainter['show']>[1]): void {
    this.#markers = offers.flatMap(({ markers }) => markers ?? []);
    this.#rasters = offers.flatMap(({ id, raster }) => {
      if (!raster) return [];
      const old = this.#rasters.find((other) => other.id === id);
      const painter = old?.painter ?? new RasterPainter(this.redraw);
      if (old?.layer.key !== raster.layer.key) painter.show(raster.layer, raster.layer.extent ?? extent);
      return { ...raster, id, painter };
    });
    this.redraw();
  }

  draw(frame: Frame, link: MapLink, overlays: Overlays = {}): void {
    const base = this.base.drawingOf(frame);
    base?.drawOn(frame.context, (shown) => link.colouringOf(shown));
    if (base?.hasGaps) this.base.hatchGaps(frame);
    for (const { look, painter } of this.#rasters) {
      const drawing = painter.drawingOf(frame);
      if (drawing && !drawing.isEmpty) this.#drawOver(frame, look, drawing);
    }
    drawOverlays(frame, { ...overlays, markers: [...this.#markers, ...(overlays.markers ?? [])] });
  }

  /** On a sheet of its own first, because a sharp tile must replace its stand-in, not darken it. */
  #drawOver(frame: Frame, look: Raster['look'], drawing: Drawing): void {
    const { context } = frame;
    const { width, height } = context.canvas;
    const sheet = Object.assign(this.#sheet, { width, height }).getContext('2d');
    if (!sheet || width * height === 0) return;
    sheet.setTransform(context.getTransform());
    drawing.drawOn(sheet, ({ layer, defaultRange: [low, high] }) => ({
      colours: layer.colours,
      // Typical ground stays light, so that the map's colours can still be read.
      range: [low - (high - low) / 4, high - (high - low) / 4],
    }));
    context.save();
    context.resetTransform();
    if (look === 'backdrop') {
      Object.assign(context, { globalCompositeOperation: 'multiply', globalAlpha: BACKDROP_OPACITY });
    } else {
      Object.assign(sheet, { globalCompositeOperation: 'source-in', fillStyle: COVERS[look](sheet) });
      sheet.fillRect(...frame.rectangleOf(frame.seen));
    }
    context.drawImage(sheet.canvas, 0, 0);
    context.restore();
  }
}
