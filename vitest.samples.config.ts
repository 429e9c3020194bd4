import { defineConfig } from 'vitest/config';

/** Checks on real geometry files, which are kept outside the project in the folder that SAMPLES names. */
export default defineConfig({ test: { include: ['src/**/*.samples.ts'], testTimeout: 300_000 } });
