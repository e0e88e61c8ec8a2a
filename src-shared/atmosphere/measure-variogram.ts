import { cellSpacing, centreOfCell, distanceM, type CellGrid, type Shape, type Spacing } from '../numerics/grid';
import { typicalPositive } from '../numerics/statistics';

/** One screen as observed: a value and its inverse variance in each cell, 0 in gaps. */
export interface ObservedScreen {
  grid: CellGrid;
  /** Of the pixels. */
  spacing: Spacing;
  phaseRad: Float32Array;
  weights: Float32Array;
}

export interface VariogramBin {
  /** The pixels that each value is the mean of. */
  cell: Shape;
  /** The lag on the ground. */
  downM: number;
  acrossM: number;
  /** Half the mean squared difference (2.6), noise included. */
  semivarianceRad2: number;
  /** The part of it that the weights put down to noise. */
  noiseRad2: number;
  pairs: number;
}

const PAIRS_PER_LAG = 12_000;
const LAG_RATIO = 1.6;
/** Below this share of cells with data, too few pairs lie along the axes. */
const SPARSE_SHARE = 0.1;
const SPARSE_SAMPLE = 800;
const FEWEST_PAIRS = 6;

/** Sums over pairs, which count for less the noisier they are. */
class PairSums {
  pairs = 0;
  #total = 0;
  #totalSquared = 0;
  #differences = 0;
  #noise = 0;

  constructor(
    readonly screen: ObservedScreen,
    readonly typicalNoise: number,
  ) {}

  /** Adds the cells from `first` up to `end`, `step` apart, each with the one `lag` further on. */
  add(first: number, end: number, step: number, lag: number): void {
    const { screen, typicalNoise } = this;
    const { phaseRad, weights } = screen;
    let pairs = 0;
    let total = 0;
    let totalSquared = 0;
    let differences = 0;
    let noises = 0;
    for (let a = first; a < end; a += step) {
      const both = weights[a] * weights[a + lag];
      if (both === 0) continue;
      const noise = (0.5 * (weights[a] + weights[a + lag])) / both;
      const trust = typicalNoise / (noise + typicalNoise);
      const share = trust * trust;
      const differenceRad = phaseRad[a] - phaseRad[a + lag];
      pairs++;
      total += share;
      totalSquared += share * share;
      differences += share * differenceRad * differenceRad;
      noises += share * noise;
    }
    this.pairs += pairs;
    this.#total += total;
    this.#totalSquared += totalSquared;
    this.#differences += 0.5 * differences;
    this.#noise += noises;
  }

  bins(downM: number, acrossM: number): VariogramBin[] {
    if (this.pairs < FEWEST_PAIRS) return [];
    const total = this.#total;
    const pairs = (total * total) / this.#totalSquared;
    const { cell } = this.screen.grid;
    return [
      { cell, downM, acrossM, semivarianceRad2: this.#differences / total, noiseRad2: this.#noise / total, pairs },
    ];
  }
}

function alongAxes(screen: ObservedScreen, typicalNoise: number, mostLag: number): VariogramBin[] {
  const { rows, cols } = screen.grid;
  const { rowM, colM } = cellSpacing(screen.grid, screen.spacing);
  const rowStride = Math.ceil((rows * cols) / PAIRS_PER_LAG);
  const bins: VariogramBin[] = [];
  for (let lag = 1; lag <= Math.min(mostLag, Math.max(rows, cols) / 2); lag = Math.ceil(lag * LAG_RATIO - 0.3)) {
    for (const [down, across] of [
      [lag, 0],
      [0, lag],
    ]) {
      if (2 * down > rows || 2 * across > cols) continue;
      const sums = new PairSums(screen, typicalNoise);
      for (let row = 0; row < rows - down; row++) {
        sums.add(row * cols + ((row * 7) % rowStride), (row + 1) * cols - across, rowStride, down * cols + across);
      }
      bins.push(...sums.bins(down * rowM, across * colM));
    }
  }
  return bins;
}

function amongPoints(screen: ObservedScreen, typicalNoise: number): VariogramBin[] {
  const cells: number[] = [];
  screen.weights.forEach((weight, cell) => weight > 0 && cells.push(cell));
  const stride = Math.ceil(cells.length / SPARSE_SAMPLE);
  const sample = cells.filter((_, index) => index % stride === 0);
  const places = sample.map((cell) => centreOfCell(screen.grid, cell));
  const classes = new Map<number, { sums: PairSums; totalM: number }>();
  for (let a = 0; a < sample.length; a++) {
    for (let b = 0; b < a; b++) {
      const apartM = distanceM(places[a], places[b], screen.spacing);
      const index = Math.round(Math.log(apartM) / Math.log(LAG_RATIO));
      const lagClass = classes.get(index) ?? { sums: new PairSums(screen, typicalNoise), totalM: 0 };
      classes.set(index, lagClass);
      lagClass.sums.add(sample[a], sample[a] + 1, 1, sample[b] - sample[a]);
      lagClass.totalM += apartM;
    }
  }
  return [...classes.values()].flatMap(({ sums, totalM }) =>
    sums.bins((Math.SQRT1_2 * totalM) / sums.pairs, (Math.SQRT1_2 * totalM) / sums.pairs),
  );
}

export function isSparse({ weights }: ObservedScreen): boolean {
  const limit = SPARSE_SHARE * weights.length;
  let count = 0;
  for (let cell = 0; cell < weights.length && count <= limit; cell++) if (weights[cell] > 0) count++;
  return count <= limit;
}

/** `mostLag` is in cells. Sparse data give all their distances. */
export function measureVariogram(screen: ObservedScreen, mostLag = Infinity): VariogramBin[] {
  const typicalWeight = typicalPositive(screen.weights);
  if (typicalWeight === 0) return [];
  return isSparse(screen) ? amongPoints(screen, 1 / typicalWeight) : alongAxes(screen, 1 / typicalWeight, mostLag);
}
