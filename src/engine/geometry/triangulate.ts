import { Earcut } from 'three/src/extras/Earcut.js';
import { Facets } from './facets';
import { nextEdge } from './mesh';
import { cross, dot, minus, mix, type Vec3 } from './vector';

export function ringFacets(ring: readonly Vec3[]): Facets {
  return new Facets(
    2,
    Float64Array.from(ring.flatMap((point, k) => [...point, ...ring[(k + 1) % ring.length]])),
  );
}

/** Ear clipping skips points on straight stretches. Fans over them make each edge of the rings an edge of a triangle. */
function useEveryPoint(triangles: number[], next: readonly number[]): number[] {
  const used = new Set(triangles);
  if (used.size === next.length) return triangles;
  const out: number[] = [];
  const add = (corners: number[], tried: number): void => {
    const [a, b, c] = corners;
    if (tried === 3) return void out.push(a, b, c);
    const run = [a, next[a]];
    while (!used.has(run[run.length - 1])) run.push(next[run[run.length - 1]]);
    if (run.length === 2 || run[run.length - 1] !== b) return add([b, c, a], tried + 1);
    for (const point of run) used.add(point);
    for (let k = 1; k < run.length; k++) add([run[k], c, run[k - 1]], 0);
  };
  for (let k = 0; k < triangles.length; k += 3) add(triangles.slice(k, k + 3), 0);
  return out;
}

/** Flipping is quadratic at worst, so it stops after this many flips for each corner. */
const MOST_FLIPS = 30;

/** Ear clipping leaves fans of slivers. Flipping inner edges towards the Delaunay triangulation removes them (Lawson 1977). */
function flipToDelaunay(triangles: number[], points: readonly Vec3[]): number[] {
  const keyOf = (from: number, to: number): number => from * points.length + to;
  const edgeAt = new Map(triangles.map((from, edge) => [keyOf(from, triangles[nextEdge(edge)]), edge]));
  const angleAt = (apex: number, from: number, to: number): number => {
    const [u, v] = [minus(points[from], points[apex]), minus(points[to], points[apex])];
    return Math.atan2(Math.abs(cross(u, v)[2]), dot(u, v));
  };
  const pending = [...triangles.keys()];
  for (
    let edge = pending.pop(), left = MOST_FLIPS * triangles.length;
    edge !== undefined && left > 0;
    edge = pending.pop()
  ) {
    const [a, b, c] = [triangles[edge], triangles[nextEdge(edge)], triangles[nextEdge(nextEdge(edge))]];
    const twin = edgeAt.get(keyOf(b, a));
    if (twin === undefined) continue;
    const d = triangles[nextEdge(nextEdge(twin))];
    if (angleAt(c, a, b) + angleAt(d, b, a) < Math.PI + 1e-6 || edgeAt.has(keyOf(c, d))) continue;
    left--;
    edgeAt.delete(keyOf(a, b));
    edgeAt.delete(keyOf(b, a));
    [triangles[edge], triangles[twin]] = [d, c];
    for (const first of [edge, twin]) {
      for (const half of [first, nextEdge(first), nextEdge(nextEdge(first))]) {
        edgeAt.set(keyOf(triangles[half], triangles[nextEdge(half)]), half);
        pending.push(half);
      }
    }
  }
  return triangles;
}

/**
 * Anticlockwise triangles that cover a plane region, whose rings have the inside on their left. The points
 * are numbered through the rings in order.
 */
export function triangulate(rings: readonly Vec3[][]): number[] {
  let count = 0;
  const loops = rings.map((ring) => {
    const facets = ringFacets(ring);
    return {
      ring,
      facets,
      area: facets.measures().measure,
      numbers: ring.map(() => count++),
      holes: [] as number[],
    };
  });
  const outer = loops.filter(({ area }) => area >= 0).sort((a, b) => a.area - b.area);
  loops.forEach(({ ring, area }, index) => {
    if (area >= 0) return;
    const probe = mix(ring[0], ring[1], 0.5);
    outer.find((loop) => loop.area > -area && loop.facets.winding(...probe) !== 0)?.holes.push(index);
  });
  const points = rings.flat();
  const ears = outer.flatMap((loop) => {
    const group = [loop, ...loop.holes.map((index) => loops[index])];
    const numbers = group.flatMap((member) => member.numbers);
    const starts: number[] = [];
    const next: number[] = [];
    for (const { ring } of group) {
      const start = next.length;
      starts.push(start);
      ring.forEach((_, k) => next.push(start + ((k + 1) % ring.length)));
    }
    const flat = numbers.flatMap((k) => minus(points[k], loop.ring[0]).slice(0, 2));
    return useEveryPoint(Earcut.triangulate(flat, starts.slice(1), 2), next).map((k) => numbers[k]);
  });
  return flipToDelaunay(ears, points);
}
