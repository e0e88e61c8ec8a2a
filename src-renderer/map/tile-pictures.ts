import { valueShapeOf } from '../../src-shared/numerics/tile';
import { paintValues, type Colouring } from './paint-values';
import type { LoadedTile } from './tile-loader';

/** The pictures of the tiles that one map shows. Painting is quick, so the memory goes to tiles' values instead. */
export class TilePictures {
  #canvases = new Map<LoadedTile, HTMLCanvasElement>();
  #paintedAs = '';

  /** One for each tile. Those of other tiles are painted over. */
  of(tiles: LoadedTile[], colouring: Colouring): HTMLCanvasElement[] {
    const name = `${colouring.colours} ${colouring.range}`;
    const old = this.#canvases;
    const spare = [...old].flatMap(([loaded, canvas]) => (tiles.includes(loaded) ? [] : canvas));
    const canvases = tiles.map((loaded) => {
      const canvas = old.get(loaded) ?? spare.shift() ?? document.createElement('canvas');
      const isPainted = old.has(loaded) && name === this.#paintedAs;
      if (!isPainted) paintValues(canvas, loaded.values, valueShapeOf(loaded.tile), colouring);
      return canvas;
    });
    this.#canvases = new Map(tiles.map((loaded, at) => [loaded, canvases[at]]));
    this.#paintedAs = name;
    return canvases;
  }
}
