import type { Shape } from '../../engine/experiment';
import { Facets } from '../../engine/geometry/facets';
import { boundsOf, diagonalOf, mix, type Vec3 } from '../../engine/geometry/vector';
import { pathData, pointsOf, type Chain } from './pieces';

const PROBES = 64;
/** Holes within islands within holes: deeper than this, overlaps simply alternate. */
const MOST_LAYERS = 16;

export function pathShape(chains: readonly Chain[], evenOdd: boolean): Shape {
  return { type: 'path', d: pathData(chains), ...(evenOdd && { fillRule: 'evenodd' }) };
}

export function unionOf(shapes: readonly Shape[]): Shape {
  return shapes.length === 1 ? shapes[0] : { type: 'union', shapes };
}

export function ringFacets(points: readonly Vec3[]): Facets {
  return new Facets(
    2,
    Float64Array.from(points.flatMap((point, k) => [...point, ...points[(k + 1) % points.length]])),
  );
}

/** How many other loops enclose each loop, and whether any two overlap in part. */
function nestingOf(loops: readonly Chain[]): { depths: number[]; overlap: boolean } {
  const rings = loops.map((loop, index) => {
    const points = pointsOf(loop);
    return { index, points, ...boundsOf(points.flat()), facets: undefined as Facets | undefined };
  });
  type Ring = (typeof rings)[number];
  const depths = loops.map(() => 0);
  let overlap = false;
  const compare = ({ points, index }: Ring, outer: Ring): void => {
    const facets = (outer.facets ??= ringFacets(outer.points));
    const touching = 1e-9 * diagonalOf(outer);
    let [inside, outside] = [false, false];
    for (let probe = 0; probe < PROBES; probe++) {
      const along = ((points.length - 1) * probe) / PROBES;
      const point = mix(points[Math.floor(along)], points[Math.floor(along) + 1], along % 1);
      if (facets.distance(...point, 2 * touching) < touching) continue;
      if (facets.winding(...point) === 0) outside = true;
      else inside = true;
    }
    if (inside && outside) overlap = true;
    else if (inside) depths[index]++;
  };
  rings.sort((a, b) => a.min[0] - b.min[0]);
  rings.forEach((ring, k) => {
    for (let j = k + 1; j < rings.length && rings[j].min[0] < ring.max[0]; j++) {
      const other = rings[j];
      if (other.min[1] >= ring.max[1] || other.max[1] <= ring.min[1]) continue;
      compare(other, ring);
      if (diagonalOf(other) > diagonalOf(ring) / 2) compare(ring, other);
    }
  });
  return { depths, overlap };
}

/** The region of drawn loops: a loop inside another is a hole, one inside that an island. Loops that cross merge. */
export function regionOf(loops: readonly Chain[]): Shape {
  const { depths, overlap } = nestingOf(loops);
  if (!overlap || depths.some((depth) => depth > MOST_LAYERS)) return pathShape(loops, true);
  const layers = [...new Set(depths)]
    .sort((a, b) => a - b)
    .map((depth) =>
      unionOf(loops.filter((_, k) => depths[k] === depth).map((loop) => pathShape([loop], false))),
    );
  return layers.reduceRight((inner, layer) => ({ type: 'difference', shapes: [layer, inner] }));
}
