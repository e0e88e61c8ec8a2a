// AssemblyScript. Each kernel has a plain twin of the same purpose, which says what it computes and is its test's oracle.
export * from './along-days';
export { addStencil, loadAfterCorrection, restrictPlane, restrictPulls } from './planes';
export {
  addScaled,
  blankWhereZero,
  dotFloats,
  sumKnown,
  takeRoots,
  raiseTo,
  setProduct,
  setRatio,
  setScaled,
  setSum,
  sumFloats,
  sumPositive,
  weightedSum,
} from './vectors';
export { setAngles, setSines } from './angles';
export * from './blurs';
export * from './box-sums';
export * from './pairs';
export * from './phasors';
export * from './cell-fields';
export * from './cell-samples';
export { sumPairProducts, sumProducts } from './covariance';
export { measurePatch } from './patch-moments';
export { sumPatch } from './patch-sums';
export { coherence } from './pixels';
export { spreadDown, takePatch } from './screens';
export { solve } from './solve';
export * from './samples';
export { weighPixels } from './weigh-pixels';
