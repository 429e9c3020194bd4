import { Groups, sortedOrder } from '../../arrays';
import type { Pattern } from '../../linalg/sparse';
import { localWeights } from '../../methods/local-weights';
import {
  boundsOf,
  centerOf,
  cross,
  dot,
  length,
  minus,
  plus,
  pointAt,
  times,
  unit,
  type Vec3,
} from '../vector';
import { tangentsOf, tangentTask, type Oriented } from './tangent-plane';

/** The plane that fits some of the points best, and their spread across it over their spread along it. */
export function fittedPlane(
  positions: Float64Array,
  members: Int32Array,
): { normal: Vec3; thickness: number } {
  const origin = pointAt(positions, members[0]);
  const offsets = Array.from(members, (j) => minus(pointAt(positions, j), origin));
  const mean = times(
    offsets.reduce((a, b) => plus(a, b)),
    1 / members.length,
  );
  const spokes = offsets.map((offset) => minus(offset, mean));
  const size = spokes.reduce((sum, spoke) => sum + dot(spoke, spoke), 0);
  // The covariance, with trace 1. Its shift keeps the adjugate regular for points that are exactly coplanar.
  const [a, b, c] = [0, 1, 2].map((axis) =>
    spokes.reduce<Vec3>(
      (sum, spoke) => plus(sum, spoke, spoke[axis] / size),
      [1e-9 * +(axis === 0), 1e-9 * +(axis === 1), 1e-9 * +(axis === 2)],
    ),
  );
  // Inverse iteration finds the direction of least spread.
  const adjugate = [cross(b, c), cross(c, a), cross(a, b)];
  let normal = adjugate.reduce((p, q) => (length(q) > length(p) ? q : p));
  for (let round = 0; round < 12; round++)
    normal = unit([dot(adjugate[0], normal), dot(adjugate[1], normal), dot(adjugate[2], normal)]);
  const across = dot(normal, [dot(a, normal), dot(b, normal), dot(c, normal)]);
  return { normal, thickness: Math.sqrt((2 * across) / (1 - across)) };
}

/** The slope along the surface of a value at the points, from cubics in each tangent plane. */
export function tangentSlopes(
  cloud: Oriented,
  near: Pattern,
): (point: number, valueAt: (neighbour: number) => number) => Vec3 {
  const { starts, indices } = near;
  const degree = starts[1] >= 16 ? 3 : 1;
  const { weights } = localWeights(tangentTask(cloud.positions, cloud, near, ['dx', 'dy'], degree));
  return (point, valueAt) => {
    let [along, across] = [0, 0];
    for (let k = starts[point]; k < starts[point + 1]; k++) {
      const value = valueAt(indices[k]);
      along += weights[k] * value;
      across += weights[indices.length + k] * value;
    }
    const [a, b] = tangentsOf(pointAt(cloud.normals, point));
    return plus(times(a, along), b, across);
  };
}

/** A fit that would tilt a normal by more than this slope has met a fold, and is passed over. */
const MOST_TILT = 0.5;

/** Tilts rough normals to the slope of the points' heights over their planes. */
export function refinedNormals(cloud: Oriented, near: Pattern): Float64Array {
  const { positions, normals } = cloud;
  const slopeAt = tangentSlopes(cloud, near);
  const refined = normals.slice();
  for (let i = 0; i < positions.length / 3; i++) {
    const [point, normal] = [pointAt(positions, i), pointAt(normals, i)];
    const slope = slopeAt(i, (j) => dot(minus(pointAt(positions, j), point), normal));
    if (length(slope) < MOST_TILT) refined.set(unit(minus(normal, slope)), 3 * i);
  }
  return refined;
}

/** The neighbours through which an orientation may spread. */
const LINKS = 8;

/**
 * Turns the normals to one side along a minimum spanning tree (Hoppe et al. 1992), and then each connected
 * surface outwards. A link is trusted if the two normals mirror each other across the plane between the points,
 * as they do on any sphere.
 */
export function orient({ positions, normals }: Oriented, { starts, indices }: Pattern): void {
  const count = positions.length / 3;
  const links = Math.min(LINKS, starts[1] - 1);
  const endsOf = (link: number): [number, number] => {
    const from = Math.floor(link / links);
    return [from, indices[starts[from] + 1 + (link % links)]];
  };
  const agreement = new Float64Array(count * links);
  const doubt = new Uint32Array(count * links).map((_, link) => {
    const [i, j] = endsOf(link);
    const chord = unit(minus(pointAt(positions, j), pointAt(positions, i)));
    const [n, m] = [pointAt(normals, i), pointAt(normals, j)];
    agreement[link] = dot(plus(n, chord, -2 * dot(n, chord)), m);
    return 1e9 * (1.01 - Math.abs(agreement[link]) + Math.abs(dot(n, chord)) + Math.abs(dot(m, chord)));
  });
  // Entry 2i stands for a normal as it is, and 2i + 1 for its opposite.
  const sides = new Groups(2 * count);
  for (const link of sortedOrder(doubt)) {
    const [i, j] = endsOf(link);
    const other = 2 * j + +(agreement[link] < 0);
    if (sides.find(2 * i) === sides.find(other ^ 1)) continue;
    sides.join(2 * i, other);
    sides.join(2 * i + 1, other ^ 1);
  }
  // By the divergence theorem, outward normals have a positive flux of the position.
  const centre = centerOf(boundsOf(positions));
  const flux = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const point = pointAt(positions, i);
    const reach = minus(pointAt(positions, indices[starts[i + 1] - 1]), point);
    const share = dot(minus(point, centre), pointAt(normals, i)) * dot(reach, reach);
    flux[sides.find(2 * i)] += share;
    flux[sides.find(2 * i + 1)] -= share;
  }
  for (let i = 0; i < count; i++)
    if (flux[sides.find(2 * i)] < 0) normals.set(times(pointAt(normals, i), -1), 3 * i);
}
