import { sizeOf, tilesOf, type CellGrid, type Shape, type Window } from '../numerics/grid';

/** Complex samples that one task reads at once: 8 MB. */
const BLOCK_SAMPLES = 2 ** 20;
/** So that a small stack keeps several threads busy too. */
const FEWEST_BLOCKS = 16;
const SMALLEST_BLOCK_SAMPLES = 2 ** 15;

/** For compressed images: the samples in one row of a block's cells (128 MB), and in one row of its chunks. */
const MOST_SAMPLES_ACROSS = { cells: 2 ** 24, chunks: 2 ** 23 };
const FEWEST_CHUNKS_ACROSS = 2;
const MOST_CHUNKS_DOWN = 4;

/** A chunk is decoded whole by each block that touches it, so blocks grow to hold whole chunks. */
function blockAlongChunks(grid: CellGrid, dayCount: number, chunk: Shape): Shape {
  const chunksAcross = Math.max(
    FEWEST_CHUNKS_ACROSS,
    Math.floor(MOST_SAMPLES_ACROSS.chunks / (sizeOf(chunk) * dayCount)),
  );
  const mostCols = Math.max(1, Math.floor(MOST_SAMPLES_ACROSS.cells / (sizeOf(grid.cell) * dayCount)));
  const cols = Math.min(grid.cols, mostCols, Math.ceil((chunksAcross * chunk.cols) / grid.cell.cols));
  const evenShare = (Math.ceil(grid.cols / cols) * grid.image.rows) / (chunk.rows * FEWEST_BLOCKS);
  const chunksDown = Math.max(1, Math.min(MOST_CHUNKS_DOWN, Math.floor(evenShare)));
  const rows = Math.max(
    (chunksDown * chunk.rows) / grid.cell.rows,
    BLOCK_SAMPLES / (sizeOf(grid.cell) * cols * dayCount),
  );
  return { rows: Math.ceil(rows), cols };
}

/** Cuts a grid into rectangles of cells, as wide as they can be, since files are stored row by row. */
export function blocksOf(grid: CellGrid, dayCount: number, chunk?: Shape): Window[] {
  if (chunk) return tilesOf(grid, blockAlongChunks(grid, dayCount, chunk));
  const evenShare = (sizeOf(grid.image) * dayCount) / FEWEST_BLOCKS;
  const samples = Math.min(BLOCK_SAMPLES, Math.max(SMALLEST_BLOCK_SAMPLES, evenShare));
  const cells = Math.max(1, Math.floor(samples / (sizeOf(grid.cell) * dayCount)));
  const cols = Math.ceil(grid.cols / Math.ceil(grid.cols / cells));
  return tilesOf(grid, { rows: Math.max(1, Math.floor(cells / cols)), cols });
}

/** A block's pixels in bands of rows that fit in memory. */
export function bandsOf(window: Window, dayCount: number): Window[] {
  const rows = Math.max(1, Math.floor(BLOCK_SAMPLES / (window.cols * dayCount)));
  return tilesOf(window, { rows, cols: window.cols }).map((band) => ({
    ...band,
    row: window.row + band.row,
    col: window.col,
  }));
}

/** At most so many rows from the middle of a window. */
export function middleRows(whole: Window, mostRows: number): Window {
  const rows = Math.min(mostRows, whole.rows);
  return { ...whole, row: whole.row + ((whole.rows - rows) >> 1), rows };
}
