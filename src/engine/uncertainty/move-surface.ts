import { gather } from '../arrays';
import { nearestBoundaryPoint, type BoundaryPoint, type SolidDomain } from '../geometry/domain';
import { commonPoint, facesMeetingAt, sumOf } from '../geometry/faces';
import { Facets } from '../geometry/facets';
import {
  diagonalOf,
  distance,
  dot,
  minus,
  plus,
  pointAt,
  times,
  unit,
  vec3,
  type Vec3,
} from '../geometry/vector';
import type { NodeSet } from '../nodes/node-set';
import { quote } from '../text';
import { cannotFollow } from './mismatch';

/** One part of a solid's boundary. */
interface Patch {
  facets: Facets;
  project(point: Vec3): BoundaryPoint;
}

function patchesOf(domain: SolidDomain): Map<string, Patch> {
  const members = new Map(domain.parts.map(({ id }) => [id, [] as number[]]));
  domain.partOf.forEach((part, facet) => members.get(domain.parts[part].id)?.push(facet));
  return new Map(
    [...members].map(([id, own]) => {
      const facets = new Facets(3, gather(domain.facets.corners, own, 9));
      const project = (point: Vec3): BoundaryPoint => {
        const nearest = facets.nearest(point);
        const { point: foot, normal } = domain.snap(own[nearest.facet], nearest.point);
        // Going by way of the exact tangent plane leaves no trace of the facets.
        return domain.snap(own[nearest.facet], plus(point, normal, dot(minus(foot, point), normal)));
      };
      return [id, { facets, project }];
    }),
  );
}

/** The map between the boxes that two sets of parts have in common. It is exact for a move and a stretch. */
function boxMap(from: readonly Patch[], to: readonly Patch[], flat: number): (point: Vec3) => Vec3 {
  const spanOf = (patches: readonly Patch[], axis: number): [middle: number, width: number] => {
    const low = Math.max(...patches.map(({ facets }) => facets.bounds.min[axis]));
    const high = Math.min(...patches.map(({ facets }) => facets.bounds.max[axis]));
    return [(low + high) / 2, high - low];
  };
  const axes = [0, 1, 2].map((axis) => [spanOf(from, axis), spanOf(to, axis)]);
  return (point) =>
    vec3(
      axes.map(
        ([[middle, width], [image, wide]], axis) =>
          image + (point[axis] - middle) * (width > flat ? wide / width : 1),
      ),
    );
}

/** The boundary nodes that lie on the same parts: a face, an edge or a corner. */
interface Group {
  ids: string[];
  /** Places in the list of boundary nodes. */
  members: number[];
}

/**
 * Carries the boundary nodes of a solid to the surface of a similar one. Corners go first, then edges, then
 * faces. Each follows the box round its parts and the nodes on its rim, and is projected onto those parts.
 */
export function surfaceMover(from: SolidDomain, nodes: NodeSet): (to: SolidDomain) => BoundaryPoint[] {
  const before = patchesOf(from);
  const points = Array.from(nodes.boundary, (i) => pointAt(nodes.positions, i));
  const byParts = new Map<string, Group>();
  const sharp = Array.from(nodes.boundary, (i, k) => {
    // A node that is merely near an edge has the normal of one face.
    const faces = facesMeetingAt(from, points[k], nodes.spacing[i]);
    const onEdge = faces.every(({ normal }) => distance(normal, pointAt(nodes.normals, i)) > 0.05);
    const parts = [nodes.part[i], ...(onEdge ? faces.map(({ facet }) => from.partOf[facet]) : [])];
    const ids = [...new Set(parts.map((part) => from.parts[part].id))];
    const key = ids.join();
    if (!byParts.has(key)) byParts.set(key, { ids, members: [] });
    byParts.get(key)?.members.push(k);
    return onEdge && faces.length > 0;
  });
  const groups = [...byParts.values()].sort((a, b) => b.ids.length - a.ids.length);
  const rims = groups.map(({ ids }) =>
    groups.flatMap((other) =>
      other.ids.length > ids.length && ids.every((id) => other.ids.includes(id)) ? other.members : [],
    ),
  );

  return (to) => {
    const after = patchesOf(to);
    const odd = [...before.keys(), ...after.keys()].find((id) => before.has(id) !== after.has(id));
    if (odd !== undefined)
      throw cannotFollow(`Its boundary ${after.has(odd) ? 'gains' : 'loses'} ${quote(odd)}`);
    const moved: BoundaryPoint[] = [];
    groups.forEach(({ ids, members }, group) => {
      const [old, patches] = [before, after].map((all) => ids.flatMap((id) => all.get(id) ?? []));
      const predict = boxMap(old, patches, 1e-3 * diagonalOf(from.bounds));
      const misses = rims[group].map((j) => minus(moved[j].point, predict(points[j])));
      // These powers interpolate linearly along an edge, and nearly so across a face.
      const power = ids.length > 1 ? 1 : 3;
      for (const k of members) {
        const weights = rims[group].map((j) => distance(points[k], points[j]) ** -power);
        const total = weights.reduce((sum, weight) => sum + weight, 0);
        const guess = plus(
          predict(points[k]),
          sumOf(misses.map((miss, j) => times(miss, weights[j] / total))),
        );
        const point = commonPoint(guess, (at) => patches.map(({ project }) => project(at)));
        const own = patches[0].project(point);
        const faces = sharp[k] ? facesMeetingAt(to, point, nodes.spacing[nodes.boundary[k]]) : [];
        const normal = faces.length > 0 ? unit(sumOf(faces.map((face) => face.normal))) : own.normal;
        moved[k] = { point, normal, part: own.part };
      }
    });
    return moved;
  };
}

/** The same for the nodes of an equation on a surface. Their normals keep any noise that they were given. */
export function skinMover(from: SolidDomain, nodes: NodeSet): (to: SolidDomain) => BoundaryPoint[] {
  const feet = Array.from(nodes.part, (_, i) => nearestBoundaryPoint(from, pointAt(nodes.positions, i)));
  const move = surfaceMover(from, {
    ...nodes,
    boundary: nodes.interior,
    part: Int32Array.from(feet, ({ part }) => part),
    normals: Float64Array.from(feet.flatMap(({ normal }) => normal)),
  });
  const noise = feet.map(({ normal }, i) => minus(pointAt(nodes.normals, i), normal));
  return (to) => move(to).map((moved, i) => ({ ...moved, normal: unit(plus(moved.normal, noise[i])) }));
}
