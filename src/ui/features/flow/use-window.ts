import { useEffect, useState } from 'react';
import type { FlowWindow } from '../../../engine/streamlines/flow-picture';
import type { Viewer } from '../../../viewer/viewer';
import { useViewer } from '../../viewport/hooks';

const PIXELS_APART = 15;
/** The window reaches this share of the screen beyond each edge, so that a short pan shows no gap. */
const MARGIN = 0.15;
const REST_MS = 120;

function windowOf(viewer: Viewer): FlowWindow | undefined {
  if (viewer.mode !== 'flat') return undefined;
  const [width, height] = viewer.size;
  return {
    bounds: {
      min: viewer.toPlane([-MARGIN * width, (1 + MARGIN) * height]),
      max: viewer.toPlane([(1 + MARGIN) * width, -MARGIN * height]),
    },
    separation: PIXELS_APART * viewer.pixel,
  };
}

/** What a flat view shows, once the camera has come to rest. */
export function useFlowWindow(): FlowWindow | undefined {
  const viewer = useViewer();
  const [window, setWindow] = useState(() => windowOf(viewer));
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const update = (): void => {
      const next = windowOf(viewer);
      setWindow((old) => (JSON.stringify(old) === JSON.stringify(next) ? old : next));
    };
    update();
    const stop = viewer.subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(update, REST_MS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [viewer]);
  return window;
}
