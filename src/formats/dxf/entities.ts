import { minus, mix, plus, type Vec3 } from '../../engine/geometry/vector';
import { ellipse, polyline, xy, type Chain } from '../outline/pieces';
import { numberIn, type DxfRecord } from './records';
import { splineChain } from './splines';

const TURN = 2 * Math.PI;
const RADIANS = Math.PI / 180;
const CLOSED = 1;
const THREE_D = 8;
const MESH = 16 | 64;
const SPLINE_FRAME = 16;

interface Corner {
  point: Vec3;
  /** The tangent of a quarter of the angle that the next arc turns through. */
  bulge: number;
}

function bulgedChain(corners: readonly Corner[], flags: number): Chain {
  return (flags & CLOSED ? corners : corners.slice(0, -1)).flatMap(({ point, bulge }, k) => {
    const to = corners[(k + 1) % corners.length].point;
    if (Math.abs(bulge) < 1e-6) return polyline([point, to], false);
    const [dx, dy] = minus(to, point);
    const center = plus(mix(point, to, 0.5), xy(-dy, dx), (1 / bulge - bulge) / 4);
    const u = minus(point, center);
    return dx === 0 && dy === 0 ? [] : ellipse(center, u, xy(-u[1], u[0]), 0, 4 * Math.atan(bulge));
  });
}

function lightCorners(entity: DxfRecord): Corner[] {
  const corners = entity.points(10).map((point) => ({ point, bulge: 0 }));
  let index = -1;
  for (const group of entity.groups) {
    if (group.code === 10) index++;
    else if (group.code === 42 && index >= 0) corners[index].bulge = numberIn(group);
  }
  return corners;
}

/** Anticlockwise from start to end. Equal angles mean a whole turn, and 2π may be rounded. */
function sweepBetween(start: number, end: number): number {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  const whole = start === end || Math.abs(Math.abs(end - start) - TURN) < 1e-5;
  return whole ? TURN : sweep;
}

function circular(entity: DxfRecord, start: number, sweep: number): Chain {
  const radius = entity.number(40);
  return ellipse(entity.point(10), xy(radius, 0), xy(0, radius), start, sweep);
}

/** Whether its coordinates are those of its own plane, whose x runs backwards when it faces down. */
export const hasOwnPlane = (entity: DxfRecord): boolean =>
  entity.type === 'POLYLINE'
    ? !(entity.number(70) & THREE_D)
    : !['LINE', 'ELLIPSE', 'SPLINE'].includes(entity.type);

/** The line that an entity draws. Undefined for annotations and the like. */
export function chainOf(entity: DxfRecord): Chain | undefined {
  switch (entity.type) {
    case 'LINE':
      return polyline([entity.point(10), entity.point(11)], false);
    case 'CIRCLE':
      return circular(entity, 0, TURN);
    case 'ARC': {
      const [start, end] = [entity.number(50) * RADIANS, entity.number(51) * RADIANS];
      return circular(entity, start, sweepBetween(start, end));
    }
    case 'ELLIPSE': {
      const [major, start] = [entity.point(11), entity.number(41)];
      const ratio = entity.number(40, 1) * Math.sign(entity.number(230, 1));
      return ellipse(
        entity.point(10),
        major,
        xy(-ratio * major[1], ratio * major[0]),
        start,
        sweepBetween(start, entity.number(42)),
      );
    }
    case 'LWPOLYLINE':
      return bulgedChain(lightCorners(entity), entity.number(70));
    case 'POLYLINE': {
      if (entity.number(70) & MESH) return undefined;
      const vertices = entity.members.filter((vertex) => !(vertex.number(70) & SPLINE_FRAME));
      return bulgedChain(
        vertices.map((vertex) => ({ point: vertex.point(10), bulge: vertex.number(42) })),
        entity.number(70),
      );
    }
    case 'SPLINE':
      return splineChain(entity);
    default:
      return undefined;
  }
}
