import { InputError, type Notice } from '../errors';
import { quote } from '../text';
import { directionOf, flattenLoops, transformLoops, type Chord } from './curves';
import type { BoundaryPoint, PlanarDomain } from './domain';
import { Facets } from './facets';
import { clipPolygons, type Polygons } from './planar-booleans';
import type { Figure } from './primitive';
import { emptyDomain, mapTree, PartList, type Placed, type Tree } from './shape-tree';
import { cross, diagonalOf, dot, minus, mix, times, unit, type Vec3 } from './vector';

/** How far a chord may stray from its curve, relative to the size of the shape. */
const FLATNESS = 1e-5;

interface OwnedChord extends Chord {
  owner: Placed<Figure>;
}

function pushRing(ring: readonly Vec3[], corners: number[]): void {
  ring.forEach((point, k) => corners.push(...point, ...ring[(k + 1) % ring.length]));
}

/**
 * Booleans are done on fine polygons. Each resulting edge is then traced back to the chord that it came
 * from, so that nodes land on the exact curves with exact normals.
 */
export function planarDomain(
  tree: Tree<Placed<Figure>>,
  notices: Notice[],
  flatness = FLATNESS,
): PlanarDomain {
  const chords: OwnedChord[] = [];
  const chordCorners: number[] = [];
  const polygons = mapTree(tree, (owner): Polygons => {
    const { primitive, transform, names, path } = owner;
    const rings = flattenLoops(transformLoops(primitive.loops, transform), flatness).map((loop) => {
      for (const { curve, from, to, start } of loop) chords.push({ curve, from, to, start, owner });
      const ring = loop.map(({ start }) => start);
      pushRing(ring, chordCorners);
      return ring;
    });
    const onCrossing = (points: Vec3[]): void => {
      const message = `The outline of ${quote(names[0])} crosses itself. Everything that it encloses counts as inside.`;
      notices.push({ message, path, marks: points.slice(0, 1000).flat() });
    };
    // A figure that states its fill rule crosses itself by design.
    return primitive.fillRule ? { rings, fillRule: primitive.fillRule } : { rings, onCrossing };
  });
  const source = new Facets(2, Float64Array.from(chordCorners));
  if (source.count === 0 || diagonalOf(source.bounds) === 0) throw emptyDomain();
  checkExtent(source);

  const corners: number[] = [];
  const loops = [0];
  for (const ring of clipPolygons(polygons, source.bounds)) {
    pushRing(ring, corners);
    loops.push(corners.length / 6);
  }
  if (corners.length === 0) throw emptyDomain();
  const facets = new Facets(2, Float64Array.from(corners));

  const list = new PartList();
  const chordOf = new Int32Array(facets.count);
  const partOf = chordOf.map((_, facet) => {
    chordOf[facet] = source.nearest(mix(facets.corner(facet, 0), facets.corner(facet, 1), 0.5)).facet;
    const { owner, curve } = chords[chordOf[facet]];
    return list.indexOf(owner, curve.faces);
  });

  const snap = (facet: number, near: Vec3): BoundaryPoint => {
    const { curve, from, to } = chords[chordOf[facet]];
    const start = source.corner(chordOf[facet], 0);
    const chord = minus(source.corner(chordOf[facet], 1), start);
    const along = from + ((to - from) * dot(minus(near, start), chord)) / (dot(chord, chord) || 1);
    const t = curve.pieces === 0 ? along : Math.min(1, Math.max(0, along));
    const [dx, dy] = directionOf(curve, t);
    const normal: Vec3 = [dy, -dx, 0];
    const outward = dot(normal, facets.areaVector(facet)) < 0 ? times(normal, -1) : normal;
    return { point: curve.at(t), normal: unit(outward), part: partOf[facet] };
  };

  const turns = new Float64Array(facets.count);
  let { measure } = facets.measures();
  for (let loop = 0; loop + 1 < loops.length; loop++) {
    for (let facet = loops[loop], before = loops[loop + 1] - 1; facet < loops[loop + 1]; before = facet++) {
      const start = facets.corner(facet, 0);
      const [incoming, outgoing] = [snap(before, start), snap(facet, start)];
      turns[facet] = Math.atan2(
        cross(incoming.normal, outgoing.normal)[2],
        dot(incoming.normal, outgoing.normal),
      );
      if (chords[chordOf[facet]].curve.pieces === 0) continue;
      // Archimedes: the sliver between a chord and its parabola is ⅔ of base times height.
      const middle = mix(start, facets.corner(facet, 1), 0.5);
      measure += (2 / 3) * dot(minus(snap(facet, middle).point, middle), facets.areaVector(facet));
    }
  }

  return {
    dimension: 2,
    bounds: facets.bounds,
    measure,
    boundaryMeasure: facets.measures().boundaryMeasure,
    convex: 'leaf' in tree && tree.leaf.primitive.convex === true,
    facets,
    parts: list.parts,
    partOf,
    notices,
    loops: Int32Array.from(loops),
    turns,
    contains: (x, y) => facets.winding(x, y, 0) > 0,
    distance: (x, y, _, limit) => facets.distance(x, y, 0, limit),
    snap,
  };
}

/** Refuses geometry that double precision cannot resolve. */
export function checkExtent({ bounds, corners }: Facets): void {
  const size = diagonalOf(bounds);
  if (!corners.every(Number.isFinite) || !(size > 1e-30 && size < 1e30)) {
    throw new InputError('The size of the domain must lie between 1e-30 and 1e30.', { path: 'domain' });
  }
  if (Math.max(...[...bounds.min, ...bounds.max].map(Math.abs)) > 1e10 * size) {
    throw new InputError('The domain is more than 1e10 times its own size from the origin. Move it closer.', {
      path: 'domain',
    });
  }
}
