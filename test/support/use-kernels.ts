import { readFileSync } from 'node:fs';
import { enableSimd } from '../../src-shared/numerics/simd';

// Tests run on the vector kernels, as the workers do. test/numerics compares those with the plain loops.
enableSimd(readFileSync(process.env.STILLAIR_TEST_KERNELS!));
