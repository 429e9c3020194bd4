import { expect, test } from 'vitest';
import { box, L_SHAPE, minus, solve } from '../engine/testing';
import { withRemedy } from './remedies';

const EIGENMODES = { nodes: { spacing: 0.05 }, problem: { type: 'eigenmodes', modes: 2 } };

test('a re-entrant corner is marked, and rounding it gives the eigenvalue of the rounded L', async () => {
  const scene = {
    ...EIGENMODES,
    domain: L_SHAPE,
    boundary: [{ on: [1, 2, 3, 4, 5, 6].map((k) => `polygon1.edge${k}`), type: 'neumann' }],
  };
  const { warnings } = await solve(scene);
  expect(warnings).toMatchObject([{ marks: [0.5, 0.5, 0] }]);
  const rounded = await solve(withRemedy(scene, warnings[0].remedy));
  expect(rounded.warnings).toEqual([]);
  // Linear finite elements give 6.18 for a radius of 0.1.
  expect(Math.abs(rounded.solution.quantities.firstEigenvalue / -6.18 - 1)).toBeLessThan(0.025);
});

test('the corners of a rectangular hole are rounded together, and fixed values need no warning', async () => {
  const scene = {
    ...EIGENMODES,
    domain: minus(box([0, 0], [1, 1]), box([0.3, 0.3], [0.7, 0.7], { name: 'hole' })),
  };
  expect((await solve(scene)).warnings).toEqual([]);
  const insulated = { ...scene, boundary: [{ on: 'hole', type: 'neumann' }] };
  const [warning] = (await solve(insulated)).warnings;
  expect(warning.message).toContain('4 sharp re-entrant corners');
  expect((await solve(withRemedy(insulated, warning.remedy))).warnings).toEqual([]);
});

test('a re-entrant edge of a solid is marked, and convex ones are not', async () => {
  const scene = { nodes: { count: 1200 }, problem: { source: 1 }, boundary: [{ type: 'robin' }] };
  const cube = box([0, 0, 0], [1, 1, 1]);
  expect((await solve({ ...scene, domain: cube })).warnings).toEqual([]);
  const [{ marks }] = (await solve({ ...scene, domain: minus(cube, box([0.5, 0.5, -1], [2, 2, 2])) }))
    .warnings;
  marks.forEach((value, k) => k % 3 < 2 && expect(value).toBeCloseTo(0.5, 6));
});
