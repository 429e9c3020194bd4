// Build steps that keep what the page never uses out of its first download.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { CSSOptions, Plugin } from 'vite';

const MANTINE = resolve('node_modules/@mantine/core/esm');
const CLASS = /\bm_[0-9a-f]{6,8}\b/g;

const read = (file: string): string => readFileSync(file, 'utf8');
const namesIn = (list: string): string[] => list.match(/\w+/g) ?? [];

/** The style classes of every Mantine module that the page's imports can reach. */
function reachableClasses(): Set<string> {
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) =>
    /\.tsx?$/.test(file),
  );
  const imported = new Set(
    sources.flatMap((file) =>
      [...read(join('src', file)).matchAll(/\{([^{}]*)\} from '@mantine\/core'/g)].flatMap(([, list]) =>
        namesIn(list),
      ),
    ),
  );
  const modules = new Set(
    [...read(join(MANTINE, 'index.mjs')).matchAll(/\{([^{}]*)\} from ["'](\.[^"']+)["']/g)]
      .filter(([, list]) => namesIn(list).some((name) => imported.has(name)))
      .map(([, , path]) => join(MANTINE, path)),
  );
  const classes = new Set<string>();
  for (const file of modules) {
    const code = read(file);
    for (const name of code.match(CLASS) ?? []) classes.add(name);
    for (const [, path] of code.matchAll(/["'](\.[^"']+\.mjs)["']/g)) modules.add(join(dirname(file), path));
  }
  if (classes.size === 0) throw new Error("Mantine's layout has changed: no style class was found.");
  return classes;
}

/** Drops the rules of Mantine's style sheet that belong only to components that are never imported. */
export function usedStylesOnly(): CSSOptions {
  let used: Set<string> | undefined;
  return {
    postcss: {
      plugins: [
        {
          postcssPlugin: 'used-styles-only',
          Rule(rule) {
            const classes = rule.selector.match(CLASS);
            if (classes?.every((name) => !(used ??= reachableClasses()).has(name))) rule.remove();
          },
        },
      ],
    },
  };
}

/** The main thread reads the engine's declarations but runs no kernel. Workers are built apart, and keep theirs. */
export const withoutKernels: Plugin = {
  name: 'without-kernels',
  apply: 'build',
  load: (id) => (id.endsWith('/engine/wasm/binary.js') ? "export default '';" : undefined),
};
