import type { ReactNode } from 'react';
import { length, plus } from '../../../engine/geometry/vector';
import type { Load } from '../../../engine/problems/flow/forces';
import { formatNumber } from '../../../engine/text';
import { useCamera } from '../../viewport/hooks';

/** The longest arrow, as a share of half the domain's diagonal. */
const LONGEST = 0.16;
const COLOR = '#e8590c';

/** An arrow from the middle of each obstacle. They share one scale. */
export function Forces({ loads }: { loads: readonly Load[] }): ReactNode {
  const viewer = useCamera();
  const largest = Math.max(...loads.map(({ force }) => length(force)));
  if (!(largest > 0)) return null;
  return (
    <svg className="fill" aria-hidden data-testid="forces">
      {loads.map(({ shape, center, force }) => {
        const [x, y] = viewer.toScreen(center);
        const [tipX, tipY] = viewer.toScreen(plus(center, force, (LONGEST * viewer.unit) / largest));
        const size = Math.max(10, Math.min(120, Math.hypot(tipX - x, tipY - y)));
        const turn = (180 * Math.atan2(tipY - y, tipX - x)) / Math.PI;
        return (
          <g
            key={shape}
            transform={`translate(${x} ${y})`}
            stroke="var(--lab-panel)"
            paintOrder="stroke"
            strokeLinejoin="round"
          >
            <path
              transform={`rotate(${turn})`}
              d={`M0 -2H${size - 10}V-6L${size} 0L${size - 10} 6V2H0Z`}
              fill={COLOR}
              strokeWidth={2}
            />
            <text
              y={tipY < y - 12 ? 26 : -17}
              textAnchor="middle"
              fontSize={12}
              fontWeight={600}
              fill="var(--lab-ink)"
              strokeWidth={3}
            >
              {formatNumber(length(force))}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
