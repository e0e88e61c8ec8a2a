import type { Tile } from '../../src-shared/numerics/tile';
import { messageOf } from '../api/call';
import type { MapLayer } from './map-layer';

/** About 250 MB, for all maps together. */
const MOST_VALUES_KEPT = 2 ** 26;
/** What a tile costs however few its values are. */
const LEAST_VALUES_PER_TILE = 2 ** 12;
/** Few, so that tiles which the user has already left are never asked for. */
const MOST_REQUESTS = 3;

/** Keeps its values, so that a new colour range needs no request. */
export interface LoadedTile {
  tile: Tile;
  /** None where the tile has no data at all, as most tiles of an overlay. */
  values: Float32Array;
  hasGaps: boolean;
}

function loadedTileOf(tile: Tile, values: Float32Array): LoadedTile {
  let gapCount = 0;
  for (let index = 0; index < values.length; index++) if (Number.isNaN(values[index])) gapCount++;
  return { tile, values: gapCount < values.length ? values : new Float32Array(), hasGaps: gapCount > 0 };
}

/** In order of last use. */
const kept = new Map<string, LoadedTile>();

let valuesKept = 0;
let requestsOfAllMaps = 0;

export const isAnyMapLoading = (): boolean => requestsOfAllMaps > 0;

const keyOf = (layer: MapLayer, { window: { row, col, rows, cols }, looks }: Tile) =>
  `${row} ${col} ${rows} ${cols} ${looks.rows} ${looks.cols} ${layer.key}`;

const costOf = (loaded?: LoadedTile) => (loaded ? Math.max(LEAST_VALUES_PER_TILE, loaded.values.length) : 0);

function forget(key: string): void {
  valuesKept -= costOf(kept.get(key));
  kept.delete(key);
}

function keep(key: string, loaded: LoadedTile): void {
  forget(key);
  kept.set(key, loaded);
  valuesKept += costOf(loaded);
  for (const oldest of kept.keys()) {
    if (valuesKept <= MOST_VALUES_KEPT) break;
    forget(oldest);
  }
}

export function loadedTile(layer: MapLayer, tile: Tile): LoadedTile | undefined {
  const key = keyOf(layer, tile);
  const loaded = kept.get(key);
  if (loaded) keep(key, loaded);
  return loaded;
}

/** Fetches one map's tiles. It keeps no queue: the map says again what it needs whenever one arrives. */
export class TileLoader {
  readonly #loading = new Set<string>();
  readonly #failures = new Map<string, string>();

  constructor(private readonly onSettled: () => void) {}

  /** Takes the tiles in order of urgency. Tells whether any is still to come, and why one could not be had. */
  request(layer: MapLayer, tiles: Tile[]): { isBusy: boolean; failure?: string } {
    let isBusy = false;
    let failure: string | undefined;
    for (const tile of tiles) {
      const key = keyOf(layer, tile);
      failure ??= this.#failures.get(key);
      if (kept.has(key) || this.#failures.has(key)) continue;
      isBusy = true;
      if (!this.#loading.has(key) && this.#loading.size < MOST_REQUESTS) void this.#load(layer, tile, key);
    }
    return { isBusy, failure };
  }

  forgetFailures(): void {
    this.#failures.clear();
  }

  async #load(layer: MapLayer, tile: Tile, key: string): Promise<void> {
    this.#loading.add(key);
    requestsOfAllMaps++;
    try {
      keep(key, loadedTileOf(tile, await layer.load(tile.window, tile.looks)));
    } catch (error) {
      this.#failures.set(key, messageOf(error));
    }
    this.#loading.delete(key);
    requestsOfAllMaps--;
    this.onSettled();
  }
}
