import type importGeometry from '../../../../workers/queries/import-file';
import { noticeOf } from '../../../engine/errors';
import { decodeText } from '../../../formats/decode';
import { checkFileSize } from '../../../formats/import-file';
import { extensionOf } from '../../../formats/reader';
import { withValue } from '../../../scene/key-paths';
import { parseScene } from '../../../scene/restore';
import { withDomain } from '../../../scene/shape-edits';
import { ask } from '../../engine/client';
import { openScene, sceneToSave } from '../../state/scene';
import { tell } from '../../state/ui';

/** Opens a scene, or makes a geometry file the domain. A file that cannot be read changes nothing. */
export async function openFile(file: File): Promise<void> {
  try {
    checkFileSize(file.name, file.size);
    if (extensionOf(file.name) === 'json')
      return openScene(parseScene(decodeText(new Uint8Array(await file.arrayBuffer()))), { trusted: false });
    const { shape, warnings } = await ask<typeof importGeometry>('import-file', file);
    const name = file.name.replace(/\.[^.]*$/, '') || 'file';
    const scene = withDomain(sceneToSave(), { type: 'union', name, shapes: [shape] });
    // A spacing in the old domain's units means nothing in the new one's.
    openScene({ ...withValue(scene, 'nodes.spacing', undefined), title: file.name, description: undefined });
    if (warnings.length > 0) tell({ tone: 'info', title: `Read ${file.name}`, lines: warnings });
  } catch (error) {
    tell({ tone: 'error', title: 'The file could not be opened', lines: [noticeOf(error).message] });
  }
}
