import { dirname, resolve } from 'node:path';
import { InputError } from '../engine/errors';
import { quote } from '../engine/text';
import { embedFiles } from '../formats/import-file';
import { readSceneFile } from '../formats/scene-file';
import { findPreset } from '../presets';
import { typedValue, withParameter, withSetting } from '../scene/overrides';
import type { Scene } from '../scene/scene';
import { validateScene } from '../scene/validate';
import { listFlag, textFlag, type Arguments, type Command } from './command';
import { readBytes, readGeometry } from './files';

export const SCENE_USAGE = '(SCENE | --preset ID) [--param NAME=VALUE]… [--set KEY.PATH=VALUE]…';

export const SCENE_FLAGS: Command['flags'] = {
  preset: { type: 'string' },
  param: { type: 'string', multiple: true },
  set: { type: 'string', multiple: true },
};

export function assignments(args: Arguments, flag: string): [string, string][] {
  return listFlag(args, flag).map((text) => {
    const at = text.indexOf('=');
    if (at < 1) throw new InputError(`--${flag} needs NAME=VALUE, not ${quote(text)}.`);
    return [text.slice(0, at), text.slice(at + 1)];
  });
}

/** The scene that the arguments name, with their changes made and its files embedded. */
export async function sceneFrom(args: Arguments): Promise<{ scene: Scene; warnings: string[] }> {
  const [file] = args.positionals as (string | undefined)[];
  const id = textFlag(args, 'preset');
  if ((file === undefined) === (id === undefined))
    throw new InputError('Give either a scene file or --preset ID.');
  const opened =
    file === undefined
      ? { scene: findPreset(id ?? '').scene, warnings: [] }
      : readSceneFile(await readBytes(file));
  let scene: Scene = opened.scene;
  for (const [path, value] of assignments(args, 'set')) scene = withSetting(scene, path, typedValue(value));
  scene = validateScene(scene);
  for (const [name, value] of assignments(args, 'param')) scene = withParameter(scene, name, value);

  const embedded = await withFiles(scene, dirname(file ?? '.'));
  return { scene: embedded.scene, warnings: [...opened.warnings, ...embedded.warnings] };
}

/** The scene with the files that it names read from a folder and embedded. */
export async function withFiles(scene: Scene, folder: string): Promise<{ scene: Scene; warnings: string[] }> {
  const warnings: string[] = [];
  const domain = await embedFiles(scene.domain, async (path, options) => {
    const imported = await readGeometry(resolve(folder, path), options);
    warnings.push(...imported.warnings);
    return imported;
  });
  return { scene: { ...scene, domain }, warnings };
}
