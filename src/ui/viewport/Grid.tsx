import type { ReactNode } from 'react';
import { formatNumber } from '../../engine/text';
import { niceStep, ticks } from '../../viewer/ticks';
import { useCamera } from './hooks';

/** Graph paper behind a flat picture. */
export function Grid(): ReactNode {
  const viewer = useCamera();
  if (viewer.mode !== 'flat') return null;
  const [width, height] = viewer.size;
  const [low, high] = [viewer.toPlane([0, height]), viewer.toPlane([width, 0])];
  const step = niceStep(70 * viewer.pixel);
  return (
    <svg className="fill grid" aria-hidden>
      {ticks(low[0], high[0], step).map((value) => {
        const x = Math.round(viewer.toScreen([value, 0, 0])[0]) + 0.5;
        return (
          <g key={`x${value}`} data-x={value} data-at={viewer.toScreen([value, 0, 0])[0]}>
            <line x1={x} x2={x} y2={height} />
            <text x={x + 4} y={height - 5}>
              {formatNumber(value, 12)}
            </text>
          </g>
        );
      })}
      {ticks(low[1], high[1], step).map((value) => {
        const y = Math.round(viewer.toScreen([0, value, 0])[1]) + 0.5;
        return (
          <g key={`y${value}`} data-y={value} data-at={viewer.toScreen([0, value, 0])[1]}>
            <line y1={y} y2={y} x2={width} />
            {y < height - 24 && (
              <text x={5} y={y - 4}>
                {formatNumber(value, 12)}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}
