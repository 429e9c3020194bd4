import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { minus } from '../../engine/geometry/vector';
import type { Geometry } from '../../engine/picture/picture';
import { same } from '../../engine/pipeline/same';
import { lineLayer } from '../../viewer/line-layer';
import type { Look } from '../../viewer/look';
import { Viewer } from '../../viewer/viewer';
import { useLayer, useViewer, ViewerContext } from './hooks';

/** Fits the domain, without the margins that the main picture keeps for its tools. */
function frame(viewer: Viewer, { bounds, origin, dimension }: Geometry): void {
  viewer.fit(bounds, dimension === 2 ? 'flat' : 'orbit');
  const [width, height] = viewer.size;
  const [across, up] = minus(bounds.max, bounds.min);
  viewer.lookAt(origin, 1.08 * Math.max(up, (across * height) / width));
}

/** In a linked view: draws a geometry's outline, frames it, and sets how values are coloured. */
export function useOutline(geometry: Geometry, look: Look): void {
  const viewer = useViewer();
  const framed = useRef<Geometry['bounds']>(undefined);
  const { origin, bounds, lines } = geometry;
  useLayer(() => lineLayer(lines, look.dark ? '#c9ced9' : '#2b3242', 1), origin, [geometry, look.dark]);
  useLayoutEffect(() => {
    viewer.look.set(look);
    if (!same(bounds, framed.current)) frame(viewer, geometry);
    framed.current = bounds;
    viewer.invalidate();
  }, [viewer, look, bounds, geometry]);
}

interface Props {
  /** The viewers whose cameras move together. */
  linked: Set<Viewer>;
  /** Its layers. */
  children: ReactNode;
}

/** One of several pictures side by side. It fills its parent. */
export function LinkedView({ linked, children }: Props): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [viewer, setViewer] = useState<Viewer>();
  useLayoutEffect(() => {
    if (!container.current) return undefined;
    const own = new Viewer(container.current);
    setViewer(own);
    return () => own.dispose();
  }, []);
  useEffect(() => {
    if (!viewer) return undefined;
    linked.add(viewer);
    const stop = viewer.subscribe(() => {
      // A viewer leaves the set while it leads, so that its followers do not lead it back.
      linked.delete(viewer);
      for (const other of [...linked]) other.follow(viewer);
      linked.add(viewer);
    });
    return () => {
      stop();
      linked.delete(viewer);
    };
  }, [viewer, linked]);
  return (
    <>
      <div ref={container} className="fill surface" data-testid="compared" />
      {viewer && <ViewerContext value={viewer}>{children}</ViewerContext>}
    </>
  );
}
