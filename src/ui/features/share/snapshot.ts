import { withValues } from '../../../scene/key-paths';
import type { Scene } from '../../../scene/scene';
import { usePlayback } from '../../engine/playback';
import { currentScene, sceneToSave } from '../../state/scene';
import { useUi } from '../../state/ui';
import { wholeScene } from '../../state/whole';
import { mainViewer } from '../../viewport/main-viewer';

/** The scene with all that is needed to see it as it is now: the camera, the step, the moment and what is open. */
export function snapshot(): Scene {
  // While a part such as a profile is being edited, the screen does not show the scene.
  if (wholeScene(currentScene()) !== currentScene()) return sceneToSave();
  const { step, selection, drawer } = useUi.getState();
  const { playhead, wanted } = usePlayback.getState();
  return withValues(sceneToSave(), {
    'view.camera': mainViewer.current?.pose,
    'view.step': step,
    'view.time': wanted ? undefined : playhead?.time,
    'view.inspect': selection?.kind === 'node' ? selection.point : undefined,
    'view.drawer': drawer,
  });
}
