import { InputError } from '../engine/errors';
import { readNumber } from '../engine/expression/field';
import { alternatives, quote } from '../engine/text';
import { valueAt, withValue, withValues } from './key-paths';
import type { Scene } from './scene';

export function withParameter(scene: Scene, name: string, text: string | number): Scene {
  const names = Object.keys(scene.parameters ?? {});
  if (!names.includes(name)) {
    throw new InputError(
      `The scene has no parameter ${quote(name)}.${names.length > 0 ? ` Use ${alternatives(names)}.` : ''}`,
    );
  }
  const path = `parameters.${name}`;
  return withValue(
    scene,
    typeof valueAt(scene, path) === 'number' ? path : `${path}.value`,
    readNumber(text, new Map(), path),
  );
}

/** Keys that cannot both be given. Setting one removes the other. */
const RIVALS = new Map([
  ['method.shape', 'method.epsilon'],
  ['method.epsilon', 'method.shape'],
]);

/** Sets one key, as a form or `--set` does. The result still needs validating. */
export function withSetting(scene: Scene, path: string, value: unknown): Scene {
  const rival = RIVALS.get(path);
  return withValues(scene, { ...(rival && value !== undefined && { [rival]: undefined }), [path]: value });
}

export const withSettings = (scene: Scene, changes: Readonly<Record<string, unknown>>): Scene =>
  Object.entries(changes).reduce((next, [path, value]) => withSetting(next, path, value), scene);

/** A value typed on a command line: JSON if it is that, else text. `null` removes the key. */
export function typedValue(text: string): unknown {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return text;
  }
}
