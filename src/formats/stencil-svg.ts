import type { Vec3 } from '../engine/geometry/vector';
import type { StencilEntry } from '../engine/picture/node-report';
import { formatNumber, formatPoint } from '../engine/text';
import { circle, INK, label, pixels, SVG_END, svgStart } from './svg-parts';

const [SIDE, MARGIN] = [640, 56];

/** A 2D stencil, with each weight as a number and as a disc of that area. Ghosts are pale. */
export function stencilSvg(
  center: Vec3,
  entries: readonly StencilEntry[],
  colorOf: (weight: number) => string,
): string {
  const reach = Math.max(
    ...entries.map(({ point }) => Math.hypot(point[0] - center[0], point[1] - center[1])),
  );
  const largest = Math.max(...entries.map(({ weight }) => Math.abs(weight))) || 1;
  const [middle, zoom] = [SIDE / 2, (SIDE / 2 - MARGIN) / (reach || 1)];
  const widest = Math.min(26, 130 / Math.sqrt(entries.length));
  const marks = entries.map(({ point, weight, kind }) => ({
    x: middle + zoom * (point[0] - center[0]),
    y: middle - zoom * (point[1] - center[1]),
    radius: Math.max(2.5, widest * Math.sqrt(Math.abs(weight) / largest)),
    weight,
    kind,
  }));
  const spokes = marks.map(({ x, y }) => `M${middle} ${middle}L${pixels(x)} ${pixels(y)}`).join('');
  return [
    svgStart(SIDE, SIDE),
    `<path stroke="${INK}" stroke-opacity="0.15" d="${spokes}"/>\n`,
    ...marks.map(
      ({ x, y, radius, weight, kind }) =>
        `<g opacity="${kind === 'ghost' ? 0.45 : 1}">${circle(x, y, radius, colorOf(weight))}</g>\n`,
    ),
    ...marks.map(({ x, y, radius, weight }) => label(x, y + radius + 14, formatNumber(weight, 4))),
    label(
      middle,
      SIDE - 12,
      `${entries.length} nodes within ${formatNumber(reach)} of ${formatPoint(center, 2)}`,
    ),
    SVG_END,
  ].join('');
}
