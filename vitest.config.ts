import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['core/**/*.test.ts'],
    testTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
    maxWorkers: '100%',
    // Machines share no state, and loading the core for each file takes longer than most tests.
    isolate: false,
  },
});
