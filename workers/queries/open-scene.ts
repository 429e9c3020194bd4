import type { QueryContext } from '../../src/engine/session/session';
import { openSceneAmong, type OpenedScene } from '../../src/formats/scene-bundle';

export default function openScene(_: QueryContext, files: File[]): Promise<OpenedScene | undefined> {
  return openSceneAmong(files);
}
