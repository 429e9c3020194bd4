import type { ReactNode } from 'react';
import { plus, type Vec2, type Vec3 } from '../../../engine/geometry/vector';
import type { PatchView } from '../../../engine/methods/patches/report';
import { lineLayer } from '../../../viewer/line-layer';
import { useDimension } from '../../state/lab';
import { useOnScreen } from '../../inspector/StencilOverlay';
import { useDark, useLayer } from '../../viewport/hooks';
import { useGeometry } from '../../viewport/shown';
import { patchColor, usePatches } from './state';

const STEPS = 64;

/** The outline on screen of a patch shrunk to a share of its size: the image of an ellipse, or of an ellipsoid. */
function outlineOf(
  { centre, radii }: PatchView,
  share: number,
  dimension: number,
  onScreen: (point: Vec3) => Vec2,
): string {
  const [cx, cy] = onScreen(centre);
  // The image of a ball under the columns A is the image of a disc under the Cholesky factor of A Aᵀ.
  let [xx, xy, yy] = [0, 0, 0];
  for (let axis = 0; axis < dimension; axis++) {
    const [x, y] = onScreen(plus(centre, [+(axis === 0), +(axis === 1), +(axis === 2)], share * radii[axis]));
    [xx, xy, yy] = [xx + (x - cx) ** 2, xy + (x - cx) * (y - cy), yy + (y - cy) ** 2];
  }
  const a = Math.sqrt(xx);
  const b = a && xy / a;
  const c = Math.sqrt(Math.max(0, yy - b * b));
  const points = Array.from({ length: STEPS }, (_, k) => {
    const [cos, sin] = [Math.cos((2 * Math.PI * k) / STEPS), Math.sin((2 * Math.PI * k) / STEPS)];
    return [cx + a * cos, cy + b * cos + c * sin];
  });
  return `M${points.join('L')}Z`;
}

/** The inspected node's patches. The chosen one is filled, with its Hermite ring darker and those nodes boxed. */
function NodePatchMarks(): ReactNode {
  const { node, chosen } = usePatches();
  const dimension = useDimension();
  const onScreen = useOnScreen();
  const patch = node?.patches[chosen];
  if (!node || !patch?.members.length) return null;
  const outline = (own: PatchView, share = 1): string => outlineOf(own, share, dimension, onScreen);
  const color = patchColor(chosen);
  return (
    <svg className="fill" aria-hidden data-testid="patches" fill="none">
      <path d={outline(patch)} fill="var(--lab-panel)" fillOpacity={0.45} />
      {node.hermiteRadius !== undefined && (
        <path
          data-testid="hermite-ring"
          d={outline(patch) + outline(patch, node.hermiteRadius)}
          fillRule="evenodd"
          fill={color}
          fillOpacity={0.35}
        />
      )}
      {node.patches.map((own, rank) => (
        // Balls overlap on screen far more than discs do.
        <g key={rank} data-patch={rank} opacity={dimension === 3 && rank !== chosen ? 0.4 : 1}>
          <path
            d={outline(own)}
            stroke="var(--lab-panel)"
            strokeWidth={rank === chosen ? 5 : 3}
            strokeOpacity={0.8}
          />
          <path
            d={outline(own)}
            stroke={patchColor(rank)}
            strokeWidth={rank === chosen ? 3 : 1.5}
            strokeDasharray={own.weight > 0 ? undefined : '4 3'}
          />
        </g>
      ))}
      {patch.members.map(({ point, hermite }, k) => {
        const [x, y] = onScreen(point);
        return (
          hermite && <rect key={k} x={x - 4.5} y={y - 4.5} width={9} height={9} stroke="var(--lab-ink)" />
        );
      })}
    </svg>
  );
}

export default function PatchLayers(): ReactNode {
  const geometry = useGeometry();
  const dark = useDark();
  const lines = usePatches(({ cover, outlined, node }) => (outlined && !node ? cover?.outlines : undefined));
  useLayer(() => lines && lineLayer(lines, dark ? '#aab2c2' : '#5b6474', 0.8), geometry?.origin, [
    lines,
    dark,
  ]);
  return <NodePatchMarks />;
}
