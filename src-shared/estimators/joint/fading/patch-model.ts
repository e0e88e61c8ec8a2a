import { fadedSums, fadingTimesOf, type FadingTime } from './fading-times';
import { MOST_COHERENCE, SharesFitter } from './fit-shares';
import { LAGS, type PatchMoments } from './patch-samples';

export interface SceneModel {
  timesDays: number[];
  /** Per day, over the scene: 1 for the best. */
  qualities: number[];
  pixelsPerLook: number;
}

/** In squared standard errors: what a patch must show to be coherent at all. */
const SURE_PATCH = 12;
/** In standard errors: a day is lost here if it is this near to noise, and this far from the scene's quality. */
const LOST_DAY = { near: 2, apart: 3 };
const QUALITY_ROUNDS = 2;
/** The lags at which a day's own quality is judged. */
const NEAR_LAGS = 2;

/**
 * A patch's coherence between days: `quality(i) quality(j) (lasting + fading exp(-interval / time))`. The days start
 * from the scene's qualities, and keep their own as far as these differ by more than chance.
 */
export class PatchModel {
  lasting = 0;
  fading = 0;
  time: FadingTime;
  readonly qualities: Float64Array;
  /** Each day's quality as this patch alone shows it, and the inverse variance that it would have in noise. */
  readonly shown: Float64Array;
  readonly evidence: Float64Array;
  readonly #times: FadingTime[];
  readonly #scratch: Record<'weighted' | 'faded' | 'errors', Float64Array>;
  readonly #fitter: SharesFitter;

  constructor(
    readonly scene: SceneModel,
    readonly moments: PatchMoments,
  ) {
    const perDay = () => new Float64Array(scene.qualities.length);
    this.#times = fadingTimesOf(scene.timesDays);
    this.time = this.#times[0];
    this.#fitter = new SharesFitter(moments, scene.qualities, this.#times);
    [this.qualities, this.shown, this.evidence] = [0, 1, 2].map(perDay);
    this.#scratch = { weighted: perDay(), faded: perDay(), errors: perDay() };
  }

  /** False where the patch cannot be told from noise. */
  fit(): boolean {
    const { counts } = this.moments;
    let most = 0;
    for (let day = 0; day < counts.length; day++) {
      this.qualities[day] = counts[day] > 0 ? this.scene.qualities[day] : 0;
      most = Math.max(most, counts[day]);
    }
    const looks = Math.max(1, most / this.scene.pixelsPerLook);
    if (!(this.#fitShares(looks, 0, this.#times.length) > SURE_PATCH)) return false;
    for (let round = 0; round < QUALITY_ROUNDS; round++) {
      this.#showQualities();
      if (!this.#adoptQualities()) break;
      const place = this.#times.indexOf(this.time);
      const reach = this.fading > 0 ? 1 : this.#times.length;
      this.#fitShares(looks, Math.max(0, place - reach), Math.min(this.#times.length, place + reach + 1));
    }
    return true;
  }

  #fitShares(looks: number, firstTime: number, endTime: number): number {
    const fitter = this.#fitter;
    fitter.fit(this.qualities, looks, firstTime, endTime);
    this.lasting = fitter.lasting;
    this.fading = fitter.fading;
    this.time = fitter.time;
    return fitter.significance;
  }

  /** Compares each day with its neighbours and with all days. */
  #showQualities(): void {
    const { qualities, moments, lasting, fading, time, shown, evidence } = this;
    const { weighted, faded, errors } = this.#scratch;
    const dayCount = qualities.length;
    let total = 0;
    let power = 0;
    for (let day = 0; day < dayCount; day++) total += weighted[day] = qualities[day] * this.scene.qualities[day];
    fadedSums(time, weighted, faded);
    for (let day = 0; day < dayCount; day++) {
      faded[day] = lasting * (total - weighted[day]) + fading * faded[day];
      if (moments.counts[day] > 0) power += weighted[day] * faded[day] + this.scene.qualities[day] ** 2;
    }
    for (let day = 0; day < dayCount; day++) {
      const othersPower = Math.max(1e-9, power - 2 * weighted[day] * faded[day] - this.scene.qualities[day] ** 2);
      let found = (faded[day] * moments.withAll[day]) / othersPower;
      let expected = faded[day] ** 2 / othersPower;
      let strongest = expected;
      for (let row = 0; row < NEAR_LAGS; row++) {
        for (let later = day; later <= day + LAGS[row] && later < dayCount; later += LAGS[row]) {
          const other = later === day ? day - LAGS[row] : later;
          if (other < 0) continue;
          const perQuality = qualities[other] * (lasting + fading * time.left[row * dayCount + later]);
          found += perQuality * moments.lagged[row * dayCount + later];
          expected += perQuality ** 2;
          strongest = Math.max(strongest, perQuality ** 2);
        }
      }
      // The comparisons share their noise, the more so the more coherent they are.
      const explained = Math.min(MOST_COHERENCE, expected / (1 + expected - strongest));
      shown[day] = found / (expected || 1);
      evidence[day] = (2 * moments.counts[day] * explained) / this.scene.pixelsPerLook;
      const left = 1 - explained * Math.min(1, this.scene.qualities[day], Math.max(0, shown[day])) ** 2;
      errors[day] = left / Math.sqrt(evidence[day]);
    }
  }

  /** Gives whether any day moved. */
  #adoptQualities(): boolean {
    const { qualities, shown, evidence, scene } = this;
    const { errors } = this.#scratch;
    let excess = 0;
    let reach = 0;
    let days = 0;
    for (let day = 0; day < qualities.length; day++) {
      const expected = scene.qualities[day];
      if (evidence[day] === 0 || expected === 0) continue;
      const error = 1 / Math.sqrt(evidence[day]);
      const isLost = shown[day] < LOST_DAY.near * error && expected - shown[day] > LOST_DAY.apart * error;
      if (isLost) qualities[day] = errors[day] = 0;
      if (isLost) continue;
      excess += ((shown[day] - expected) / errors[day]) ** 2 - 1;
      reach += 1 / errors[day] ** 2;
      days++;
    }
    const spread = Math.max(0, excess - Math.sqrt(2 * days)) / (reach || 1);
    for (let day = 0; day < qualities.length; day++) {
      const expected = scene.qualities[day];
      if (evidence[day] === 0 || expected === 0 || errors[day] === 0) continue;
      const own = expected + ((shown[day] - expected) * spread) / (spread + errors[day] ** 2);
      // Both days of a pair would claim all of its surprise, so each goes only part of the way.
      qualities[day] = Math.max(0, Math.min(1, qualities[day] + 0.7 * (own - qualities[day])));
    }
    return spread > 0 || errors.includes(0);
  }
}
