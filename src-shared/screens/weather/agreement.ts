import type { WeatherAgreement } from '../../model/weather-facts';
import type { Shape } from '../../numerics/grid';
import { indicesUpTo, mean, sum, weightedMean } from '../../numerics/statistics';

/** One day, on the same cells. */
export interface Compared {
  shape: Shape;
  radarMm: Float32Array;
  modelMm: Float32Array;
  /** 1 where the radar has seen the screen. */
  isSeen: Float32Array;
}

/** The scene is cut into this many blocks a side, and differences are taken across half a block. */
const BLOCKS = 6;
/** A slope within this many standard errors of zero is chance. */
const CHANCE_SIGMAS = 2.5;

/**
 * The share of the model's pattern that the radar confirms. Two smooth maps often correlate by chance, so the slope
 * is fitted to their differences over a short way, and its error comes from leaving out one block after another.
 */
function confirmedShare({ shape: { rows, cols }, radarMm, modelMm, isSeen }: Compared): number {
  const [together, alone] = [0, 1].map(() => new Float64Array(BLOCKS * BLOCKS));
  const lagOf = (length: number) => Math.ceil(length / (2 * BLOCKS));
  for (const [down, across] of [
    [lagOf(rows), 0],
    [0, lagOf(cols)],
  ]) {
    const forEachStep = (visit: (block: number, radar: number, model: number) => void) => {
      for (let row = 0; row < rows - down; row++) {
        for (let col = 0, a = row * cols, b = a + down * cols + across; col < cols - across; col++, a++, b++) {
          const block = Math.floor((BLOCKS * row) / rows) * BLOCKS + Math.floor((BLOCKS * col) / cols);
          if (isSeen[a] && isSeen[b]) visit(block, radarMm[b] - radarMm[a], modelMm[b] - modelMm[a]);
        }
      }
    };
    // A tilt is one chance only, and the radar's may be the orbit's.
    let [radarTilt, modelTilt, count] = [0, 0, 0];
    forEachStep((_block, radar, model) => {
      radarTilt += (radar - radarTilt) / ++count;
      modelTilt += (model - modelTilt) / count;
    });
    forEachStep((block, radar, model) => {
      together[block] += (radar - radarTilt) * (model - modelTilt);
      alone[block] += (model - modelTilt) ** 2;
    });
  }
  const slope = sum(together) / sum(alone);
  const blocks = indicesUpTo(alone.length).filter((block) => alone[block] > 0);
  const without = blocks.map((block) => (sum(together) - together[block]) / (sum(alone) - alone[block]));
  const variance = (blocks.length - 1) * mean(without.map((other) => (other - slope) ** 2));
  return slope > 0 ? Math.min(1, Math.max(0, slope - (CHANCE_SIGMAS ** 2 * variance) / slope)) || 0 : 0;
}

export function agreementOf(compared: Compared): Omit<WeatherAgreement, 'levelMm' | 'files'> {
  const { radarMm, modelMm, isSeen } = compared;
  const [radarLevel, modelLevel] = [radarMm, modelMm].map((values) => weightedMean(values, isSeen));
  let [radar2, model2, together, count] = [0, 0, 0, 0];
  for (let cell = 0; cell < isSeen.length; cell++) {
    if (!isSeen[cell]) continue;
    const [radar, model] = [radarMm[cell] - radarLevel, modelMm[cell] - modelLevel];
    radar2 += radar * radar;
    model2 += model * model;
    together += radar * model;
    count++;
  }
  const rmsOf = (squares: number) => Math.sqrt(squares / count) || 0;
  return {
    correlation: together / Math.sqrt(radar2 * model2) || 0,
    weight: Math.min(confirmedShare(compared), Math.max(0, together / model2 || 0)),
    modelRmsMm: rmsOf(model2),
    radarRmsMm: rmsOf(radar2),
    differenceRmsMm: rmsOf(radar2 + model2 - 2 * together),
  };
}
