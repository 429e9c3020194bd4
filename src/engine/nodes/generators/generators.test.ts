import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GENERATORS } from '.';
import { ball, box, disc, L_SHAPE, minus, NOTCH, PLATE, polygon, solve, SQUARE, union } from '../../testing';
import { evenness, nodesOf, openBed, pointsOf } from './testing';
import { sowHalton } from './halton';

const CUBE = box([0, 0, 0], [1, 1, 1]);
const DRILLED = minus(CUBE, ball(0.3, [0.5, 0.5, 1]));
const ISLANDS = union(disc(1), disc(0.5, [3, 1]));
const rounded = (point) => point.map((value) => Math.round(value * 1e9) / 1e9 + 0);

describe.each(GENERATORS)('$id', ({ id: generator, planar, uniform }) => {
  const shapes = [L_SHAPE, NOTCH, PLATE, ISLANDS, ...(planar ? [] : [DRILLED])];

  test('gives nodes in the domain that reproduce a quadratic, with a value or a Robin condition', async () => {
    for (const shape of shapes) {
      const { nodes, domain, solution, warnings } = await solve({
        domain: shape,
        nodes: { generator, count: 700 },
        problem: { exact: '1 + x^2 - x*y + 3*y^2' },
        boundary: [{ where: 'x < 0.3', type: 'robin', a: 1, b: 1 }, { type: 'dirichlet' }],
      });
      expect(warnings).toEqual([]);
      expect(Math.abs(nodes.count / 700 - 1)).toBeLessThanOrEqual(0.05);
      expect(pointsOf(nodes, nodes.interior).every((point) => domain.contains(...point))).toBe(true);
      expect(solution.error.max).toBeLessThan(1e-6);
    }
  });

  test('meets any count within 5%', async () => {
    const shape = fc.constantFrom(SQUARE, disc(), L_SHAPE, ...(planar ? [] : [CUBE, ball()]));
    const property = fc.asyncProperty(shape, fc.integer({ min: 0, max: 30 }), async (domain, step) => {
      // Below 10³ points, the grids of a cube lie more than 10% apart.
      const count = Math.round((generator === 'grid' && domain === CUBE ? 1000 : 400) * 1.05 ** step);
      const { nodes } = await nodesOf(domain, { generator, count });
      expect(Math.abs(nodes.count / count - 1)).toBeLessThanOrEqual(0.05);
    });
    await fc.assert(property, { seed: 3, numRuns: 10 });
  });

  test('gives the same nodes for the same seed', async () => {
    const run = async () => (await nodesOf(PLATE, { generator, count: 400, seed: 7, jitter: 0.1 })).nodes;
    expect(await run()).toEqual(await run());
  });

  test('gives as many nodes on a domain that is tiny, huge or far away', async () => {
    const counts = [];
    for (const [radius, x] of [
      [1, 0],
      [1e-6, 0],
      [1e6, 0],
      [1, 2e6],
    ])
      counts.push((await nodesOf(disc(radius, [x, 0]), { generator, spacing: 0.0713 * radius })).nodes.count);
    for (const count of counts) expect(Math.abs(count / counts[0] - 1)).toBeLessThan(0.03);
  });

  test('fills a long slanted strip, most of whose bounding box is empty', async () => {
    const strip = polygon([0, 0], [0.01, 0], [1.01, 1], [1, 1]);
    const { nodes } = await nodesOf(strip, { generator, count: 5000 });
    expect(Math.abs(nodes.count / 5000 - 1)).toBeLessThanOrEqual(0.05);
    expect(nodes.interior.length).toBeGreaterThan(2000);
  });

  test(uniform ? 'says that it cannot follow a graded spacing' : 'follows a graded spacing', async () => {
    const { nodes, warnings } = await nodesOf(SQUARE, { generator, spacing: '0.008*(1 + 3*x)' });
    const inner = pointsOf(nodes).filter(([x, y]) => Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 0.4);
    const left = inner.filter(([x]) => x < 0.5).length;
    // ∫ dx/(1 + 3x)² from 0.1 to 0.5, over the same from 0.5 to 0.9.
    const ratio = uniform ? 1 : 3.7 / 1.3;
    expect(Math.abs(left / (inner.length - left) / ratio - 1)).toBeLessThan(0.12);
    expect(warnings.map(({ message }) => message)).toEqual(
      uniform ? [expect.stringContaining('cannot follow a spacing that varies')] : [],
    );
  });
});

describe('the grid', () => {
  test.each([
    [SQUARE, 11 ** 2],
    [box([-1, 0], [1, 0.5]), 21 * 6],
    [L_SHAPE, 11 ** 2 - 5 ** 2],
    [CUBE, 11 ** 3],
  ])('is the classical one, corners included, where the walls follow it (%#)', async (shape, count) => {
    const { nodes } = await nodesOf(shape, { generator: 'grid', spacing: 0.1 });
    expect(new Set(pointsOf(nodes).map((point) => String(rounded(point)))).size).toBe(count);
    expect(nodes.count).toBe(count);
    expect(nodes.positions.every((value) => Math.abs(10 * value - Math.round(10 * value)) < 1e-8)).toBe(true);
  });

  test('stays square when a square grid is near enough to the count', async () => {
    const { nodes } = await nodesOf(SQUARE, { generator: 'grid', count: 1000 });
    expect([nodes.count, nodes.boundary.length]).toEqual([32 * 32, 4 * 31]);
  });

  test('gives each side its own flux at a corner', async () => {
    const { nodes, solution } = await solve({
      domain: { ...SQUARE, name: 'plate' },
      nodes: { generator: 'grid', spacing: 0.1 },
      problem: { source: -2 },
      boundary: [
        { on: 'plate.left', type: 'dirichlet', value: 0 },
        { on: 'plate.right', type: 'neumann', value: 2 },
        { type: 'neumann', value: 0 },
      ],
    });
    pointsOf(nodes).forEach(([x], i) => expect(solution.fields[0].values[i]).toBeCloseTo(x * x, 8));
  });

  test('says so when no grid is near the count', async () => {
    const { warnings } = await nodesOf(CUBE, { generator: 'grid', count: 420 });
    expect(warnings[0].message).toMatch(/^The nearest count to 420 on this domain is (392|448)/);
  });
});

test.each([2, 3])('deep hexagonal nodes touch all their nearest neighbours in %iD', async (dimension) => {
  const { nodes } = await nodesOf(dimension === 2 ? disc() : ball(), {
    generator: 'hexagonal',
    spacing: 0.2,
  });
  const points = pointsOf(nodes);
  const deep = points.filter((point) => Math.hypot(...point) < 0.5);
  const touching = (a) =>
    points.filter((b) => Math.abs(Math.hypot(...a.map((v, k) => v - b[k])) - 0.2) < 1e-9);
  expect(new Set(deep.map((point) => touching(point).length))).toEqual(new Set([dimension === 2 ? 6 : 12]));
});

test('Halton seeds at a constant spacing are the start of the classical sequence', async () => {
  const bed = openBed(SQUARE, 0.05);
  await sowHalton(bed);
  expect(bed.seeds).toHaveLength(Math.floor(2 / Math.sqrt(3) / 0.05 ** 2));
  expect(bed.seeds.slice(0, 4).map(rounded)).toEqual(
    [
      [1 / 2, 1 / 3, 0],
      [1 / 4, 2 / 3, 0],
      [3 / 4, 1 / 9, 0],
      [1 / 8, 4 / 9, 0],
    ].map(rounded),
  );
});

test('Poisson-disc nodes keep 0.9 spacings apart, and random points their least gap', async () => {
  const gapOf = async (section) =>
    evenness((await nodesOf(disc(), { count: 1500, ...section })).nodes).leastInteriorGap;
  expect(await gapOf({ generator: 'poisson-disc' })).toBeGreaterThanOrEqual(0.9);
  expect(await gapOf({ generator: 'random' })).toBeGreaterThanOrEqual(0.3);
  expect(await gapOf({ generator: 'random', leastGap: 0 })).toBeLessThan(0.1);
});

test('jitter moves every interior node by at most its amount, and no boundary node', async () => {
  const { nodes } = await nodesOf(SQUARE, { generator: 'grid', spacing: 0.05, jitter: 0.3 });
  const shifts = (indices) =>
    pointsOf(nodes, indices).map((point) =>
      Math.hypot(...point.map((value) => 20 * value - Math.round(20 * value))),
    );
  const inside = shifts(nodes.interior);
  expect(Math.max(...shifts(nodes.boundary))).toBeLessThan(1e-9);
  expect(Math.min(...inside)).toBeGreaterThan(0);
  expect(Math.max(...inside)).toBeLessThanOrEqual(0.3);
  // A uniform point of a disc lies on average two thirds of the way out.
  expect(inside.reduce((a, b) => a + b) / inside.length).toBeCloseTo(0.2, 1.7);
});

test('vertical strips are refused in 3D, with a remedy', async () => {
  await expect(nodesOf(ball(), { generator: 'vertical-strips' })).rejects.toMatchObject({
    message: 'The generator "vertical-strips" works in 2D only, and this domain is 3D.',
    details: { path: 'nodes.generator', remedy: { set: { 'nodes.generator': undefined } } },
  });
});

test('a spacing that leaves no interior node is refused by every generator', async () => {
  for (const { id } of GENERATORS)
    await expect(nodesOf(disc(), { generator: id, spacing: 5 })).rejects.toThrow('The spacing is too coarse');
});
