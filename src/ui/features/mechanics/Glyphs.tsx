import type { ReactNode } from 'react';
import { plus, type Vec2 } from '../../../engine/geometry/vector';
import type { BodyMarks, BoundaryMark, Pinned } from '../../../engine/problems/mechanics/marks';
import { useCamera } from '../../viewport/hooks';
import { LOAD_COLOR } from './colors';
import type { Deformation } from './deformation';

/** In pixels: the least distance between glyphs, and the longest arrow. */
const [APART, LONGEST] = [22, 32];

const degrees = ([x, y]: Vec2): number => (-180 * Math.atan2(y, x)) / Math.PI;

/** A wedge for a fixed edge, a roller for a slipping one, and an arrow that stays outside the body. */
function Glyph({ support, normal, load }: BoundaryMark): ReactNode {
  const length = LONGEST * Math.min(1.5, Math.hypot(...load));
  const pushes = load[0] * normal[0] + load[1] * normal[1] < -0.1 * Math.hypot(...load);
  const [clear, head] = [support ? 11 : 3, Math.min(7, length)];
  return (
    <>
      {support && (
        <path
          transform={`rotate(${degrees(normal)})`}
          d={support === 'fixed' ? 'M1 0L10 -5.5V5.5Z' : 'M1 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0M9.5 -7V7'}
          fill={support === 'fixed' ? 'var(--lab-ink)' : 'var(--lab-panel)'}
          stroke="var(--lab-ink)"
          opacity={0.7}
        />
      )}
      {length > 4 && (
        <path
          transform={`translate(${clear * normal[0]} ${-clear * normal[1]}) rotate(${degrees(load)}) translate(${pushes ? -length : 0})`}
          d={`M0 -1H${length - head}V-4L${length} 0L${length - head} 4V1H0Z`}
          fill={LOAD_COLOR}
        />
      )}
    </>
  );
}

/** The supports, the loads and the exact plastic front. They move with the body. */
export function Glyphs({ marks, deformation }: { marks: BodyMarks; deformation?: Deformation }): ReactNode {
  const viewer = useCamera();
  const pixelOf = ({ point, node }: Pinned): Vec2 =>
    viewer.toScreen(
      deformation
        ? plus(point, [deformation.ux.onNodes[node], deformation.uy.onNodes[node], 0], deformation.factor)
        : point,
    );
  // They are thinned where the body began, so that the same ones are drawn in every frame.
  const taken: Vec2[] = [];
  const drawn = marks.boundary.filter(({ point, support, load }) => {
    if (!support && Math.hypot(...load) < 1e-9) return false;
    const [x, y] = viewer.toScreen(point);
    return taken.every((other) => Math.hypot(x - other[0], y - other[1]) >= APART) && taken.push([x, y]);
  });
  const front = marks.front.map((arc) => `M${arc.map(pixelOf).join('L')}`).join('');
  return (
    <svg className="fill" aria-hidden data-testid="body-marks">
      {drawn.map((mark) => (
        <g key={mark.node} transform={`translate(${pixelOf(mark)})`} data-support={mark.support}>
          <Glyph {...mark} />
        </g>
      ))}
      {front && (
        <g fill="none" strokeLinejoin="round" data-testid="exact-front">
          <path d={front} stroke="#1a1b1e" strokeWidth={2} />
          <path d={front} stroke="#fff" strokeWidth={2} strokeDasharray="7 7" />
        </g>
      )}
    </svg>
  );
}
