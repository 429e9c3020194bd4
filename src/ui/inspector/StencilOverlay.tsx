import type { ReactNode } from 'react';
import type { Vec2, Vec3 } from '../../engine/geometry/vector';
import { useCamera } from '../viewport/hooks';
import { useShown } from '../viewport/shown';
import { shownStencil, useInspected, weightColor } from './node-selection';

const reachOf = (places: readonly Vec2[], [cx, cy]: Vec2): number =>
  Math.max(0, ...places.map(([x, y]) => Math.hypot(x - cx, y - cy)));

/** The stencil's nodes at the given pixels: red for a positive weight and blue for a negative, with area by size. */
function StencilMarks({ center: [cx, cy], places }: { center: Vec2; places: readonly Vec2[] }): ReactNode {
  const inspected = useInspected();
  const entries = shownStencil(inspected)?.entries ?? [];
  const largest = Math.max(...entries.map(({ weight }) => Math.abs(weight)));
  const radius = Math.min(
    14,
    Math.max(4.5, (0.95 * reachOf(places, [cx, cy])) / Math.sqrt(entries.length || 1)),
  );
  return (
    <>
      {places.map(([x, y], k) => (
        <line key={k} x1={cx} y1={cy} x2={x} y2={y} stroke="var(--lab-ink)" strokeOpacity={0.25} />
      ))}
      {entries.map(({ weight, kind }, k) => (
        <circle
          key={k}
          cx={places[k][0]}
          cy={places[k][1]}
          r={Math.max(2.4, radius * Math.sqrt(Math.abs(weight) / largest))}
          fill={weightColor(weight)}
          fillOpacity={kind === 'ghost' ? 0.45 : 1}
          stroke={k === inspected.entry ? 'var(--lab-ink)' : 'var(--lab-panel)'}
          strokeWidth={k === inspected.entry ? 3 : 1}
        />
      ))}
      <circle cx={cx} cy={cy} r={radius + 3} fill="none" stroke="var(--lab-ink)" strokeWidth={1.5} />
    </>
  );
}

/** Where points around the inspected node are on screen. */
export function useOnScreen(): (point: Vec3) => Vec2 {
  const viewer = useCamera();
  const shown = useShown();
  const index = useInspected((state) => state.report?.index ?? 0);
  // On a height surface the stencil is drawn level, at the height of its centre.
  const level = (value: number): number =>
    shown ? Math.min(1, Math.max(0, (value - shown.range[0]) / (shown.range[1] - shown.range[0]))) : 0;
  const lift = (shown?.height ?? 0) * (level(shown?.onNodes?.[index] ?? 0) - level(0));
  return ([x, y, z]) => viewer.toScreen([x, y, z + lift]);
}

/** Where the inspected node and its stencil are on screen. */
function usePlaces(): { center: Vec2; places: Vec2[] } | undefined {
  const onScreen = useOnScreen();
  const inspected = useInspected();
  const { report } = inspected;
  if (!report) return undefined;
  return {
    center: onScreen(report.point),
    places: (shownStencil(inspected)?.entries ?? []).map(({ point }) => onScreen(point)),
  };
}

export function StencilOverlay(): ReactNode {
  const found = usePlaces();
  return (
    found && (
      <svg className="fill" aria-hidden data-testid="stencil">
        <StencilMarks {...found} />
      </svg>
    )
  );
}

/** The same view of the stencil, magnified to fill the inspector. */
export function MagnifiedStencil(): ReactNode {
  const found = usePlaces();
  if (!found) return null;
  const { center, places } = found;
  const zoom = 74 / (reachOf(places, center) || 1);
  return (
    <svg
      viewBox="-124 -82 248 164"
      role="img"
      aria-label="The stencil, magnified"
      style={{ flex: 'none', background: 'var(--lab-stage)', borderRadius: 8 }}
    >
      <StencilMarks
        center={[0, 0]}
        places={places.map(([x, y]) => [zoom * (x - center[0]), zoom * (y - center[1])])}
      />
    </svg>
  );
}
