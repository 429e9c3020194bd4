import { expect, test } from 'vitest';
import { decodeMesh } from '../engine/geometry/shapes/mesh';
import { facetsOf } from '../engine/geometry/mesh';
import { binaryStl, CUBE, load, look, measure, obj, ply, prism, textStl } from './testing';

const moved = ({ vertices, faces }) => ({ vertices: vertices.map(([x, y, z]) => [x + 2, y, z]), faces });

test.each([
  [
    'binary STL that starts with "solid" and has trailing bytes',
    'a.STL',
    Buffer.concat([binaryStl(CUBE, 'solid cube'), Buffer.alloc(7)]),
    1,
  ],
  [
    'text STL with a byte-order mark and two solids',
    'a.stl',
    `\ufeff${textStl(CUBE)}${textStl(moved(CUBE))}`,
    2,
  ],
  [
    'OBJ with textures, negative numbers and a stray vertex',
    'a.obj',
    `v 1e9 0 0\n${obj(CUBE).replace(/^f .*/gm, (face) => face.replace(/\d/g, (v) => `${v - 9}/1/1`))}`,
    1,
  ],
  ['text PLY', 'a.ply', ply(CUBE), 1],
  ['little-endian PLY', 'a.ply', ply(CUBE, 'binary_little_endian'), 1],
  ['big-endian PLY', 'a.ply', ply(CUBE, 'binary_big_endian'), 1],
])('%s has its volume', async (_, name, content, volume) => {
  expect(await look(name, content)).toMatchObject({
    closed: true,
    measure: expect.closeTo(volume, 12),
    warnings: [],
  });
});

test('non-convex faces, with corners on straight edges, are covered exactly once', async () => {
  const comb = prism([
    [0, 0],
    [1, 0],
    [2, 0],
    [3, 0],
    [3, 3],
    [2, 3],
    [2, 1],
    [1, 1],
    [1, 3],
    [0, 3],
    [0, 1],
  ]);
  const { shape, warnings } = await load('a.obj', obj(comb));
  expect(warnings).toEqual([]);
  expect(facetsOf(decodeMesh(shape, '')).measures()).toMatchObject({
    measure: expect.closeTo(7, 12),
    boundaryMeasure: expect.closeTo(2 * 7 + 16, 12),
  });
});

test('a flipped face is turned, with a notice', async () => {
  const found = await look('a.obj', obj({ ...CUBE, faces: CUBE.faces.with(2, CUBE.faces[2].toReversed()) }));
  expect(found).toMatchObject({
    measure: expect.closeTo(1, 12),
    warnings: [expect.stringMatching(/Turned 2 triangles/)],
  });
});

test('an open mesh has no volume and marks its gaps, until it is capped', async () => {
  const file = obj({ ...CUBE, faces: CUBE.faces.slice(1) });
  expect(await look('a.obj', file)).toMatchObject({ closed: false, measure: null });
  expect((await load('a.obj', file)).gaps.filter((_, k) => k % 3 === 2)).toEqual(Array(8).fill(0));
  expect(await measure('a.obj', file, { cap: true })).toBeCloseTo(1, 12);
});

test('a PLY file with no faces is a node set', async () => {
  expect((await load('a.ply', ply({ ...CUBE, faces: [] }))).shape).toEqual({
    type: 'nodes',
    points: CUBE.vertices,
  });
});

test('too many triangles, missing vertices and cut files are refused', async () => {
  await expect(load('a.ply', ply(CUBE).replace('face 6', 'face 2000001'))).rejects.toThrow(
    /limit is 2,000,000/,
  );
  await expect(load('a.obj', `${obj(CUBE)}f 1 2 9`)).rejects.toThrow(/face 7 uses a vertex/);
  await expect(load('a.stl', binaryStl(CUBE).subarray(0, 300))).rejects.toThrow(/cut short/);
  await expect(load('a.ply', ply(CUBE, 'binary_big_endian').subarray(0, -3))).rejects.toThrow(/cut short/);
});
