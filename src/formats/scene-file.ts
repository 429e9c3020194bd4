import { InputError } from '../engine/errors';
import { parseScene } from '../scene/restore';
import { FORMAT, type Scene } from '../scene/scene';
import { decodeFile, decodeText } from './decode';
import { extensionOf } from './reader';

const LEGACY =
  'The scene file is not Unicode, so it was read as Western European text. If its letters look wrong, save it as UTF-8.';

/** A scene file in any encoding. */
export function readSceneFile(bytes: Uint8Array): { scene: Scene; warnings: string[] } {
  const { text, guessed } = decodeFile(bytes);
  if (text.trim() === '') throw new InputError('The scene file is empty.');
  try {
    return { scene: parseScene(text), warnings: guessed ? [LEGACY] : [] };
  } catch (error) {
    if (!guessed || !(error instanceof InputError)) throw error;
    throw new InputError(
      `${error.message} The file is not Unicode, which may be the cause: save it as UTF-8.`,
      error.details,
    );
  }
}

/** Scenes and GeoJSON share the extension .json, and an editor may have saved a scene as .txt. */
export function isSceneFile(name: string, bytes: Uint8Array): boolean {
  const extension = extensionOf(name);
  if (extension === 'txt') return /^\s*\{/.test(decodeText(bytes.subarray(0, 200)));
  if (extension !== 'json') return false;
  const text = decodeText(bytes);
  return text.includes(`"${FORMAT}"`) || !/"(coordinates|features|geometries)"\s*:/.test(text);
}

/** Indented JSON, with each list of numbers on one line. */
export function sceneText(scene: Scene): string {
  const json = JSON.stringify(scene, null, 2);
  return `${json.replace(/\[\n([-+\de.,\s]+)\]/g, (_, list: string) => `[${list.trim().replace(/\s+/g, ' ')}]`)}\n`;
}
