import { readFileSync } from 'node:fs';
import { enableSimd, withSimdNow } from '../../src-shared/numerics/simd';

// Tests run on the vector kernels, as the workers do. test/numerics compares those with the plain loops.
// This runs before every file of a process, and new kernels would be compiled anew.
if (withSimdNow((simd) => !simd)) enableSimd(readFileSync(process.env.STILLAIR_TEST_KERNELS!));
