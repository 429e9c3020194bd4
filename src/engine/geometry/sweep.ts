import type { PlanarDomain } from './domain';
import { SHARP_COSINE } from './mesh';
import type { Solid, SurfacePoint } from './primitive';
import { triangulate } from './triangulate';
import type { Vec3 } from './vector';

/** How a plane profile is carried through space. */
export interface Sweep {
  steps: number;
  /** Where a point of the profile is after a number of steps. The motion follows the profile's own +z. */
  carry(point: Vec3, step: number): Vec3;
  /** The motion is against the profile's +z instead. */
  reversed: boolean;
  /** The names of the two ends. Without them the sweep returns to its start. */
  ends?: [string, string];
  /** Whether a point of the profile stays where it is, as on an axis of revolution. */
  isFixed(point: Vec3): boolean;
  /** The point of the profile that passes through a point of space. */
  flatten(point: Vec3): Vec3;
  /** Carries an exact point of the profile's outline and its normal to beside a point of space. */
  lift(flat: SurfacePoint, beside: Vec3): SurfacePoint;
  ontoEnd(point: Vec3, end: number): SurfacePoint;
  isBetweenEnds(x: number, y: number, z: number): boolean;
}

/** The solid that a profile sweeps out. Its sides take their names, exact points and normals from the profile. */
export function sweptSolid(profile: PlanarDomain, sweep: Sweep): Solid {
  const { facets, loops, turns, parts, partOf } = profile;
  const { steps, ends } = sweep;
  const { count } = facets;
  const layers = ends ? steps + 1 : steps;
  const points = Array.from({ length: count }, (_, facet) => facets.corner(facet, 0));
  const fixed = points.map(sweep.isFixed);
  const vertex = (k: number, step: number): number => (fixed[k] ? k : k + count * (step % layers));
  const vertices = new Float64Array(3 * count * layers);
  for (let step = 0; step < layers; step++)
    points.forEach((point, k) => vertices.set(sweep.carry(point, step), 3 * (k + count * step)));

  const [triangles, faceOf, facetOf, creases]: number[][] = [[], [], [], []];
  const add = (a: number, b: number, c: number, face: number, facet: number): void => {
    if (a === b || b === c || c === a) return;
    triangles.push(a, sweep.reversed ? c : b, sweep.reversed ? b : c);
    faceOf.push(face);
    facetOf.push(facet);
  };
  const rings: Vec3[][] = [];
  for (let loop = 0; loop + 1 < loops.length; loop++) {
    rings.push(points.slice(loops[loop], loops[loop + 1]));
    for (let k = loops[loop]; k < loops[loop + 1]; k++) {
      const next = k + 1 < loops[loop + 1] ? k + 1 : loops[loop];
      const sharp = !fixed[k] && Math.cos(turns[k]) < SHARP_COSINE;
      for (let step = 0; step < steps; step++) {
        add(vertex(k, step), vertex(next, step), vertex(next, step + 1), 2 + partOf[k], k);
        add(vertex(k, step), vertex(next, step + 1), vertex(k, step + 1), 2 + partOf[k], k);
        if (sharp) creases.push(vertex(k, step), vertex(k, step + 1));
      }
      if (ends) creases.push(k, next);
      if (ends && !(fixed[k] && fixed[next])) creases.push(vertex(k, steps), vertex(next, steps));
    }
  }
  const cap = ends ? triangulate(rings) : [];
  for (let k = 0; k < cap.length; k += 3) {
    add(cap[k], cap[k + 2], cap[k + 1], 0, -1);
    add(vertex(cap[k], steps), vertex(cap[k + 1], steps), vertex(cap[k + 2], steps), 1, -1);
  }

  // A bare "top" of a profile's rectangle would be mistaken for an end.
  const sides = parts.map(({ names, shape }) => [
    ...names.filter((name) => !names.includes(`${shape}.${name}`)),
    'side',
  ]);
  return {
    dimension: 3,
    mesh: { vertices, triangles: Int32Array.from(triangles) },
    faces: [...(ends?.map((name) => [name]) ?? [[], []]), ...sides],
    faceOf: Int32Array.from(faceOf),
    creases,
    level: (x, y, z) =>
      sweep.isBetweenEnds(x, y, z) && profile.contains(...sweep.flatten([x, y, z])) ? -1 : 1,
    project: (point, face, triangle) =>
      face < 2
        ? sweep.ontoEnd(point, face)
        : sweep.lift(profile.snap(facetOf[triangle], sweep.flatten(point)), point),
  };
}
