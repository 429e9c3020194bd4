import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { offline } from './scripts/offline.js';
import { usedStylesOnly, withoutKernels } from './scripts/slim-page.js';

const isolation = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  plugins: [react(), withoutKernels, offline],
  css: process.env.NODE_ENV === 'production' ? usedStylesOnly() : undefined,
  worker: { format: 'es' },
  server: { headers: isolation },
  build: {
    outDir: 'dist/page',
    target: 'es2022',
    chunkSizeWarningLimit: 1800,
    // A content security policy may forbid fonts in data: addresses.
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.md' },
  },
  test: {
    include: ['src/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: '100%',
  },
});
