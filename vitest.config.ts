import { defineConfig } from 'vitest/config';
import { BRIEF_RUN_FLAGS } from './test/support/brief-node.ts';

/** They replace modules or switch on SIMD, so each needs a process of its own. */
const APART = [
  'test/hosts/{desktop,backend-process}.test.ts',
  'test/files/nothing-lost.test.ts',
  'test/estimate/interruptions.test.ts',
  'test/numerics/{simd,twins}.test.ts',
];

// With more room for young objects, less time goes to collecting them.
const common = {
  testTimeout: 120_000,
  hookTimeout: 120_000,
  execArgv: ['--max-semi-space-size=64', ...BRIEF_RUN_FLAGS],
};

export default defineConfig({
  test: {
    globalSetup: 'test/support/build-workers.ts',
    // The default leaves a core free, which on a machine of two halves the speed.
    maxWorkers: '100%',
    projects: [
      // The others share their loaded and compiled modules, which saves about a second a file.
      {
        test: {
          name: 'together',
          include: ['test/**/*.test.ts'],
          exclude: APART,
          isolate: false,
          setupFiles: 'test/support/use-kernels.ts',
          ...common,
        },
      },
      { test: { name: 'apart', include: APART, ...common } },
    ],
  },
});
