import { indicesWhere, range } from '../arrays';
import { tangentsOf } from '../geometry/surface/tangent-plane';
import { cross, dot, length, minus, plus, pointAt, times, unit, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { SparseMatrix } from '../linalg/sparse';
import { localWeights } from '../methods/local-weights';
import { PatternBuilder } from '../methods/patches/cover';
import { searchOf } from '../stencils/cloud';
import type { SurfaceCloud } from './cloud';
import type { SurfaceOperator } from './patch-weights';

// Kernels of the distance in space need a surface that is smooth at the scale of the nodes. At a crease, a tip or a
// thin wall they give growing modes. There a small stencil is laid flat instead, by the discrete exponential map
// (Schmidt, Grimm and Wyvill 2006), and takes plane RBF-FD weights.

const LINKS = 9;
/** A surface is rough where its normal turns by more than this between neighbours. */
const SMOOTH_COSINE = Math.cos((50 * Math.PI) / 180);
/**
 * On a smooth surface the chord between neighbours is square to their mean normal, up to this sine. The bound is
 * tightest for a mesh, where even faint facets give the Laplacian spurious modes.
 */
const MOST_MISMATCH = { formula: 0.08, points: 0.04, mesh: 0.01 };
/** Roughness spoils the weights of about this many nodes around it. */
const SPOILED = 19;
const STENCIL = 15;

/** The nodes at or near places where the surface bends too sharply for its spacing. */
export async function roughNodes(cloud: SurfaceCloud, job: Job): Promise<Int32Array> {
  const { positions, count } = cloud;
  const { normals, domain } = cloud.surface;
  const mismatch = MOST_MISMATCH[domain.surface?.source ?? 'points'];
  const near = await searchOf(cloud).nearestAll(positions, SPOILED, job);
  const kinked = new Uint8Array(count).map((_, i) => {
    const [point, normal] = [pointAt(positions, i), pointAt(normals, i)];
    return +near.subarray(i * SPOILED + 1, i * SPOILED + 7).some((j) => {
      const other = pointAt(normals, j);
      const chord = unit(minus(pointAt(positions, j), point));
      return dot(normal, other) < SMOOTH_COSINE || Math.abs(dot(plus(normal, other), chord)) > 2 * mismatch;
    });
  });
  const rough = indicesWhere(count, (i) =>
    near.subarray(i * SPOILED, (i + 1) * SPOILED).some((j) => kinked[j] === 1),
  );
  // A mesh that shows its facets over much of its area has them, if more faintly, on the rest too.
  return domain.surface?.source === 'mesh' && rough.length > count / 2 ? range(count) : rough;
}

/** A node that has been laid flat: its place, and the two tangents there that stand for the axes of the plane. */
interface Laid {
  node: number;
  x: number;
  y: number;
  frame: Vec3[];
  /** The length of the path that reached it, with a toll for every bend. */
  cost: number;
}

/** Lays a neighbour flat beside a node, by turning its tangent plane about the line that the two planes share. */
function layBeside(
  { positions, surface: { normals } }: SurfaceCloud,
  from: Laid,
  node: number,
): Laid | undefined {
  const [n, m] = [pointAt(normals, from.node), pointAt(normals, node)];
  const chord = minus(pointAt(positions, node), pointAt(positions, from.node));
  const cosine = dot(n, m);
  if (cosine < -0.9) return undefined;
  const mean = unit(plus(n, m));
  const turned = (v: Vec3, a: Vec3, b: Vec3): Vec3 => plus(v, plus(a, b), -dot(v, b) / (1 + dot(a, b)));
  const hinge = unit(cross(n, m));
  const along = times(hinge, dot(chord, hinge));
  const across = minus(plus(chord, mean, -dot(chord, mean)), along);
  // The way round a crease is longer than the chord by 1 / cos(θ/2), and along an arc by (θ/2) / sin(θ/2).
  const half = Math.acos(Math.min(1, cosine)) / 2;
  const stretch = cosine < 0.3 && cosine > -0.3 ? 1 / Math.cos(half) : half / Math.sin(half) || 1;
  const step = plus(along, turned(across, mean, n), stretch);
  const [dx, dy] = from.frame.map((axis) => dot(axis, step));
  return {
    node,
    x: from.x + dx,
    y: from.y + dy,
    frame: from.frame.map((axis) => turned(axis, n, m)),
    cost: from.cost + length(step) + Math.abs(dot(chord, mean)),
  };
}

/** The nodes nearest to one along the surface, laid flat about it. It comes first. */
function unfold(cloud: SurfaceCloud, centre: number, links: Int32Array): Laid[] {
  const frame = tangentsOf(pointAt(cloud.surface.normals, centre));
  const waiting = new Map<number, Laid>([[centre, { node: centre, x: 0, y: 0, frame, cost: 0 }]]);
  const done = new Map<number, Laid>();
  while (waiting.size > 0 && done.size < STENCIL) {
    const next = [...waiting.values()].reduce((a, b) => (b.cost < a.cost ? b : a));
    waiting.delete(next.node);
    done.set(next.node, next);
    for (const j of links.subarray(next.node * LINKS + 1, (next.node + 1) * LINKS)) {
      const laid = done.has(j) ? undefined : layBeside(cloud, next, j);
      if (laid && laid.cost < (waiting.get(j)?.cost ?? Infinity)) waiting.set(j, laid);
    }
  }
  return [...done.values()];
}

const PLANE_OPERATORS = ['dx', 'dy', 'dxx', 'dxy', 'dyy'];

/** Positive weights that are exact for x² + y², for a stencil too lopsided for RBF-FD, as on a tip. */
function meanValueWeights(stencil: readonly Laid[]): number[][] {
  const squares = stencil.map(({ x, y }) => x * x + y * y);
  const shares = squares.map((square) => (square > 0 ? square ** -2 : 0));
  const moment = shares.reduce((sum, share, k) => sum + share * squares[k], 0) / 2 || 1;
  const bend = (): number => 1;
  return [({ x }: Laid) => x, ({ y }: Laid) => y, bend, () => 0, bend].map((factor) => {
    const weights = stencil.map((laid, k) => (factor(laid) * shares[k]) / moment);
    return weights.with(0, -weights.reduce((sum, weight) => sum + weight));
  });
}

/** A sound Laplacian has its centre carry at least this share of the sum of the weights' sizes. */
const LEAST_CENTRE = 0.2;

/** The factor on each of the plane operators that makes up one on the surface. */
function planeFactors(operator: SurfaceOperator, [s, t]: Vec3[]): number[] {
  if (operator === 'standard') return [0, 0, 1, 0, 1];
  return operator
    .map(([a, b]) =>
      b === undefined ? [s[a], t[a], 0, 0, 0] : [0, 0, s[a] * s[b], s[a] * t[b] + t[a] * s[b], t[a] * t[b]],
    )
    .reduce((sum, factors) => sum.map((value, k) => value + factors[k]));
}

/** The operators in the given rows, from unfolded stencils. The other rows are empty. */
export async function unfoldedMatrices(
  cloud: SurfaceCloud,
  rows: Int32Array,
  operators: readonly SurfaceOperator[],
  job: Job,
): Promise<SparseMatrix[]> {
  const links = await searchOf(cloud).nearestAll(cloud.positions, LINKS, job);
  const stencils: Laid[][] = [];
  const pattern = new PatternBuilder();
  for (let i = 0; i < cloud.count; i++) {
    if (rows[stencils.length] === i) {
      stencils.push(unfold(cloud, i, links));
      for (const { node } of stencils[stencils.length - 1]) pattern.add(node);
      if (stencils.length % 64 === 0) await job.tick();
    }
    pattern.endRow();
  }
  const { starts, indices } = pattern.build();
  const { weights } = localWeights({
    basis: { dimension: 2, kernel: 'phs', values: { power: 3 }, degree: 2 },
    operators: PLANE_OPERATORS,
    offsets: Float64Array.from(stencils.flat().flatMap(({ x, y }) => [x, y, 0])),
    starts: Int32Array.from([...rows, cloud.count], (row) => starts[row]),
    epsilons: new Float64Array(rows.length),
  });
  const values = operators.map(() => new Float64Array(indices.length));
  stencils.forEach((stencil, k) => {
    const first = starts[rows[k]];
    const fitted = PLANE_OPERATORS.map((_, op) =>
      weights.subarray(op * indices.length + first).subarray(0, stencil.length),
    );
    const laplacian = fitted[2].map((weight, j) => weight + fitted[4][j]);
    const sound = -laplacian[0] > LEAST_CENTRE * laplacian.reduce((sum, weight) => sum + Math.abs(weight), 0);
    const plane = sound ? fitted : meanValueWeights(stencil);
    operators.forEach((operator, op) =>
      planeFactors(operator, stencil[0].frame).forEach((factor, part) =>
        stencil.forEach((_, j) => (values[op][first + j] += factor * plane[part][j])),
      ),
    );
  });
  return values.map((own) => ({ rows: cloud.count, columns: cloud.count, starts, indices, values: own }));
}
