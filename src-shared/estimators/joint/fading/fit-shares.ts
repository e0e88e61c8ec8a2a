import { fadedSums, type FadingTime } from './fading-times';
import { LAGS, type PatchMoments } from './patch-samples';

export const MOST_COHERENCE = 1 - 1e-6;
/** In squared standard errors: what fading must add to count. */
const SURE_FADING = 4;
/** Pairs overlap, so all of them together tell only this many times what the neighbouring ones do. */
const ALL_PAIRS_WORTH = 3;
const LEAST_NOISE = 1e-6;

/** One for each lag, and one over all pairs. */
const MEASURES = LAGS.length + 1;

/**
 * Fits the moments as they stand, by least squares on a few mean correlations over the days' qualities. Each expects
 * the lasting share plus what is left of the fading one. It holds the shares of its last fit.
 */
export class SharesFitter {
  lasting = 0;
  fading = 0;
  time: FadingTime;
  /** How far the patch stands out of noise, in squared standard errors. */
  significance = 0;
  readonly #values = new Float64Array(MEASURES);
  readonly #weights = new Float64Array(MEASURES);
  readonly #pairs = new Float64Array(MEASURES);
  readonly #lefts = new Float64Array(MEASURES);
  /** Per time, the lefts under the scene's own qualities, from which most patches start. */
  readonly #usualLefts: Float64Array[] = [];
  readonly #weighted: Float64Array;
  readonly #faded: Float64Array;
  readonly #says: Float64Array;

  constructor(
    readonly moments: PatchMoments,
    readonly sceneQualities: number[],
    readonly times: FadingTime[],
  ) {
    this.time = times[0];
    this.#weighted = new Float64Array(sceneQualities.length);
    this.#faded = new Float64Array(sceneQualities.length);
    this.#says = new Float64Array(LAGS.length * sceneQualities.length);
  }

  /** Tries the times from `first` up to `end`. */
  fit(qualities: Float64Array, looks: number, first: number, end: number): void {
    for (let row = 0; row < LAGS.length; row++) this.#measureLag(qualities, row, looks);
    const isUsual = this.#measureAll(qualities, looks);
    const allPairs = this.#pairs[LAGS.length];
    this.lasting = this.fading = this.significance = 0;
    this.time = this.times[first];
    if (!(allPairs > 1e-9)) return;

    let weight = 0;
    let level = 0;
    for (let measure = 0; measure < MEASURES; measure++) {
      weight += this.#weights[measure];
      level += this.#weights[measure] * this.#values[measure];
    }
    level /= weight;
    this.lasting = Math.min(MOST_COHERENCE, Math.max(0, level));
    this.significance = weight * this.lasting ** 2 + SURE_FADING;
    for (let place = first; place < end; place++) {
      const time = this.times[place];
      const lefts = isUsual
        ? (this.#usualLefts[place] ??= this.#leftsOf(qualities, time).slice())
        : this.#leftsOf(qualities, time);
      this.#tryTime(time, lefts, weight, level);
    }
    this.lasting = Math.min(this.lasting, MOST_COHERENCE - this.fading);
    this.significance = Math.max(this.fading > 0 ? this.significance : 0, this.lasting ** 2 * looks * allPairs);
  }

  #measureLag(qualities: Float64Array, row: number, looks: number): void {
    const { lagged } = this.moments;
    const says = this.#says;
    const lag = LAGS[row];
    let found = 0;
    let pairs = 0;
    let squares = 0;
    for (let day = lag, at = row * qualities.length + day; day < qualities.length; day++, at++) {
      const both = qualities[day] * qualities[day - lag];
      const say = (says[at] = both * both);
      found += both * lagged[at];
      pairs += say;
      squares += say * say;
    }
    const value = (this.#values[row] = found / (pairs || 1));
    const noise = Math.max(LEAST_NOISE, 1 - (value * value * squares) / (pairs || 1));
    this.#pairs[row] = pairs;
    this.#weights[row] = (2 * looks * pairs) / (noise * noise);
  }

  /** Gives whether the qualities are the scene's. */
  #measureAll(qualities: Float64Array, looks: number): boolean {
    const { sceneQualities, moments } = this;
    const weighted = this.#weighted;
    const dayCount = qualities.length;
    let found = 0;
    let total = 0;
    let squares = 0;
    let own = 0;
    let isUsual = true;
    for (let day = 0; day < dayCount; day++) {
      const quality = qualities[day];
      total += weighted[day] = quality * sceneQualities[day];
      found += quality * moments.withAll[day];
      squares += quality * quality;
      own += quality * quality * weighted[day];
      isUsual &&= quality === sceneQualities[day];
    }
    const pairs = (this.#pairs[LAGS.length] = squares * total - own);
    const noise = Math.max(LEAST_NOISE, 1 - ((found * squares * total) / (pairs * dayCount * dayCount)) ** 2);
    const worth = Math.min(pairs, 2 * ALL_PAIRS_WORTH * (this.#pairs[0] + this.#pairs[1]) || pairs);
    this.#values[LAGS.length] = found / pairs;
    this.#weights[LAGS.length] = (looks * worth) / (noise * noise);
    return isUsual;
  }

  /** What is left of the fading share in each measure. */
  #leftsOf(qualities: Float64Array, time: FadingTime): Float64Array {
    const says = this.#says;
    const faded = fadedSums(time, this.#weighted, this.#faded);
    for (let row = 0; row < LAGS.length; row++) {
      let left = 0;
      for (let at = row * faded.length, end = at + faded.length; at < end; at++) left += says[at] * time.left[at];
      this.#lefts[row] = left / (this.#pairs[row] || 1);
    }
    let left = 0;
    for (let day = 0; day < faded.length; day++) left += qualities[day] * qualities[day] * faded[day];
    this.#lefts[LAGS.length] = left / this.#pairs[LAGS.length];
    return this.#lefts;
  }

  /** Takes the shares that explain the most at this time, neither negative and together below 1, if they are the best so far. */
  #tryTime(time: FadingTime, lefts: Float64Array, weight: number, level: number): void {
    let left = 0;
    let leftLeft = 0;
    let leftValue = 0;
    for (let measure = 0; measure < MEASURES; measure++) {
      const share = (this.#weights[measure] * lefts[measure]) / weight;
      left += share;
      leftLeft += share * lefts[measure];
      leftValue += share * this.#values[measure];
    }
    let fading = (leftValue - left * level) / (leftLeft - left * left);
    if (level < fading * left) fading = leftValue / leftLeft;
    fading = Math.min(fading, MOST_COHERENCE, (MOST_COHERENCE - level) / (1 - left));
    const lasting = Math.max(0, level - fading * left);
    const along = lasting * level + fading * leftValue - lasting * fading * left;
    const significance = weight * (2 * along - lasting * lasting - fading * fading * leftLeft);
    if (!(fading > 0 && significance > this.significance)) return;
    this.lasting = lasting;
    this.fading = fading;
    this.time = time;
    this.significance = significance;
  }
}
