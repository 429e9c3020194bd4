import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: { 'meshless-lab': 'src/cli/main.ts', 'pool-thread': 'workers/pool.thread.ts' },
      // The commands find the page and the pool's entry relative to their own file, so chunks stay flat.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
