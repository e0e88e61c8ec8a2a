import { RAD_PER_DEG } from '../geo/ground-spacing';

/** One pressure level of a weather model, above one place. */
export interface AirLevel {
  pressurePa: number;
  /** Geopotential, in m²/s². */
  geopotential: number;
  temperatureK: number;
  vapourPa: number;
}

/** Refractivity is `k1 P / T + k2' e / T + k3 e / T²`, in K/Pa, K/Pa and K²/Pa. */
const K = { one: 0.776, twoPrime: 0.233, three: 3750 };
/** The gas constant of dry air in J/(kg K), and water's molar mass over air's. */
const DRY_AIR = 287.05;
const MASS_RATIO = 0.622;
const EARTH_RADIUS_M = 6_371_000;
const LAPSE_K_PER_M = 0.0065;
const MM_PER_N_METRE = 1e-3;

export const vapourFromSpecificPa = (kgPerKg: number, pressurePa: number): number =>
  (kgPerKg * pressurePa) / (MASS_RATIO + (1 - MASS_RATIO) * kgPerKg);

/** ECMWF states relative humidity over water above 0 °C, over ice below -23 °C, and over a blend between. */
export function vapourFromRelativePa(percent: number, temperatureK: number): number {
  const saturatedPa = (a: number, offsetK: number) =>
    611.21 * Math.exp((a * (temperatureK - 273.16)) / (temperatureK - offsetK));
  const liquid = Math.max(0, Math.min(1, (temperatureK - 250.16) / 23)) ** 2;
  return (percent / 100) * (liquid * saturatedPa(17.502, 32.19) + (1 - liquid) * saturatedPa(22.587, -0.7));
}

/** What is needed of the air at one height. */
interface Air {
  heightM: number;
  pressurePa: number;
  wetRefractivity: number;
}

const wetRefractivityOf = (vapourPa: number, temperatureK: number) =>
  Math.max(1e-9, (K.twoPrime + K.three / temperatureK) * (vapourPa / temperatureK));

/** Below the lowest level the air warms at the usual rate, and keeps its share of vapour. */
function airBelow(lowest: AirLevel, fromM: number, heightM: number, gravity: number): Air {
  const { pressurePa, temperatureK, vapourPa } = lowest;
  const warmerK = temperatureK + LAPSE_K_PER_M * (fromM - heightM);
  const dryShare = 1 - ((1 - MASS_RATIO) * vapourPa) / pressurePa;
  const rise = (warmerK / temperatureK) ** ((gravity * dryShare) / (DRY_AIR * LAPSE_K_PER_M));
  return { heightM, pressurePa: rise * pressurePa, wetRefractivity: wetRefractivityOf(rise * vapourPa, warmerK) };
}

const wetShareOf = ({ wetRefractivity, pressurePa }: Air) => wetRefractivity / pressurePa;

/** Of each level's `wetShareOf`, per metre. Flat at a peak, so that a curve through them never overshoots a level. */
function wetSlopesOf(column: Air[]): number[] {
  const layers = column.slice(1).map((above, level) => {
    const depthM = above.heightM - column[level].heightM;
    return { depthM, slope: (wetShareOf(above) - wetShareOf(column[level])) / depthM };
  });
  return column.map((_, level) => {
    const [below, above] = [layers[level - 1] ?? layers[level], layers[level] ?? layers[level - 1]];
    if (!(below.slope * above.slope > 0)) return 0;
    const belowShare = (1 + above.depthM / (below.depthM + above.depthM)) / 3;
    return 1 / (belowShare / below.slope + (1 - belowShare) / above.slope);
  });
}

/**
 * Gives the air between a level and the next. Pressure thins out exponentially. Vapour lies in layers, of which an
 * exponential would cut off a millimetre in the tropics, so its share follows a cubic.
 */
function layersOf(column: Air[]): (level: number, heightM: number) => Air {
  const slopes = wetSlopesOf(column);
  return (level, heightM) => {
    const [below, above] = [column[level], column[level + 1]];
    const depthM = above.heightM - below.heightM;
    const up = (heightM - below.heightM) / depthM;
    const pressurePa = below.pressurePa * (above.pressurePa / below.pressurePa) ** up;
    const rise = wetShareOf(above) - wetShareOf(below);
    const bend = (1 - up) * (slopes[level] * depthM - rise) - up * (slopes[level + 1] * depthM - rise);
    return { heightM, pressurePa, wetRefractivity: pressurePa * (wetShareOf(below) + up * (rise + (1 - up) * bend)) };
  };
}

/** By Simpson's rule. */
function wetDelayMm(airAt: (heightM: number) => Air, fromM: number, toM: number): number {
  const [low, middle, high] = [fromM, (fromM + toM) / 2, toM].map((heightM) => airAt(heightM).wetRefractivity);
  return (MM_PER_N_METRE * (low + 4 * middle + high) * (toM - fromM)) / 6;
}

/**
 * The zenith delay from each of `heightsM` (above sea level) up, for levels from the lowest to the highest. The first
 * term's integral is the weight of the air, so it follows from the pressure alone, however high the levels reach.
 */
export function zenithDelaysMm(levels: AirLevel[], latitudeDeg: number, heightsM: number[]): number[] {
  const tilt = Math.cos(2 * latitudeDeg * RAD_PER_DEG);
  const gravity = 9.8062 * (1 - 0.00264 * tilt);
  const column = levels.map(({ geopotential, pressurePa, temperatureK, vapourPa }): Air => {
    const heightM = geopotential / (gravity - geopotential / EARTH_RADIUS_M);
    return { heightM, pressurePa, wetRefractivity: wetRefractivityOf(vapourPa, temperatureK) };
  });
  const airInLayer = layersOf(column);
  const airUnder = (level: number) => (heightM: number) =>
    level > 0 ? airInLayer(level - 1, heightM) : airBelow(levels[0], column[0].heightM, heightM, gravity);
  const wetAboveMm = column.map(() => 0);
  for (let level = column.length - 2; level >= 0; level--) {
    const layerMm = wetDelayMm(airUnder(level + 1), column[level].heightM, column[level + 1].heightM);
    wetAboveMm[level] = wetAboveMm[level + 1] + layerMm;
  }
  return heightsM.map((heightM) => {
    const next = column.findIndex((air, level) => air.heightM > heightM || level === column.length - 1);
    const airAt = airUnder(next);
    // Gravity at the column's centre of mass (Saastamoinen 1972).
    const meanGravity = 9.784 * (1 - 0.00266 * tilt - 2.8e-7 * heightM);
    const dryMm = (MM_PER_N_METRE * K.one * DRY_AIR * airAt(heightM).pressurePa) / meanGravity;
    return dryMm + wetDelayMm(airAt, heightM, column[next].heightM) + wetAboveMm[next];
  });
}
