import { InputError } from '../engine/errors';
import { childOf, keysAlong } from '../engine/keys';
import type { Section } from '../engine/options';
import { quote } from '../engine/text';

export const isObject = (value: unknown): value is Section =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const joinPath = (path: string, key: string | number): string =>
  path ? `${path}.${key}` : String(key);

export const valueAt = (root: unknown, path: string): unknown => keysAlong(path).reduce(childOf, root);

/** Whether `path` is `parent` or lies under it. */
export const isUnder = (path: string | undefined, parent: string): boolean =>
  path === parent || (path?.startsWith(`${parent}.`) ?? false);

/** A copy with one value replaced, sharing everything else. `undefined` removes the key or the list entry. */
export function withValue<T>(root: T, path: string, value: unknown): T {
  const replace = (parent: unknown, [key, ...rest]: string[]): unknown => {
    const old = childOf(parent, key);
    if (value === undefined && old === undefined) return parent;
    const next = rest.length > 0 ? replace(old, rest) : value;
    if (next === old) return parent;
    if (Array.isArray(parent) || (parent === undefined && /^\d+$/.test(key))) {
      const list: unknown[] = parent ?? [];
      if (!/^\d+$/.test(key) || Number(key) > list.length) {
        throw new InputError(
          `${quote(path)} does not exist: the list has ${list.length} entries, numbered from 0.`,
          { path },
        );
      }
      return next === undefined ? list.toSpliced(Number(key), 1) : list.toSpliced(Number(key), 1, next);
    }
    if (parent !== undefined && !isObject(parent))
      throw new InputError(`${quote(path)} does not exist: what holds ${quote(key)} is a single value.`, {
        path,
      });
    // A computed key is always an own property, even if it is __proto__.
    return Object.fromEntries(
      Object.entries({ ...parent, [key]: next }).filter(([, entry]) => entry !== undefined),
    );
  };
  return replace(root, keysAlong(path)) as T;
}

export function withValues<T>(root: T, changes: Readonly<Record<string, unknown>>): T {
  return Object.entries(changes).reduce((result, [path, value]) => withValue(result, path, value), root);
}
