import { concat } from '../arrays';
import type { Mesh } from './mesh';
import { ringFacets, triangulate } from './triangulate';
import { cross, dot, length, minus, plus, pointAt, SKEW, times, unit, type Vec3 } from './vector';

/** Joins the edges of gaps into simple loops of vertex numbers, each running the way that its cap must. */
function gapLoops(gaps: readonly number[]): number[][] {
  const links = new Map<number, number[]>();
  const directed = new Set<string>();
  for (let k = 0; k < gaps.length; k++) {
    links.set(gaps[k], [...(links.get(gaps[k]) ?? []), gaps[k ^ 1]]);
    if (k % 2 === 0) directed.add(`${gaps[k]} ${gaps[k + 1]}`);
  }
  const loops: number[][] = [];
  for (const [start, ends] of links) {
    const walk = [start];
    const placeOf = new Map([[start, 0]]);
    while (walk.length > 1 || ends.length > 0) {
      const at = walk[walk.length - 1];
      const next = links.get(at)?.pop();
      if (next === undefined) break;
      links.get(next)?.splice(links.get(next)?.indexOf(at) ?? 0, 1);
      const place = placeOf.get(next);
      if (place === undefined) {
        placeOf.set(next, walk.push(next) - 1);
        continue;
      }
      const loop = [next, ...walk.splice(place + 1)];
      for (const vertex of loop.slice(1)) placeOf.delete(vertex);
      loops.push(directed.has(`${loop[0]} ${loop[1]}`) ? loop.reverse() : loop);
    }
  }
  return loops;
}

interface Hole {
  loop: number[];
  points: Vec3[];
  /** Its normal times twice its area. */
  area: Vec3;
}

/** Maps points to the plane of a hole, with their height above it as z. */
function frameOf({ points: [origin], area }: Hole): (point: Vec3) => Vec3 {
  const normal = unit(area);
  const u = unit(cross(normal, SKEW));
  const axes = [u, cross(normal, u), normal];
  return (point) => {
    const offset = minus(point, origin);
    return [dot(offset, axes[0]), dot(offset, axes[1]), dot(offset, axes[2])];
  };
}

const flat = ([x, y]: Vec3): Vec3 => [x, y, 0];

/** Among more holes than this, rings such as the end of a thick pipe are not looked for. */
const MOST_NESTED = 1000;

/** Closes each hole of a mesh with triangles. Two rims in one plane, one within the other, bound one cap. */
export function capHoles({ vertices, triangles }: Mesh, gaps: readonly number[]): Mesh {
  const holes = gapLoops(gaps).map((loop): Hole => {
    const points = loop.map((vertex) => pointAt(vertices, vertex));
    const spokes = points.map((point) => minus(point, points[0]));
    const area = spokes.reduce((sum, spoke, k) => plus(sum, cross(spokes[k - 1], spoke)));
    return { loop, points, area };
  });
  holes.sort((a, b) => length(b.area) - length(a.area));
  const [added, hubs]: number[][] = [[], []];
  const taken = new Set<Hole>();
  for (const hole of holes) {
    if (taken.has(hole)) continue;
    taken.add(hole);
    const frame = frameOf(hole);
    const rings = [hole.points.map(frame).map(flat)];
    const loops = [hole.loop];
    const rim = ringFacets(rings[0]);
    const level = 1e-4 * Math.sqrt(length(hole.area));
    for (const other of holes.length <= MOST_NESTED ? holes : []) {
      const within = (point: Vec3): boolean =>
        Math.abs(point[2]) < level && rim.winding(...flat(point)) !== 0;
      if (taken.has(other) || !other.points.every((point) => within(frame(point)))) continue;
      taken.add(other);
      const inner = dot(other.area, hole.area) > 0 ? other.loop.toReversed() : other.loop;
      loops.push(inner);
      rings.push(inner.map((vertex) => flat(frame(pointAt(vertices, vertex)))));
    }
    const numbers = loops.flat();
    const ears = triangulate(rings);
    if (ears.length / 3 === numbers.length + 2 * loops.length - 4) {
      for (const k of ears) added.push(numbers[k]);
      continue;
    }
    // A rim that is too crooked to be seen as a plane polygon gets a cone from its mean.
    for (const loop of loops) {
      const hub = (vertices.length + hubs.length) / 3;
      hubs.push(
        ...times(
          loop.map((vertex) => pointAt(vertices, vertex)).reduce((a, b) => plus(a, b)),
          1 / loop.length,
        ),
      );
      loop.forEach((vertex, k) => added.push(hub, vertex, loop[(k + 1) % loop.length]));
    }
  }
  const closed = new Int32Array(triangles.length + added.length);
  closed.set(triangles);
  closed.set(added, triangles.length);
  return { vertices: concat(vertices, hubs), triangles: closed };
}
