import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: '../electron/test',
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  reporter: 'list',
  workers: 2,
  // These only end a hang. A busy machine must not fail a test.
  timeout: 180_000,
  maxFailures: 3,
  use: { actionTimeout: 60_000 },
  expect: { timeout: 60_000 },
  projects: [
    { name: 'chromium', testIgnore: ['electron.spec.ts', 'installed.spec.ts'] },
    {
      name: 'electron',
      // Windows on one display would take the focus from each other.
      workers: 1,
      testIgnore: ['accessibility.spec.ts', 'web.spec.ts', 'installed.spec.ts'],
      // These are about the page alone, which is the same in both.
      grepInvert: /@page/,
    },
    { name: 'screenshots', testMatch: 'screenshots.ts' },
    { name: 'installed', testMatch: 'installed.spec.ts' },
  ],
});
