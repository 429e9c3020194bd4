import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dxf, load, look, measure } from '../testing';

const { PI } = Math;
const line = (x0, y0, x1, y1) => `0 LINE 10 ${x0} 20 ${y0} 11 ${x1} 21 ${y1} `;
const points = (code, list) => list.map(([x, y]) => `${code} ${x} ${code + 10} ${y}`).join(' ');
const SIDES = [line(0, 0, 4, 0), line(4, 4, 4, 0), line(0, 4, 0, 0), line(4, 4, 0, 4)];
const SQUARE = SIDES.join('');
const HOLE = '0 CIRCLE 10 2 20 2 40 1 ';

test.each([
  ['lines round a circle', SQUARE + HOLE, 16 - PI],
  ['lines and a circle drawn twice', SQUARE + HOLE + line(4, 0, 0, 0) + HOLE, 16 - PI],
  ['an arc through 0° and its chord', `0 ARC 10 0 20 0 40 1 50 270 51 90 ${line(0, 1, 0, -1)}`, PI / 2],
  [
    'an arc in a plane that faces down',
    `${SIDES[0]}${SIDES[1]}${SIDES[3]}0 ARC 10 0 20 2 40 2 50 270 51 90 210 0 220 0 230 -1`,
    16 + 2 * PI,
  ],
  [
    'an ellipse whose end is a rounded 2π',
    '0 ELLIPSE 10 1 20 1 11 3 21 4 40 0.5 41 0 42 6.283185',
    12.5 * PI,
  ],
  [
    'bulges outwards and inwards',
    '0 LWPOLYLINE 70 1 10 0 20 0 91 1 42 1 10 4 20 0 10 4 20 4 10 3 20 4 42 -1 10 1 20 4 10 0 20 4',
    16 + 1.5 * PI,
  ],
  [
    'a polyline with no SEQEND',
    '0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 1 0 VERTEX 10 2 20 0 42 1 0 TEXT 1 note',
    PI,
  ],
  [
    'a rational spline',
    `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${Math.SQRT1_2} 41 1 ${points(10, [
      [1, 0],
      [1, 1],
      [0, 1],
    ])} ${line(0, 1, 0, 0)}${line(0, 0, 1, 0)}`,
    PI / 4,
  ],
  [
    'a closed spline through points of a circle',
    `0 SPLINE 70 1 ${points(
      11,
      Array.from({ length: 48 }, (_, k) => [Math.cos((k * PI) / 24), Math.sin((k * PI) / 24)]),
    )}`,
    PI,
  ],
  ['a square with a diagonal and a whisker', SQUARE + line(0, 0, 4, 4) + line(4, 4, 6, 6), 16],
  ['a hole that touches a corner', SQUARE + line(0, 0, 2, 1) + line(2, 1, 1, 2) + line(1, 2, 0, 0), 14.5],
])('%s enclose the exact area', async (_, entities, area) => {
  expect((await measure('a.dxf', dxf(entities))) / area).toBeCloseTo(1, 5);
});

test('blocks are placed from their base point, scaled, turned and repeated', async () => {
  const found = await look(
    'a.dxf',
    dxf('0 INSERT 2 tile 10 10 20 0 41 0.5 50 90 70 3 44 5', `0 BLOCK 2 TILE 10 4 20 0 ${SQUARE} 0 ENDBLK`),
  );
  expect(found.measure).toBeCloseTo(24, 9);
  [...found.bounds.min, ...found.bounds.max].forEach((value, k) =>
    expect(value).toBeCloseTo([6, -2, 10, 10][k], 9),
  );
});

test('annotations, centre lines and frozen layers are ignored and listed', async () => {
  const entities = `${SQUARE} 0 MTEXT 1 note 0 DIMENSION 2 *D1 ${HOLE} 8 axes ${HOLE} 8 old`;
  const found = await look('a.dxf', dxf(entities, '', '0 LAYER 2 axes 6 CENTER 0 LAYER 2 old 70 1'));
  expect(found.measure).toBe(16);
  expect(found.warnings).toEqual([
    'Ignored: MTEXT (1), DIMENSION (1), dashed or centre line (1), hidden (1).',
  ]);
});

test('an outer boundary with a gap is open, whatever holes it has, until it is capped', async () => {
  const file = dxf(SIDES.slice(1).join('') + line(0, 0, 3, 0) + HOLE);
  const found = await look('a.dxf', file);
  expect(found).toMatchObject({ closed: false, measure: null, bounds: { min: [0, 0], max: [4, 4] } });
  expect(found.warnings[0]).toMatch(/not closed.*\(4, 0\)/);
  expect(await measure('a.dxf', file, { cap: true })).toBeCloseTo(16 - PI, 6);
});

test('the sides of a polygon chain in any order and direction, at any scale, despite small gaps', async () => {
  const sides = Array.from({ length: 12 }, (_, k) => k);
  const order = fc.shuffledSubarray(sides, { minLength: 12 });
  const property = fc.asyncProperty(
    order,
    fc.subarray(sides),
    fc.constantFrom(1e-6, 1, 1e6),
    async (shuffled, backwards, size) => {
      const corner = (k) => [size * Math.cos((k * PI) / 6), size * Math.sin((k * PI) / 6)];
      const ends = (k) => [corner(k), corner(k + 0.9999)];
      const lines = shuffled.map((k) =>
        line(...(backwards.includes(k) ? ends(k).reverse() : ends(k)).flat()),
      );
      expect((await measure('a.dxf', dxf(lines.join('')))) / size ** 2).toBeCloseTo(3, 3);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('endless blocks, huge arrays and cut files are refused', async () => {
  await expect(load('a.dxf', dxf('0 INSERT 2 A', '0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK'))).rejects.toThrow(
    /contain themselves/,
  );
  await expect(
    load('a.dxf', dxf('0 INSERT 2 A 70 9999 71 9999', `0 BLOCK 2 A ${HOLE} 0 ENDBLK`)),
  ).rejects.toThrow(/1,000,000/);
  await expect(load('a.dxf', dxf(SQUARE).slice(0, -20))).rejects.toThrow(/cut short/);
});
