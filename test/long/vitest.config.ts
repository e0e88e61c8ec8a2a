import { defineConfig } from 'vitest/config';

// Apart from `npm test`, because these take minutes.
export default defineConfig({
  test: {
    include: ['test/long/*.check.ts'],
    globalSetup: 'test/support/build-workers.ts',
    setupFiles: 'test/support/use-kernels.ts',
    maxWorkers: '100%',
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
