import { sizeOf, type Shape } from './grid';

/** Spreads outward from the seeds, a step at a time, and calls `reach` once for each other cell. */
export function flood(
  shape: Shape,
  isSeed: (cell: number) => boolean,
  reach: (cell: number, from: number) => void,
): void {
  const size = sizeOf(shape);
  const { cols } = shape;
  const queue = new Int32Array(size);
  const isReached = new Uint8Array(size);
  let length = 0;
  for (let cell = 0; cell < size; cell++) {
    if (!isSeed(cell)) continue;
    isReached[cell] = 1;
    queue[length++] = cell;
  }

  function step(cell: number, from: number): void {
    if (isReached[cell]) return;
    isReached[cell] = 1;
    queue[length++] = cell;
    reach(cell, from);
  }

  for (let next = 0; next < length && length < size; next++) {
    const from = queue[next];
    const col = from % cols;
    if (col > 0) step(from - 1, from);
    if (col < cols - 1) step(from + 1, from);
    if (from >= cols) step(from - cols, from);
    if (from < size - cols) step(from + cols, from);
  }
}

/** Numbers the connected regions of the cells that are `inside`, from 1. Other cells get 0. */
export function labelRegions(shape: Shape, isInside: (cell: number) => boolean): Int32Array {
  const size = sizeOf(shape);
  const { cols } = shape;
  const labels = new Int32Array(size);
  const pending: number[] = [];
  let label = 0;

  function claim(cell: number): void {
    if (labels[cell] || !isInside(cell)) return;
    labels[cell] = label;
    pending.push(cell);
  }

  for (let first = 0; first < size; first++) {
    if (labels[first] || !isInside(first)) continue;
    label++;
    claim(first);
    for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
      if (cell % cols > 0) claim(cell - 1);
      if (cell % cols < cols - 1) claim(cell + 1);
      if (cell >= cols) claim(cell - cols);
      if (cell < size - cols) claim(cell + cols);
    }
  }
  return labels;
}

/** The cells of each connected region. */
export function regionsOf(shape: Shape, isInside: (cell: number) => boolean): number[][] {
  const regions: number[][] = [];
  labelRegions(shape, isInside).forEach((label, cell) => label && (regions[label - 1] ??= []).push(cell));
  return regions;
}
