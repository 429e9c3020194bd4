import type { ReactNode } from 'react';
import { pointAt } from '../../../engine/geometry/vector';
import { useCamera } from '../../viewport/hooks';

/** Rings the ends of the lines that were left out for being open. */
export function LooseEnds({ points }: { points: readonly number[] }): ReactNode {
  const viewer = useCamera();
  return (
    <svg
      className="fill"
      data-testid="loose-ends"
      aria-hidden
      fill="none"
      stroke="var(--mantine-color-orange-filled)"
      strokeWidth={2}
    >
      {Array.from({ length: points.length / 3 }, (_, k) => {
        const [x, y] = viewer.toScreen(pointAt(points, k));
        return <circle key={k} cx={x} cy={y} r={6} />;
      })}
    </svg>
  );
}
