import Delaunator from 'delaunator';
import type { Domain } from '../../geometry/domain';
import { centerOf, cross, diagonalOf, distance, minus, mix, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import type { NodeSet } from '../node-set';

/** Appends the parts of a segment that lie in the domain. Pieces longer than `short` are halved first. */
function clipInto(out: number[], domain: Domain, from: Vec3, to: Vec3, short: number): void {
  const middle = mix(from, to, 0.5);
  const radius = distance(from, to) / 2;
  const near = domain.distance(...middle, radius) < radius;
  if (near && radius > short) {
    clipInto(out, domain, from, middle, short);
    clipInto(out, domain, middle, to, short);
    return;
  }
  const { facets } = domain;
  const cuts = [0, 1];
  for (const facet of near ? facets.within(middle, radius) : []) {
    const start = facets.corner(facet, 0);
    const [edge, ray, offset] = [minus(facets.corner(facet, 1), start), minus(to, from), minus(start, from)];
    const [t, u] = [edge, ray].map((side) => cross(offset, side)[2] / cross(ray, edge)[2]);
    if (t > 0 && t < 1 && u >= 0 && u <= 1) cuts.push(t);
  }
  cuts.sort((a, b) => a - b);
  for (let k = 1; k < cuts.length; k++) {
    if (domain.contains(...mix(from, to, (cuts[k - 1] + cuts[k]) / 2)))
      out.push(...mix(from, to, cuts[k - 1]), ...mix(from, to, cuts[k]));
  }
}

/** The edges of the Voronoi diagram of 2D nodes, clipped to the domain, as pairs of points. */
export async function voronoiEdges(domain: Domain, nodes: NodeSet, job: Job): Promise<Float64Array> {
  const { count, positions, spacing } = nodes;
  const [center, size] = [centerOf(domain.bounds), diagonalOf(domain.bounds)];
  // The triangulator's tolerances are absolute, so the domain is given a fixed size.
  const scale = 1e3 / size;
  const sites = new Float64Array(2 * count + 8);
  for (let k = 0; k < 2 * count; k++) sites[k] = (positions[3 * (k >> 1) + (k & 1)] - center[k & 1]) * scale;
  // Four distant sites close every cell, and own no point of the domain.
  sites.set([3e3, 0, 0, 3e3, -3e3, 0, 0, -3e3], 2 * count);
  const { triangles, halfedges } = new Delaunator(sites);

  const circumcenter = (edge: number): Vec3 => {
    const first = edge - (edge % 3);
    const [a, b, c] = [2 * triangles[first], 2 * triangles[first + 1], 2 * triangles[first + 2]];
    const [bx, by] = [sites[b] - sites[a], sites[b + 1] - sites[a + 1]];
    const [cx, cy] = [sites[c] - sites[a], sites[c + 1] - sites[a + 1]];
    const [bb, cc, twice] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
    return [
      center[0] + (sites[a] + (cy * bb - by * cc) / twice) / scale,
      center[1] + (sites[a + 1] + (bx * cc - cx * bb) / twice) / scale,
      0,
    ];
  };

  const out: number[] = [];
  for (let edge = 0; edge < halfedges.length; edge++) {
    const twin = halfedges[edge];
    if (edge % 1024 === 0) await job.tick(edge / halfedges.length);
    if (twin < edge || triangles[edge] >= count || triangles[twin] >= count) continue;
    const [from, to, local] = [circumcenter(edge), circumcenter(twin), spacing[triangles[edge]]];
    const span = distance(from, to);
    if (span > 1e-6 * local && span < Infinity) clipInto(out, domain, from, to, 2 * local);
  }
  return Float64Array.from(out);
}
