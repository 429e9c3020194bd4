import type { Scene } from '../scene/scene';
import { bytesOfFile, embedFiles, filesIn, importFile } from './import-file';
import { extensionOf } from './reader';
import { isSceneFile, readSceneFile } from './scene-file';

export type OpenedScene =
  | { scene: Scene; warnings: string[] }
  /** The names of the files that the scene still needs. */
  | { missing: string[] };

/** A page cannot follow a path, so a file is known by its name alone. */
const nameOf = (path: string): string => path.replace(/.*[/\\]/, '');

const isNamed = (file: File, path: string): boolean =>
  file.name.normalize().toLowerCase() === nameOf(path).normalize().toLowerCase();

/** The first scene among the files, with the geometry that it names taken from the others. */
export async function openSceneAmong(files: readonly File[]): Promise<OpenedScene | undefined> {
  for (const file of files.filter(({ name }) => ['json', 'txt'].includes(extensionOf(name)))) {
    const bytes = await bytesOfFile(file);
    if (!isSceneFile(file.name, bytes)) continue;
    const { scene, warnings } = readSceneFile(bytes);
    const named = (path: string): File[] => files.filter((other) => isNamed(other, path));
    const missing = filesIn(scene.domain).filter((path) => named(path).length === 0);
    if (missing.length > 0) return { missing: [...new Set(missing.map(nameOf))] };
    const domain = await embedFiles(scene.domain, async (path, options) => {
      const imported = await importFile(nameOf(path), await bytesOfFile(named(path)[0]), options);
      warnings.push(...imported.warnings);
      return imported;
    });
    return { scene: { ...scene, domain }, warnings };
  }
  return undefined;
}
