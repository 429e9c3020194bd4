import { sceneText } from '../../../formats/scene-file';
import { currentScene, sceneToSave } from '../../state/scene';
import { download } from './download';

export function fileStem({ title }: { title?: string } = currentScene()): string {
  const words = (title ?? '').toLowerCase().match(/[\p{L}\d]+/gu) ?? ['scene'];
  return words.join('-').slice(0, 60);
}

export function saveScene(scene = sceneToSave()): void {
  download(`${fileStem(scene)}.json`, new Blob([sceneText(scene)], { type: 'application/json' }));
}
