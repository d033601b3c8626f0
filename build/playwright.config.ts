import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: '../electron/test',
  testMatch: '*.spec.ts',
  outputDir: '../test-results',
  reporter: 'list',
  workers: 1,
  timeout: 60_000,
  globalTimeout: 600_000,
  use: { actionTimeout: 15_000 },
  expect: { timeout: 15_000 },
  projects: [
    { name: 'chromium', testIgnore: ['electron.spec.ts', 'installed.spec.ts'] },
    { name: 'electron', testIgnore: ['accessibility.spec.ts', 'web.spec.ts', 'installed.spec.ts'] },
    { name: 'installed', testMatch: 'installed.spec.ts' },
  ],
});
