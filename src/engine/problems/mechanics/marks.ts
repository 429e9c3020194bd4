import { gather, range } from '../../arrays';
import { centerOf, plus, pointAt, type Vec2, type Vec3 } from '../../geometry/vector';
import { relativeTo } from '../../picture/picture';
import type { Result } from '../../pipeline/run';
import { searchOf } from '../../stencils/cloud';
import type { BodyDetails } from './details';

/** A point of the body, which moves with a node. */
export interface Pinned {
  point: Vec3;
  node: number;
}

export interface BoundaryMark extends Pinned {
  normal: Vec2;
  support?: 'fixed' | 'slip';
  /** The traction or the given displacement, as a share of the largest of the run. */
  load: Vec2;
}

export interface BodyMarks {
  boundary: BoundaryMark[];
  /** The largest displacement that an elastic body would reach. */
  reach: number;
  /** The exact plastic front, as the arcs that lie in the body. */
  front: Pinned[][];
}

const FRONT_POINTS = 720;

function arcsOf({ domain, cloud }: Result, center: Vec3, radius: number): Pinned[][] {
  const arcs: Pinned[][] = [[]];
  for (let k = 0; k <= FRONT_POINTS; k++) {
    const angle = (2 * Math.PI * k) / FRONT_POINTS;
    const point = plus(center, [Math.cos(angle), Math.sin(angle), 0], radius);
    if (!domain.contains(...point)) arcs.push([]);
    else arcs[arcs.length - 1].push({ point, node: searchOf(cloud).nearest(Float64Array.from(point), 1)[0] });
  }
  return arcs.filter((arc) => arc.length > 1);
}

/** The supports, the loads and the exact front. Without a moment's own loads it shows the largest. */
export function marksOf(
  result: Result,
  { loads, peak, reach, center }: BodyDetails,
  { boundary: values } = peak,
): BodyMarks {
  const { nodes, solution } = result;
  const heldAt = (i: number): number => Math.round(loads.held[3 * i] + loads.held[3 * i + 2]);
  // Displacements and tractions have different units, so each has its own scale.
  const largest = [0, 0];
  for (const i of nodes.boundary) {
    const kind = Math.sign(heldAt(i));
    largest[kind] = Math.max(largest[kind], Math.hypot(peak.boundary[2 * i], peak.boundary[2 * i + 1]));
  }
  const boundary = Array.from(nodes.boundary, (node): BoundaryMark => {
    const scale = largest[Math.sign(heldAt(node))] || Infinity;
    return {
      node,
      point: pointAt(nodes.positions, node),
      normal: [nodes.normals[3 * node], nodes.normals[3 * node + 1]],
      support: ([undefined, 'slip', 'fixed'] as const)[heldAt(node)],
      load: [values[2 * node] / scale, values[2 * node + 1] / scale],
    };
  });
  const { exactFrontRadius } = solution.quantities as Partial<Record<string, number>>;
  return {
    boundary,
    reach,
    front: center && exactFrontRadius ? arcsOf(result, center, exactFrontRadius) : [],
  };
}

export interface PointMarks {
  origin: Vec3;
  /** The boundary nodes' shifted points, and the other points that enter the equations. */
  shifted: { positions: Float32Array; spacing: Float32Array };
  others: { positions: Float32Array; spacing: Float32Array };
  /** Pairs of points, from each boundary node to its shifted point. */
  shifts: Float32Array;
}

export function pointMarksOf({ domain, nodes }: Result, { body }: BodyDetails): PointMarks {
  const { positions, owner, active } = body.discretisation.points;
  const origin = centerOf(domain.bounds);
  const isShifted = new Set(nodes.boundary);
  const dots = (points: Int32Array): PointMarks['others'] => ({
    positions: relativeTo(origin, gather(positions, points, 3)),
    spacing: Float32Array.from(points, (p) => nodes.spacing[owner[p]]),
  });
  const pairs = [...nodes.boundary].flatMap((i) => [
    ...pointAt(nodes.positions, i),
    ...pointAt(positions, i),
  ]);
  return {
    origin,
    shifted: dots(nodes.boundary),
    others: dots(range(active).filter((p) => !isShifted.has(p))),
    shifts: relativeTo(origin, pairs),
  };
}
