import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Quadtree } from './quadtree';

const [WIDE, HIGH] = [150, 101];
const BOUNDS = { min: [0, 0, 0], max: [WIDE, HIGH, 0] };
const points = Array.from({ length: (WIDE + 1) * (HIGH + 1) }, (_, k) => [
  k % (WIDE + 1),
  Math.floor(k / (WIDE + 1)),
  0,
]);
const nodes = {
  count: points.length,
  positions: Float64Array.from(points.flat()),
  spacing: new Float64Array(points.length).fill(1),
};
const quadtree = new Quadtree(nodes, BOUNDS, 6, 5);
const circle = (x, y, radius) => Float64Array.from(points, ([u, v]) => radius - Math.hypot(u - x, v - y));

test('the leaves tile the bounds, touch only leaves of like size, and are finest round the interface', () =>
  fc.assert(
    fc.property(fc.nat(WIDE), fc.nat(HIGH), fc.nat(60), (x, y, radius) => {
      const psi = circle(x, y, radius);
      const tree = quadtree.fitted(psi);
      const leaves = quadtree.leaves(tree);
      const area = leaves.reduce((sum, { min, max }) => sum + (max[0] - min[0]) * (max[1] - min[1]), 0);
      expect(area).toBe(WIDE * HIGH);
      const touch = (a, b) =>
        [0, 1].every((axis) => a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis]);
      expect(leaves.some((a) => leaves.some((b) => a.level > b.level + 1 && touch(a, b)))).toBe(false);
      expect(quadtree.levelsAtNodes(tree).some((level, i) => level > 0 && Math.abs(psi[i]) < 11)).toBe(false);
    }),
    { seed: 1, numRuns: 25 },
  ));

test('leaves are split below |ψ| = 11 and merged only above 11.5', () => {
  const flat = (depth) => new Float64Array(points.length).fill(-depth);
  const [fine, coarse] = [quadtree.fitted(flat(10.9)), quadtree.fitted(flat(11.1))];
  expect([Math.max(...fine), Math.min(...coarse)]).toEqual([0, 4]);
  expect(quadtree.fitted(flat(11.4), fine)).toBe(fine);
  expect(quadtree.fitted(flat(11.6), fine)).toEqual(coarse);
});
