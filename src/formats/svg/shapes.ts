import type { Element } from '@xmldom/xmldom';
import { SVGPathData, SVGPathDataTransformer } from 'svg-pathdata';
import { InputError } from '../../engine/errors';
import { distance, type Vec2, type Vec3 } from '../../engine/geometry/vector';
import { ellipse, polyline, rotation, xy, type Chain } from '../outline/pieces';
import { lengthOf, numbersIn } from './coordinates';
import { attribute } from './document';

function pathChains(data: string): Chain[] {
  const { commands } = new SVGPathData(data.replace(/^\s*none\s*$/, ''))
    .toAbs()
    .normalizeST()
    .transform(SVGPathDataTransformer.QT_TO_C());
  const chains: Chain[] = [[]];
  let start = xy(0, 0);
  let from = start;
  for (const command of commands) {
    const closes = command.type === SVGPathData.CLOSE_PATH;
    const to: Vec3 = closes
      ? start
      : xy('x' in command ? command.x : from[0], 'y' in command ? command.y : from[1]);
    const chain = chains[chains.length - 1];
    if (command.type === SVGPathData.MOVE_TO) start = to;
    else if (command.type === SVGPathData.CURVE_TO)
      chain.push({ from, to, handles: [xy(command.x1, command.y1), xy(command.x2, command.y2)] });
    else if (command.type === SVGPathData.ARC && command.rX * command.rY > 0 && distance(from, to) > 0) {
      const turn = rotation(command.xRot);
      const [u, v] = [xy(command.rX, 0), xy(0, command.sweepFlag ? command.rY : -command.rY)];
      chain.push({ from, to, arc: { u: turn.vector(u), v: turn.vector(v), large: command.lArcFlag === 1 } });
    } else chain.push(...polyline([from, to], false));
    if (closes || command.type === SVGPathData.MOVE_TO) chains.push([]);
    from = to;
  }
  return chains;
}

function rectangle(x: number, y: number, width: number, height: number, [rx, ry]: number[]): Chain {
  if (!(width > 0 && height > 0)) return [];
  const corners = (dx: number, dy: number): Vec3[] => [
    xy(x + width - dx, y + height - dy),
    xy(x + dx, y + height - dy),
    xy(x + dx, y + dy),
    xy(x + width - dx, y + dy),
  ];
  if (!(rx > 0 && ry > 0)) return polyline(corners(0, 0), true);
  const [a, b] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const arcs = corners(a, b).flatMap((center, k) =>
    ellipse(center, xy(a, 0), xy(0, b), (k * Math.PI) / 2, Math.PI / 2),
  );
  return arcs.flatMap((arc, k) => [arc, ...polyline([arc.to, arcs[(k + 1) % 4].from], false)]);
}

/** The subpaths of a drawing element in its own coordinates. Undefined for any other element. */
export function chainsOf(element: Element, viewport: Vec2): Chain[] | undefined {
  const [across, down] = viewport.map(
    (whole) => (name: string) => lengthOf(attribute(element, name), whole) ?? 0,
  );
  // One radius stands for both.
  const radii = (): number[] => [
    element.hasAttribute('rx') ? across('rx') : down('ry'),
    element.hasAttribute('ry') ? down('ry') : across('rx'),
  ];
  const oval = ([rx, ry]: number[]): Chain[] =>
    rx > 0 && ry > 0 ? [ellipse(xy(across('cx'), down('cy')), xy(rx, 0), xy(0, ry))] : [];
  switch (element.localName) {
    case 'path':
      try {
        return pathChains(attribute(element, 'd'));
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        throw new InputError(
          `The path on line ${element.lineNumber} is damaged: ${error.message.replace(/\.?$/, '.')}`,
        );
      }
    case 'rect':
      return [rectangle(across('x'), down('y'), across('width'), down('height'), radii())];
    case 'circle': {
      const radius = lengthOf(attribute(element, 'r'), Math.hypot(...viewport) / Math.SQRT2) ?? 0;
      return oval([radius, radius]);
    }
    case 'ellipse':
      return oval(radii());
    case 'line':
      return [polyline([xy(across('x1'), down('y1')), xy(across('x2'), down('y2'))], false)];
    case 'polyline':
    case 'polygon': {
      const numbers = numbersIn(attribute(element, 'points'));
      const points = Array.from({ length: numbers.length >> 1 }, (_, k) =>
        xy(numbers[2 * k], numbers[2 * k + 1]),
      );
      return [polyline(points, element.localName === 'polygon')];
    }
    default:
      return undefined;
  }
}
