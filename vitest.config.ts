import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These only catch a hang: tests that start EYE or the command take seconds on a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    // Loading the source afresh for each file took over a quarter of the time, and no test mocks a module.
    isolate: false,
  },
});
