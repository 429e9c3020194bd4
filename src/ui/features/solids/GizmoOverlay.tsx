import { useEffect, useState, useSyncExternalStore } from 'react';
import type ghostQuery from '../../../../workers/queries/ghost';
import { scopeOf, type Shape } from '../../../engine/experiment';
import type { Vec3 } from '../../../engine/geometry/vector';
import { same } from '../../../engine/pipeline/same';
import { valueAt } from '../../../scene/key-paths';
import type { Scene } from '../../../scene/scene';
import { moved } from '../../../scene/shape-motion';
import { niceStep } from '../../../viewer/ticks';
import { useQuery } from '../../engine/use-query';
import { beginGesture, currentScene, endGesture, setKey, useScene } from '../../state/scene';
import { useDark, useViewer } from '../../viewport/hooks';
import { Gizmo, type Motion } from './gizmo';
import { useGizmoMode } from './gizmo-mode';
import { reposed } from './solid-motion';

/** Light and dark. What is cut away is grey, which no colour map hides. */
const COLORS = { added: ['#4263eb', '#91a7ff'], subtracted: ['#868e96', '#e9ecef'] };

/** Writes the motions of one drag into the shape at `path`. */
function follow(path: string, pivot: Vec3, grain: number): (motion: Motion) => void {
  const scene = currentScene();
  const shape = valueAt(scene, path) as Shape;
  let last: Motion | undefined;
  return (motion) => {
    if (same(motion, last)) return;
    last = motion;
    setKey(
      path,
      'by' in motion ? moved(shape, motion.by) : reposed(shape, scopeOf(scene), pivot, motion, grain),
    );
  };
}

/** The selected solid's ghost and gizmo. */
export default function GizmoOverlay({ path }: { path: string }): null {
  const viewer = useViewer();
  const rig = useSyncExternalStore(viewer.subscribe, () => viewer.rig);
  const [gizmo, setGizmo] = useState<Gizmo>();
  // The ghost moves with the gizmo, so it is not built again during a drag.
  const [beforeDrag, setBeforeDrag] = useState<Scene>();
  const { domain, parameters } = useScene(({ scene }) => beforeDrag ?? scene);
  const { answer } = useQuery<typeof ghostQuery>(
    'ghost',
    { domain, parameters, path },
    [domain, parameters, path],
    { follow: true },
  );
  const [mode, dark] = [useGizmoMode((state) => state.mode), useDark()];

  useEffect(() => {
    const made = new Gizmo(viewer, {
      start(pivot) {
        setBeforeDrag(currentScene());
        beginGesture('drag');
        return follow(path, pivot, niceStep(viewer.unit * 1e-6));
      },
      end() {
        endGesture('drag');
        setBeforeDrag(undefined);
      },
    });
    setGizmo(made);
    return () => made.dispose();
  }, [viewer, rig, path]);
  useEffect(() => gizmo?.setMode(mode), [gizmo, mode, beforeDrag]);
  useEffect(
    () => gizmo?.show(answer, COLORS[answer?.subtracted ? 'subtracted' : 'added'][+dark]),
    [gizmo, answer, dark],
  );
  return null;
}
