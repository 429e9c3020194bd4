import { useEffect } from 'react';
import type { Shape } from '../../../engine/experiment';
import { withNames } from '../../../engine/geometry/shape-tree';
import type { Hit } from '../../../viewer/viewer';
import { useLab } from '../../state/lab';
import { currentScene } from '../../state/scene';
import { selectShape } from '../../state/ui';
import { useViewer } from '../../viewport/hooks';
import { CLICK_SLOP } from '../../viewport/use-grab';

function pathOf(name: string, shape: Shape, path = 'domain'): string | undefined {
  if (!shape.shapes) return shape.name === name ? path : undefined;
  return shape.shapes.map((child, index) => pathOf(name, child, `${path}.shapes.${index}`)).find(Boolean);
}

/** A click on a surface selects the solid that made it, and one on the background selects none. */
export function SolidPicking(): null {
  const viewer = useViewer();
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    // A press that the gizmo takes never comes this far.
    let pressed: { at: PointerEvent; hit: Hit | undefined } | undefined;
    // The pick is made on the press, since the release opens the inspector and that moves the picture.
    const press = (at: PointerEvent): void => {
      pressed = at.button === 0 ? { at, hit: viewer.pick(viewer.pixelOf(at)) } : undefined;
    };
    const release = ({ clientX, clientY }: PointerEvent): void => {
      if (!pressed) return;
      const { at, hit } = pressed;
      pressed = undefined;
      if (Math.hypot(clientX - at.clientX, clientY - at.clientY) > CLICK_SLOP) return;
      const part = hit?.part === undefined ? undefined : useLab.getState().geometry?.parts[hit.part];
      if (part || !hit) selectShape(part && pathOf(part.shape, withNames(currentScene().domain)));
    };
    viewer.surface.addEventListener('pointerdown', press, options);
    viewer.surface.addEventListener('pointerup', release, options);
    return () => listening.abort();
  }, [viewer]);
  return null;
}
