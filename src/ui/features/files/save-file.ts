import type exportTable from '../../../../workers/queries/export-table';
import { noticeOf } from '../../../engine/errors';
import { sceneText } from '../../../formats/scene-file';
import { ask } from '../../engine/client';
import { currentScene, sceneToSave } from '../../state/scene';
import { tell } from '../../state/ui';
import { download } from './download';

export function fileStem({ title } = currentScene()): string {
  const words = (title ?? '').toLowerCase().match(/[\p{L}\d]+/gu) ?? ['scene'];
  return words.join('-').slice(0, 60);
}

export function saveScene(scene = sceneToSave()): void {
  download(`${fileStem(scene)}.json`, new Blob([sceneText(scene)], { type: 'application/json' }));
}

export async function saveTable(content: 'nodes' | 'solution', extension: string): Promise<void> {
  const name = `${fileStem()}-${content}.${extension}`;
  try {
    download(name, await ask<typeof exportTable>('export-table', { name, content }));
  } catch (error) {
    tell({ tone: 'error', title: 'Nothing was exported', lines: [noticeOf(error).message] });
  }
}
