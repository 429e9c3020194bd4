import type { BoundaryPoint, SolidDomain } from '../geometry/domain';
import { commonPoint, edgeReach, facesMeetingAt, sumOf } from '../geometry/faces';
import { SHARP_COSINE } from '../geometry/mesh';
import { weldPoints } from '../geometry/point-index';
import { diagonalOf, dot, length, minus, pointAt, SKEW, unit, type Vec3 } from '../geometry/vector';
import { Ruler } from './along';
import type { NodeBuilder } from './node-builder';
import type { Spacing } from './spacing';

/** Joins segments end to end into polylines that stop at corners and junctions. */
function chainEdges({ edges, bounds }: SolidDomain): Vec3[][] {
  const { points, indexOf } = weldPoints(edges, bounds, 1e-7 * diagonalOf(bounds));
  const links = Array.from({ length: points.length / 3 }, () => new Set<number>());
  for (let k = 0; k < indexOf.length; k++)
    if (indexOf[k] !== indexOf[k ^ 1]) links[indexOf[k]].add(indexOf[k ^ 1]);
  const direction = (from: number, to: number): Vec3 =>
    unit(minus(pointAt(points, to), pointAt(points, from)));
  const passable = links.map((ends, vertex) => {
    const [a, b] = ends;
    return ends.size === 2 && dot(direction(a, vertex), direction(vertex, b)) > SHARP_COSINE;
  });
  const chains: Vec3[][] = [];
  // Chains with ends come first. What remains are closed loops.
  for (const closed of [false, true]) {
    links.forEach((ends, start) => {
      while (passable[start] === closed && ends.size > 0) {
        const chain = [pointAt(points, start)];
        let at = start;
        do {
          const [next] = links[at];
          links[at].delete(next);
          links[next].delete(at);
          chain.push(pointAt(points, (at = next)));
        } while (passable[at] && links[at].size > 0);
        chains.push(chain);
      }
    });
  }
  return chains;
}

/** The point where the faces near `near` meet, with the mean of their normals. Undefined where there is no edge. */
function pointOnEdge(domain: SolidDomain, near: Vec3, spacing: number): BoundaryPoint | undefined {
  const faces = facesMeetingAt(domain, near, spacing);
  if (faces.length === 0) return undefined;
  let point = commonPoint(near, (at) => faces.map(({ facet }) => domain.snap(facet, at)));
  if (length(minus(point, near)) > 2 * edgeReach(domain, spacing))
    point = domain.snap(faces[0].facet, near).point;
  return {
    point,
    normal: unit(sumOf(faces.map(({ facet }) => domain.snap(facet, point).normal))),
    part: domain.partOf[faces[0].facet],
  };
}

/** Puts nodes on the corners of a solid and evenly along its sharp edges. */
export function addEdgeNodes(nodes: NodeBuilder, domain: SolidDomain, spacing: Spacing): void {
  const spacingNear = (point: Vec3): number => {
    if (spacing.constant) return spacing.constant;
    const nearest = domain.facets.nearest(point);
    return spacing.at(...domain.snap(nearest.facet, nearest.point).point);
  };
  const place = (near: Vec3, room: number): void => {
    const s = spacingNear(near);
    if (nodes.anyWithin(...near, room * s) >= 0) return;
    const node = pointOnEdge(domain, near, s);
    if (node) nodes.addBoundary(node, s);
  };

  const rulers = chainEdges(domain).map((chain) => {
    const ruler = new Ruler();
    for (let k = 1; k < chain.length; k++)
      ruler.add(0, chain[k - 1], chain[k], spacingNear, spacing.constant !== undefined);
    return ruler;
  });
  const long = rulers.filter((ruler) => ruler.total > 1.5);
  for (const ruler of long) for (const end of [0, ruler.total]) place(ruler.locate(end).point, 0.6);
  for (const ruler of long) {
    const count = Math.round(ruler.total);
    for (let k = 1; k < count; k++) place(ruler.locate((ruler.total * k) / count).point, 0.6);
  }
  // Rough meshes have many short edges. Sweeping over them in one direction spaces them evenly.
  rulers
    .filter((ruler) => ruler.total <= 1.5)
    .flatMap((ruler) => {
      const count = Math.ceil(10 * ruler.total);
      return Array.from({ length: count }, (_, k) => ruler.locate((ruler.total * (k + 0.5)) / count).point);
    })
    .sort((a, b) => dot(minus(a, b), SKEW))
    .forEach((point) => place(point, 0.92));
}
