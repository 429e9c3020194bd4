import { describe, expect, test } from 'vitest';
import { pointAt } from '../geometry/vector';
import { plainJob } from '../job';
import { ball, box, disc, L_SHAPE, PLATE, solve, SQUARE } from '../testing';
import { DensityTree } from './generators/density-tree';
import { sowTree } from './generators/dithered-tree';
import { evenness, nodesOf, openBed, pointsOf, settingsOf } from './generators/testing';
import { nodeSet } from './node-set';
import { repel } from './repel';

const TREE = { generator: 'dithered-tree' };

/** As in the thesis: seeds alone, so that every boundary node comes from projection. */
async function projectedSeeds(shape, expression, sweeps) {
  const bed = openBed(shape, expression);
  await sowTree(bed, await DensityTree.of(bed), true);
  const raw = {
    positions: Float64Array.from(bed.seeds.flat()),
    spacing: Float64Array.from(bed.seeds, (seed) => bed.spacing.at(...seed)),
    normals: new Float64Array(),
    part: new Int32Array(),
  };
  const settings = settingsOf({ repel: sweeps, repelBoundary: 'projected' });
  return repel(nodeSet(raw, 3), bed.domain, bed.spacing, settings, plainJob());
}

describe('with fixed boundary nodes', () => {
  test('100 sweeps bring 10,100 tree nodes in a disc near to close packing', async () => {
    const before = (await nodesOf(disc(), { ...TREE, spacing: 0.01905 })).nodes;
    const { nodes } = await nodesOf(disc(), { ...TREE, spacing: 0.01905, repel: 100 });
    expect(Math.abs(nodes.count / 10_100 - 1)).toBeLessThan(0.02);
    expect(evenness(before).ratio).toBeGreaterThan(1.6);
    expect(evenness(nodes).ratio).toBeLessThan(1.27);
    expect(evenness(nodes).leastGap).toBeGreaterThan(0.7);
    expect(pointsOf(nodes, nodes.boundary).sort()).toEqual(pointsOf(before, before.boundary).sort());
  });

  const drifted = async (repelRule) => {
    const spacing = '0.01*(1 + (1 + cos(pi*(2*x-1)))*(1 + cos(pi*(2*y-1))))';
    const { nodes } = await nodesOf(SQUARE, { ...TREE, spacing, repel: 100, repelRule });
    const central = pointsOf(nodes).filter(([x, y]) => Math.max(Math.abs(x - 0.5), Math.abs(y - 0.5)) < 0.25);
    return { share: central.length / 241.5, ...evenness(nodes) };
  };

  test('the balanced rule keeps the density of a graded set', async () => {
    const { share, leastGap } = await drifted('balanced');
    expect(Math.abs(share - 1)).toBeLessThan(0.06);
    expect(leastGap).toBeGreaterThan(0.7);
  });

  test('the two published rules drift, in opposite directions', async () => {
    expect((await drifted('nearest')).share).toBeGreaterThan(1.2);
    expect((await drifted('cutoff')).share).toBeLessThan(0.8);
  });

  test('at gain 0.2, nodes settle if they move in turn and boil if they move at once', async () => {
    const run = (repelUpdate) =>
      nodesOf(disc(), { ...TREE, count: 1000, repel: 60, repelGain: 0.2, repelUpdate });
    const [calm, boiling] = [await run('sequential'), await run('simultaneous')];
    expect(evenness(calm.nodes).ratio).toBeLessThan(1.27);
    expect(calm.warnings).toEqual([]);
    expect(evenness(boiling.nodes).ratio).toBeGreaterThan(1.6);
    expect(boiling.warnings[0].message).toMatch(/The nodes boil/);
  });
});

describe('with projection', () => {
  test('5,000 seeds in a ball give about 1,310 boundary nodes', async () => {
    const nodes = await projectedSeeds(ball(), 0.1058, 50);
    expect(Math.abs(nodes.count / 5000 - 1)).toBeLessThan(0.02);
    expect(Math.abs(nodes.boundary.length / 1310 - 1)).toBeLessThan(0.05);
    expect(evenness(nodes).ratio).toBeLessThan(1.38);
    expect(evenness(nodes).leastGap).toBeGreaterThan(0.55);
  });

  test('the boundary nodes of a graded vase lie on its exact surface', async () => {
    const expression = '4*(x^2 + y^2) - cos(3*pi*z) + 3*z^4 - 3';
    const vase = { type: 'implicit', expression, min: [-1.1, -1.1, -1.1], max: [1.1, 1.1, 1.1] };
    const nodes = await projectedSeeds(vase, `0.08*(2 - exp((${expression})/2))`, 100);
    // ∫ √2/s³ over the vase, by the midpoint rule in r and z at a step of 0.002.
    expect(Math.abs(nodes.count / 3956 - 1)).toBeLessThan(0.03);
    expect(evenness(nodes).ratio).toBeLessThan(1.42);
    const levels = pointsOf(nodes, nodes.boundary).map(([x, y, z]) =>
      Math.abs(4 * (x * x + y * y) - Math.cos(3 * Math.PI * z) + 3 * z ** 4 - 3),
    );
    expect(Math.max(...levels)).toBeLessThan(1e-6);
  });

  test('the corners and edges of a cube keep their nodes, and the others slide', async () => {
    const cube = box([0, 0, 0], [1, 1, 1]);
    const run = async (sweeps) => {
      const { nodes } = await nodesOf(cube, {
        ...TREE,
        spacing: 0.125,
        repel: sweeps,
        repelBoundary: 'projected',
      });
      const walls = (point) => point.filter((value) => Math.min(value, 1 - value) < 1e-12).length;
      const boundary = pointsOf(nodes, nodes.boundary).sort();
      expect(boundary.every((point) => walls(point) > 0)).toBe(true);
      return { edges: boundary.filter((point) => walls(point) > 1), boundary };
    };
    const [before, after] = [await run(0), await run(20)];
    expect(after.edges).toEqual(before.edges);
    expect(after.boundary).not.toEqual(before.boundary);
  });

  test.each([
    ['an L', L_SHAPE],
    ['a plate with a hole', PLATE],
  ])('random points in %s end inside or on the boundary, and solve a Robin problem', async (_, domain) => {
    const { nodes, solution, ...result } = await solve({
      domain,
      nodes: { generator: 'random', count: 900, repel: 40, repelBoundary: 'projected' },
      problem: { exact: 'x^2 - x*y + 3*y^2' },
      boundary: [{ type: 'robin', a: 1, b: 1 }],
    });
    for (const i of nodes.interior) expect(result.domain.contains(...pointAt(nodes.positions, i))).toBe(true);
    for (const i of nodes.boundary)
      expect(result.domain.distance(...pointAt(nodes.positions, i))).toBeLessThan(1e-4);
    expect(evenness(nodes).leastGap).toBeGreaterThan(0.5);
    expect(solution.error.max).toBeLessThan(1e-6);
  });
});
