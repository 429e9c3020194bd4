/** GeoJSON (RFC 7946). Longitude and latitude are taken as plane coordinates. */
import { InputError } from '../engine/errors';
import type { Vec3 } from '../engine/geometry/vector';
import { plural, quote } from '../engine/text';
import { isObject } from '../scene/key-paths';
import { parseJson } from '../scene/restore';
import { FORMAT } from '../scene/scene';
import { decodeText } from './decode';
import { importNodes } from './node-import';
import { chainFragments } from './outline/chaining';
import { pathShape } from './outline/nesting';
import { Ignored, importOutline } from './outline/outline-import';
import { hasArea, pointsOf, polyline, reversed, signedArea, xy, type Chain } from './outline/pieces';
import type { Read } from './reader';

const MAX_DEPTH = 64;

function listOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(
    'A list of features or coordinates is missing, or is not nested as its type requires.',
  );
}

function positionOf(value: unknown): Vec3 {
  const [x, y] = listOf(value);
  if (typeof x === 'number' && typeof y === 'number') return xy(x, y);
  throw new InputError('One of its positions is not a pair of numbers.');
}

/** Outer rings run anticlockwise and holes clockwise, whatever the file does, so that polygons add up. */
function ringsOf(polygon: unknown): Chain[] {
  return listOf(polygon).flatMap((positions, index) => {
    const ring = polyline(listOf(positions).map(positionOf), true);
    if (ring.length < 3 || !hasArea(ring)) return [];
    return [signedArea(pointsOf(ring)) > 0 === (index === 0) ? ring : reversed(ring)];
  });
}

export const read: Read = (bytes, options) => {
  const rings: Chain[] = [];
  const lines: Chain[] = [];
  const points: number[][] = [];
  const ignored = new Ignored();
  const visit = (value: unknown, depth: number): void => {
    if (value === null) return ignored.add('feature without geometry');
    if (depth > MAX_DEPTH) throw new InputError(`Its collections are nested more than ${MAX_DEPTH} deep.`);
    if (isObject(value) && value.format === FORMAT)
      throw new InputError('It is a scene, not a geometry file.');
    if (!isObject(value) || typeof value.type !== 'string')
      throw new InputError('It is not GeoJSON: an object with a "type" is expected.');
    const { type, coordinates } = value;
    if (type === 'Feature') return visit(value.geometry ?? null, depth + 1);
    if (type === 'FeatureCollection' || type === 'GeometryCollection')
      return listOf(value.features ?? value.geometries).forEach((member) => visit(member, depth + 1));
    const kind = /^(?:Multi)?(Polygon|LineString|Point)$/.exec(type)?.[1];
    if (!kind) throw new InputError(`${quote(type)} is not a type of GeoJSON.`);
    for (const part of type === kind ? [coordinates] : listOf(coordinates)) {
      if (kind === 'Polygon') for (const ring of ringsOf(part)) rings.push(ring);
      else if (kind === 'LineString') lines.push(polyline(listOf(part).map(positionOf), false));
      else points.push(positionOf(part).slice(0, 2));
    }
  };
  visit(parseJson(decodeText(bytes), 'It'), 0);

  if (rings.length + lines.length === 0 && points.length > 0)
    return importNodes({ points }, ['It has only points, which were read as nodes.']);
  const warnings = ignored.warnings();
  if (points.length > 0) warnings.push(`Ignored ${plural(points.length, 'point')}.`);
  if (rings.length === 0) return importOutline(chainFragments(lines), options, warnings);
  if (lines.length > 0) warnings.push(`Ignored ${plural(lines.length, 'line')}.`);
  return { shape: pathShape(rings, false), warnings };
};
