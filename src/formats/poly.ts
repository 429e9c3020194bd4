/** The .poly files of Shewchuk's Triangle: vertices, segments, and a seed point in each hole. */
import { InputError } from '../engine/errors';
import { weldPoints } from '../engine/geometry/point-index';
import { boundsOf, type Vec3 } from '../engine/geometry/vector';
import { plural } from '../engine/text';
import { decodeText, linesOf, numbersOn, type Line } from './decode';
import { importNodes } from './node-import';
import { chainFragments } from './outline/chaining';
import { pathShape, ringFacets } from './outline/nesting';
import { Network, type Face } from './outline/network';
import { importOutline } from './outline/outline-import';
import { polyline, xy, type Chain } from './outline/pieces';
import type { Read } from './reader';

interface Graph {
  vertices: Vec3[];
  segments: Chain[];
  seeds: Vec3[];
}

function readGraph(text: string): Graph {
  const lines = linesOf(text);
  const section = (what: string, head: Line | undefined): Line[] => {
    if (!head) throw new InputError(`It is cut short before its ${what}.`);
    const [count] = numbersOn(head, `the number of ${what}`, 1);
    const rows: Line[] = [];
    while (rows.length < count) {
      const row = lines.next().value;
      if (!row)
        throw new InputError(`It is cut short: it announces ${count} ${what} and holds ${rows.length}.`);
      rows.push(row);
    }
    return rows;
  };
  const head = lines.next().value;
  if (head?.words[1] === '3')
    throw new InputError('It is a 3D file for TetGen. Only the 2D files of Triangle can be read.');
  const rows = section('vertices', head).map((line) => numbersOn(line, 'a numbered vertex', 3));
  if (rows.length === 0)
    throw new InputError(
      'Its vertices are in a separate .node file. Paste that file in place of its first line.',
    );
  const vertices = new Map(rows.map(([id, x, y]) => [id, xy(x, y)]));
  const segments = section('segments', lines.next().value).flatMap((line) => {
    const [from, to] = numbersOn(line, 'a numbered segment', 2, 1).map((id) => vertices.get(id));
    if (!from || !to)
      throw new InputError(`The segment on line ${line.number} uses a vertex that is not listed.`);
    return polyline([from, to], false).map((piece) => [piece]);
  });
  const holes = lines.next().value;
  const seeds = (holes ? section('holes', holes) : []).map((line) =>
    numbersOn(line, 'a numbered hole', 2, 1),
  );
  return { vertices: [...vertices.values()], segments, seeds: seeds.map(([x, y]) => xy(x, y)) };
}

/** The segments with the domain on one side only. Every enclosed face belongs to it, unless it holds a seed. */
function boundaryOf(network: Network, seeds: readonly Vec3[], warnings: string[]): Chain[] {
  const faces = network.faces();
  const enclosed = faces
    .filter(({ outer }) => !outer)
    .sort((a, b) => a.area - b.area)
    .map((face) => ({ face, ...boundsOf(face.points.flat()) }));
  const facets = new Map<Face, ReturnType<typeof ringFacets>>();
  const faceAround = ([x, y]: Vec3, except?: number): Face | undefined =>
    enclosed.find(({ face, min, max }) => {
      if (face.component === except || x < min[0] || x > max[0] || y < min[1] || y > max[1]) return false;
      const ring = facets.get(face) ?? ringFacets(face.points);
      facets.set(face, ring);
      return ring.winding(x, y, 0) !== 0;
    })?.face;
  const seeded = seeds.map((seed) => faceAround(seed));
  const astray = seeded.filter((face) => !face).length;
  if (astray > 0) warnings.push(`Ignored ${plural(astray, 'hole point')} outside the outline.`);
  const holes = new Set(seeded);
  const inside = new Set(
    faces.flatMap((face) => {
      const region = face.outer ? faceAround(face.points[0], face.component) : face;
      return region && !holes.has(region) ? face.halves : [];
    }),
  );
  return [...inside].filter((half) => !inside.has(half ^ 1)).map((half) => network.chainOf([half]));
}

/** Directed edges that balance at every vertex fall into closed walks, in any order. */
function closedWalks(edges: readonly Chain[]): Chain[] {
  const leaving = new Map<string, Chain>();
  for (const [piece] of edges)
    leaving.set(String(piece.from), [...(leaving.get(String(piece.from)) ?? []), piece]);
  const walks: Chain[] = [];
  for (const [{ from }] of edges) {
    const walk: Chain = [];
    for (let piece = leaving.get(String(from))?.pop(); piece; piece = leaving.get(String(piece.to))?.pop())
      walk.push(piece);
    if (walk.length > 0) walks.push(walk);
  }
  return walks;
}

export const read: Read = (bytes, options) => {
  const { vertices, segments: listed, seeds } = readGraph(decodeText(bytes).replace(/,(?!\d)/g, ' '));
  if (listed.length === 0)
    return importNodes({ points: vertices.map(([x, y]) => [x, y]) }, [
      'It has no segments, so its vertices were read as nodes.',
    ]);
  const segments = [
    ...new Map(
      listed.map((chain) => [[chain[0].from, chain[0].to].map(String).sort().join(' '), chain]),
    ).values(),
  ];
  const ends = segments.flatMap(([{ from, to }]) => [...from, ...to]);
  const { indexOf, points } = weldPoints(ends, boundsOf(ends), 0);
  const unused = vertices.length - points.length / 3;
  const warnings = unused > 0 ? [`Ignored ${plural(unused, 'vertex', 'vertices')} on no segment.`] : [];
  const network = new Network(segments, indexOf);
  if (network.prune().length > 0 && network.faces().length === 0)
    return importOutline(chainFragments(segments), options, warnings);
  const boundary = boundaryOf(network, seeds, warnings);
  if (boundary.length === 0)
    throw new InputError('Every region that its segments enclose is marked as a hole.');
  if (boundary.length < segments.length)
    warnings.push(`Ignored ${plural(segments.length - boundary.length, 'segment')} off the boundary.`);
  return { shape: pathShape(closedWalks(boundary), false), warnings };
};
