import type { Point } from '../../../src-shared/geo/georeference';
import { RAD_PER_DEG } from '../../../src-shared/geo/ground-spacing';
import { inner } from '../../../src-shared/numerics/orthonormal';
import { indexOfLargest } from '../../../src-shared/numerics/statistics';

const WGS_84 = { semiMajorAxisM: 6_378_137, eccentricitySquared: 0.00669438 };

/** In coordinates that are fixed to the Earth. */
export interface StateVector {
  positionM: number[];
  velocityMPerS: number[];
}

/** At a point of the ellipsoid, with the longitude as `x`, when the radar is abreast of it. */
export function incidenceFromOrbitDeg(orbit: StateVector[], { x, y }: Point): number {
  if (orbit.length === 0) return NaN;
  const [lonRad, latRad] = [x * RAD_PER_DEG, y * RAD_PER_DEG];
  const up = [Math.cos(latRad) * Math.cos(lonRad), Math.cos(latRad) * Math.sin(lonRad), Math.sin(latRad)];
  const radiusM = WGS_84.semiMajorAxisM / Math.sqrt(1 - WGS_84.eccentricitySquared * up[2] ** 2);
  const groundM = up.map((part, axis) => radiusM * part * (axis === 2 ? 1 - WGS_84.eccentricitySquared : 1));
  const sightsM = orbit.map(({ positionM }) => positionM.map((part, axis) => part - groundM[axis]));
  const nearest = indexOfLargest(sightsM.map((sight) => -inner(sight, sight)));
  // Between two state vectors the orbit is straight to within a few hundred metres.
  const velocity = orbit[nearest].velocityMPerS;
  const seconds = -inner(sightsM[nearest], velocity) / inner(velocity, velocity);
  const sightM = sightsM[nearest].map((part, axis) => part + seconds * velocity[axis]);
  return Math.acos(inner(sightM, up) / Math.hypot(...sightM)) / RAD_PER_DEG;
}
