import type { ReactNode } from 'react';
import type { Vec2, Vec3 } from '../../engine/geometry/vector';
import { useCamera } from '../viewport/hooks';
import { useShown } from '../viewport/shown';
import { shownStencil, useInspected, weightColor } from './node-selection';

/** The inspected node's stencil: red for a positive weight and blue for a negative, with area by size. */
export function StencilOverlay(): ReactNode {
  const viewer = useCamera();
  const shown = useShown();
  const inspected = useInspected();
  const { report, entry: pointed } = inspected;
  if (!report) return null;

  // On a height surface the stencil is drawn level, at the height of its centre.
  const level = (value: number): number =>
    shown ? Math.min(1, Math.max(0, (value - shown.range[0]) / (shown.range[1] - shown.range[0]))) : 0;
  const lift = (shown?.height ?? 0) * (level(shown?.onNodes?.[report.index] ?? 0) - level(0));
  const onScreen = ([x, y, z]: Vec3): Vec2 => viewer.toScreen([x, y, z + lift]);
  const [cx, cy] = onScreen(report.point);
  const entries = shownStencil(inspected)?.entries ?? [];
  const largest = Math.max(...entries.map(({ weight }) => Math.abs(weight)));
  const places = entries.map(({ point }) => onScreen(point));
  const reach = Math.max(0, ...places.map(([x, y]) => Math.hypot(x - cx, y - cy)));
  const radius = Math.min(18, Math.max(4.5, (0.95 * reach) / Math.sqrt(entries.length || 1)));
  return (
    <svg className="fill" aria-hidden data-testid="stencil">
      {places.map(([x, y], k) => (
        <line key={k} x1={cx} y1={cy} x2={x} y2={y} stroke="var(--lab-ink)" strokeOpacity={0.3} />
      ))}
      {entries.map(({ weight, kind }, k) => (
        <circle
          key={k}
          cx={places[k][0]}
          cy={places[k][1]}
          r={Math.max(0.42 * radius, radius * Math.sqrt(Math.abs(weight) / largest))}
          fill={weightColor(weight)}
          fillOpacity={kind === 'ghost' ? 0.45 : 1}
          stroke={k === pointed ? 'var(--lab-ink)' : 'var(--lab-panel)'}
          strokeWidth={k === pointed ? 3 : 1}
        />
      ))}
      <circle cx={cx} cy={cy} r={radius + 3} fill="none" stroke="var(--lab-ink)" strokeWidth={1.5} />
    </svg>
  );
}
