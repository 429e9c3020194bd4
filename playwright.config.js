import { defineConfig } from '@playwright/test';
import { CHROMIUM_FLAGS, findChromium } from './scripts/chromium.js';

export default defineConfig({
  testDir: 'e2e',
  // Files named *.samples.ts need the sample geometry, which is kept outside the project.
  projects: [
    { name: 'page', testMatch: '*.spec.ts' },
    { name: 'samples', testMatch: '*.samples.ts' },
    { name: 'thumbnails', testMatch: '*.thumbnails.ts' },
  ],
  workers: 2,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    // Otherwise every test would download the whole build for use offline.
    serviceWorkers: 'block',
    viewport: { width: 1280, height: 720 },
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_FLAGS },
  },
});
