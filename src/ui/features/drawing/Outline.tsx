import { useMemo, type ReactNode, type SVGProps } from 'react';
import { pointAt, type Vec3 } from '../../../engine/geometry/vector';
import { useCamera } from '../../viewport/hooks';

/** Closed loops of the domain's points as one SVG path. It is laid out once, and the camera only transforms it. */
export function Outline({
  loops,
  ...props
}: { loops: readonly Float64Array[] } & SVGProps<SVGPathElement>): ReactNode {
  const viewer = useCamera();
  // Path data are held in single precision, so they are measured from the first point in thousandths of the view.
  const unit = viewer.unit / 1000;
  const origin = useMemo((): Vec3 => (loops[0]?.length ? pointAt(loops[0], 0) : [0, 0, 0]), [loops]);
  const d = useMemo(() => {
    const place = (loop: Float64Array, k: number): string =>
      `${((loop[3 * k] - origin[0]) / unit).toFixed(3)} ${((origin[1] - loop[3 * k + 1]) / unit).toFixed(3)}`;
    return loops
      .map((loop) => `M${Array.from({ length: loop.length / 3 }, (_, k) => place(loop, k)).join(' ')}Z`)
      .join('');
  }, [loops, origin, unit]);
  return (
    <path
      d={d}
      transform={`translate(${viewer.toScreen(origin)}) scale(${unit / viewer.pixel})`}
      vectorEffect="non-scaling-stroke"
      {...props}
    />
  );
}
