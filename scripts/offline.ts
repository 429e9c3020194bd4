// Builds the service worker after the page, with the list of the page's files.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build, type Plugin } from 'vite';

/** Every browser that runs the lab takes the WOFF2 form of a font. */
const NEVER_FETCHED = /\.(woff|ttf|md|map)$/;

function describe(folder: string): { id: string; files: string[] } {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile() && !NEVER_FETCHED.test(name))
    .sort();
  const hash = createHash('sha256');
  for (const name of names) hash.update(name).update(readFileSync(join(folder, name)));
  return { id: hash.digest('hex').slice(0, 16), files: names.map((name) => name.replaceAll(sep, '/')) };
}

export const offline: Plugin = {
  name: 'offline',
  apply: 'build',
  async writeBundle({ dir = '.' }) {
    await build({
      configFile: false,
      publicDir: false,
      logLevel: 'warn',
      define: { BUILD: JSON.stringify(describe(dir)) },
      build: {
        outDir: dir,
        emptyOutDir: false,
        rolldownOptions: {
          input: 'workers/offline.worker.ts',
          output: { format: 'iife', entryFileNames: 'service-worker.js' },
        },
      },
    });
  },
};
