// AssemblyScript. Each kernel has a plain twin of the same purpose, which says what it computes and is its test's oracle.
export * from './along-days';
export { setAngles, setSines } from './angles';
export * from './blurs';
export * from './box-sums';
export * from './cell-fields';
export * from './cell-samples';
export * from './covariance';
export * from './pairs';
export * from './patch-moments';
export * from './patch-sums';
export * from './phasors';
export * from './pixels';
export { addStencil, loadAfterCorrection, restrictPlane, restrictPulls } from './planes';
export * from './samples';
export * from './screens';
export * from './solve';
export * from './vectors';
export * from './weigh-pixels';
