import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limit only catches a hang: tests that start EYE or the command take seconds on a busy machine.
  test: { include: ['test/**/*.test.ts'], testTimeout: 180_000, hookTimeout: 180_000, maxWorkers: '100%' },
});
