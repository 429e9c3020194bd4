import { expect, test } from 'vitest';
import { load, look, measure, poly, square } from './testing';

const feature = (type, coordinates) => ({ type: 'Feature', geometry: { type, coordinates } });
const collection = (...features) => JSON.stringify({ type: 'FeatureCollection', features });

test('GeoJSON polygons add up and lose their holes, whichever way their rings run', async () => {
  const file = collection(
    feature('Polygon', [square(0, 0, 4).reverse(), square(1, 1, 1).reverse()]),
    feature('MultiPolygon', [[square(3, 3, 2)], [square(9, 9, 1)]]),
    feature('Point', [0, 0]),
  );
  expect(await look('a.geojson', file)).toMatchObject({
    measure: expect.closeTo(19, 5),
    warnings: ['Ignored 1 point.'],
  });
});

test('GeoJSON lines are chained, and points alone are nodes', async () => {
  const ring = square(0, 0, 2);
  expect(
    await measure('a.json', collection(feature('MultiLineString', [ring.slice(0, 3), ring.slice(2)]))),
  ).toBe(4);
  expect((await load('a.geojson', collection(feature('MultiPoint', ring)))).shape).toEqual({
    type: 'nodes',
    points: ring,
  });
});

test('a region of a .poly file is a hole only if it holds a seed', async () => {
  const areas = await Promise.all(
    [[], [[2, 2]], [[0.5, 0.5]], [[9, 9]]].map((seeds) => measure('a.poly', poly(seeds))),
  );
  expect(areas).toEqual([16, 12, 4, 16]);
});

test('a seed removes one of two regions that share a segment, with vertices counted from 0', async () => {
  expect(
    await measure(
      'a.poly',
      '4 2 0 0\n0 0 0\n1 4 0\n2 4 4\n3 0 2\n5 0\n0 0 1\n1 1 2\n2 2 3\n3 3 0\n4 0 2\n1\n0 3 1',
    ),
  ).toBe(4);
});
