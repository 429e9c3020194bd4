import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';

const libraryTypes: Plugin = {
  name: 'library-types',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'library.d.ts', source: readFileSync('src/library/api.d.ts') });
  },
};

export default defineConfig({
  publicDir: false,
  plugins: [libraryTypes],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: {
        'meshless-lab': 'src/cli/main.ts',
        library: 'src/library/index.ts',
        'pool-thread': 'workers/pool.thread.ts',
      },
      // The commands find the page and the pool's entry relative to their own file, so chunks stay flat.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
