import { useEffect, useMemo, type ReactNode } from 'react';
import type { Vec3 } from '../../../engine/geometry/vector';
import type { Paths } from '../../../engine/streamlines/flow-picture';
import { LookUniforms } from '../../../viewer/look';
import { PointLayer } from '../../../viewer/point-layer';
import { useLayer, useViewer } from '../../viewport/hooks';

/** A streamline carries one tracer for this many of its points. */
const POINTS_PER_TRACER = 14;
const GOLDEN = 0.618034;
/** Tracers are not cut away with the solid. */
const UNCUT = new LookUniforms();

export const speckLayer = (positions: Float32Array, color: string): PointLayer =>
  new PointLayer(positions, undefined, UNCUT, { fill: 'color', color, size: [0, 4.5, 4.5] });

interface Tracer {
  /** The first and last point of its path. */
  first: number;
  last: number;
  /** Its head start, as a share of the time that the path takes. */
  phase: number;
}

function tracersOn({ starts }: Paths): Tracer[] {
  return [...starts.subarray(1)].flatMap((end, line) => {
    const count = Math.ceil((end - starts[line]) / POINTS_PER_TRACER);
    return Array.from({ length: count }, (_, k) => ({
      first: starts[line],
      last: end - 1,
      phase: k / count + line * GOLDEN,
    }));
  });
}

/** Looks up where each tracer is at a moment. At the end of its path it starts again. */
function place({ points, seconds }: Paths, tracers: Tracer[], time: number, out: Float32Array): void {
  tracers.forEach(({ first, last, phase }, index) => {
    const moment = (time + phase * seconds[last]) % seconds[last];
    let [low, high] = [first, last];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (seconds[middle] <= moment) low = middle;
      else high = middle;
    }
    const share = (moment - seconds[low]) / (seconds[high] - seconds[low] || 1);
    for (let axis = 0; axis < 3; axis++)
      out[3 * index + axis] = (1 - share) * points[3 * low + axis] + share * points[3 * high + axis];
  });
}

/** Specks that run along the paths that the worker has traced and timed. */
export function Tracers({ paths, origin, color }: { paths: Paths; origin: Vec3; color: string }): ReactNode {
  const viewer = useViewer();
  const tracers = useMemo(() => tracersOn(paths), [paths]);
  const layer = useLayer(
    () => {
      const positions = new Float32Array(3 * tracers.length);
      place(paths, tracers, performance.now() / 1000, positions);
      return speckLayer(positions, color);
    },
    origin,
    [tracers, color],
  );
  useEffect(() => {
    if (!layer) return undefined;
    const position = layer.geometry.getAttribute('position');
    let frame = requestAnimationFrame(function move(now) {
      place(paths, tracers, now / 1000, position.array as Float32Array);
      position.needsUpdate = true;
      viewer.render();
      frame = requestAnimationFrame(move);
    });
    return () => cancelAnimationFrame(frame);
  }, [viewer, layer, paths, tracers]);
  return null;
}
