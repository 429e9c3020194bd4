// Bundles the benchmark as the command line is bundled, so that it measures the code that ships, and runs it.
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

await build({
  root: fileURLToPath(new URL('..', import.meta.url)),
  configFile: false,
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['@playwright/test', 'vite'] },
  build: {
    ssr: true,
    outDir: '.cache/bench',
    target: 'node20',
    rolldownOptions: {
      input: { main: 'bench/main.ts', 'pool-thread': 'workers/pool.thread.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
await import('../.cache/bench/main.js');
