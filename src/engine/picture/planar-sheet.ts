import type { Domain, PlanarDomain } from '../geometry/domain';
import { centerOf, centroid, distance, mix, plus, pointAt, unit, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import type { NodeSet } from '../nodes/node-set';
import { localSpacing, type Canvas } from './canvas';
import { delaunay } from './delaunay';

/** The longest boundary edge, in spacings. Edges this short have empty circles, so Delaunay keeps them. */
const LONGEST_EDGE = 0.5;
/** More nodes than this would hold up a thread of the pool, which hears of no cancellation. */
const MOST_AHEAD = 50_000;

const ahead = new WeakMap<NodeSet, Promise<Canvas | undefined>>();

/** Lets another thread triangulate while this one solves. If that fails, `planarSheet` starts afresh. */
export function prepareSheet(nodes: NodeSet, domain: Domain, job: Job): void {
  if (domain.dimension !== 2 || job.pool.size < 2 || nodes.count > MOST_AHEAD || ahead.has(nodes)) return;
  const sheet = makeSheet(nodes, domain, job, (coordinates) => job.pool.run('delaunay', coordinates));
  ahead.set(
    nodes,
    sheet.catch(() => undefined),
  );
}

export async function planarSheet(nodes: NodeSet, domain: PlanarDomain, job: Job): Promise<Canvas> {
  return (await ahead.get(nodes)) ?? makeSheet(nodes, domain, job, delaunay);
}

type Triangulator = (coordinates: Float64Array) => Uint32Array | Promise<Uint32Array>;

/** Triangulates the nodes together with the outline, and drops the triangles in holes and bays. */
async function makeSheet(
  nodes: NodeSet,
  domain: PlanarDomain,
  job: Job,
  triangulator: Triangulator,
): Promise<Canvas> {
  const { facets, loops } = domain;
  const spacingAt = localSpacing({ nodes });
  const [positions, normals]: number[][] = [[], []];
  const cover = (from: Vec3, to: Vec3, startNormal: Vec3, normal: Vec3): void => {
    const middle = mix(from, to, 0.5);
    if (distance(from, to) > LONGEST_EDGE * spacingAt(middle)) {
      cover(from, middle, startNormal, normal);
      cover(middle, to, normal, normal);
    } else {
      positions.push(...from);
      normals.push(...startNormal);
    }
  };
  for (let loop = 0; loop + 1 < loops.length; loop++) {
    for (let facet = loops[loop], before = loops[loop + 1] - 1; facet < loops[loop + 1]; before = facet++) {
      const normal = facets.normal(facet);
      cover(
        facets.corner(facet, 0),
        facets.corner(facet, 1),
        unit(plus(normal, facets.normal(before))),
        normal,
      );
    }
  }

  const outline = Float64Array.from(positions);
  await job.tick();
  return {
    positions: outline,
    normals: Float64Array.from(normals),
    triangles: await triangulate(nodes, outline, domain, triangulator),
  };
}

/** Boundary nodes lie a hair off the outline's chords and would only add slivers, so they are left out. */
async function triangulate(
  { interior, count, positions, spacing }: NodeSet,
  outline: Float64Array,
  domain: PlanarDomain,
  triangulator: Triangulator,
): Promise<Uint32Array> {
  const inner = interior.length;
  const coordinates = new Float64Array(2 * (inner + outline.length / 3));
  const center = centerOf(domain.bounds);
  const scale = 1 / spacing[0];
  for (let k = 0; k < coordinates.length / 2; k++) {
    const from = k < inner ? positions : outline;
    const at = 3 * (k < inner ? interior[k] : k - inner);
    coordinates[2 * k] = (from[at] - center[0]) * scale;
    coordinates[2 * k + 1] = (from[at + 1] - center[1]) * scale;
  }
  const triangles = await triangulator(coordinates);
  let size = 0;
  for (let k = 0; k < triangles.length; k += 3) {
    const a = triangles[k],
      b = triangles[k + 2],
      c = triangles[k + 1];
    if (
      Math.min(a, b, c) >= inner &&
      !domain.contains(
        ...centroid(pointAt(outline, a - inner), pointAt(outline, b - inner), pointAt(outline, c - inner)),
      )
    )
      continue;
    triangles[size++] = a;
    triangles[size++] = b;
    triangles[size++] = c;
  }
  for (let k = 0; k < size; k++)
    triangles[k] = triangles[k] < inner ? interior[triangles[k]] : count + triangles[k] - inner;
  return triangles.subarray(0, size);
}
