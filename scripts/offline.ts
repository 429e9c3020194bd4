// Builds the service worker after the page, with the list of the page's files.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build, type Plugin } from 'vite';

/** Every browser that runs the lab takes the WOFF2 form of a font. */
const NEVER_FETCHED = /\.(woff|ttf|md|map)$/;

function filesIn(folder: string): { url: string; revision: string | null }[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile() && !NEVER_FETCHED.test(name))
    .sort()
    .map((name) => ({
      url: name.replaceAll(sep, '/'),
      // The name of an asset already changes with its content.
      revision: name.startsWith(`assets${sep}`)
        ? null
        : createHash('sha256')
            .update(readFileSync(join(folder, name)))
            .digest('hex')
            .slice(0, 16),
    }));
}

export const offline: Plugin = {
  name: 'offline',
  apply: 'build',
  async writeBundle({ dir = '.' }) {
    await build({
      configFile: false,
      publicDir: false,
      logLevel: 'warn',
      define: { BUILT_FILES: JSON.stringify(filesIn(dir)) },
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
