import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { domainOf } from '../geometry/build-domain';
import { plainJob } from '../job';
import { ball, box, disc, solve, SQUARE } from '../testing';
import { placeFor } from './edits';
import { generateNodes } from './generate';
import { nodesOf, pointsOf, settingsOf } from './generators/testing';
import { uniformSpacing } from './spacing';

const GRID = { generator: 'grid', spacing: 0.1 };
const indexOf = (nodes, [x, y, z = 0]) =>
  pointsOf(nodes).findIndex((point) => Math.hypot(point[0] - x, point[1] - y, point[2] - z) < 1e-9);

describe('node edits', () => {
  test('move, add and delete exactly the nodes that they name, in order', async () => {
    const edits = [
      { from: [0.5, 0.5], to: [0.52, 0.53] },
      { from: [0.52, 0.53], to: [0.54, 0.53] },
      { to: [0.25, 0.25] },
      { to: [0.75, 0.75] },
      { from: [0.2, 0.8] },
    ];
    const { nodes, warnings } = await nodesOf(SQUARE, { ...GRID, edits });
    expect(warnings).toEqual([]);
    expect(nodes.count).toBe(122);
    const places = [
      [0.54, 0.53],
      [0.25, 0.25],
      [0.5, 0.5],
      [0.52, 0.53],
      [0.2, 0.8],
    ];
    expect(places.map((place) => indexOf(nodes, place) >= 0)).toEqual([true, true, false, false, false]);
  });

  test.each([
    [disc(), [0.6, 0.8]],
    [ball(), [0.6, 0, 0.8]],
  ])('put a boundary node on the exact boundary, with its normal (%#)', async (shape, to) => {
    const { nodes } = await nodesOf(shape, { count: 300, edits: [{ to, boundary: true }] });
    const added = pointsOf(nodes).findIndex((point) =>
      to.every((value, axis) => Math.abs(value - point[axis]) < 2e-3),
    );
    expect(nodes.boundary).toContain(added);
    expect(Math.hypot(...pointsOf(nodes)[added])).toBeCloseTo(1, 12);
    for (let k = 3 * added; k < 3 * added + 3; k++)
      expect(nodes.normals[k]).toBeCloseTo(nodes.positions[k], 9);
  });

  test('take the nearest node once the spacing has changed, and say so', async () => {
    const edits = [{ from: [0.3, 0.3], to: [0.33, 0.3] }];
    const { nodes, warnings } = await nodesOf(SQUARE, { generator: 'grid', spacing: 0.125, edits });
    expect([nodes.count, indexOf(nodes, [0.25, 0.25])]).toEqual([81, -1]);
    expect(indexOf(nodes, [0.33, 0.3])).toBeGreaterThanOrEqual(0);
    expect(warnings).toMatchObject([
      { message: expect.stringContaining('have changed since 1 node edit was made') },
    ]);
  });

  test('that no longer fit the domain are marked, and the remedy keeps the others', async () => {
    const kept = { to: [0.25, 0.25] };
    const edits = [{ from: [0.5, 0.5], to: [0.95, 0.5] }, kept, { to: [0.1, 0.1] }, { to: [0.15, 0.1, 0.1] }];
    const { nodes, warnings } = await nodesOf(box([0, 0], [0.8, 1]), { ...GRID, edits });
    expect(nodes.count).toBe(9 * 11 + 1);
    expect(warnings).toMatchObject([
      {
        message: expect.stringContaining('3 node edits are kept but not applied'),
        marks: [0.95, 0.5, 0, 0.1, 0.1, 0, 0.15, 0.1, 0.1],
        remedy: { set: { 'nodes.edits': [kept] } },
      },
    ]);
  });

  test('may not remove every interior node', async () => {
    const section = { generator: 'grid', spacing: 0.5, edits: [{ from: [0.5, 0.5] }] };
    await expect(nodesOf(SQUARE, section)).rejects.toThrow('The edits leave no interior node.');
  });

  test('of any kind leave a node set that reproduces a quadratic', async () => {
    const place = fc.array(
      fc.integer({ min: -24, max: 24 }).map((n) => n / 20),
      { minLength: 2, maxLength: 2 },
    );
    const edit = fc.record({ from: place, to: place, boundary: fc.boolean() }, { requiredKeys: ['to'] });
    const property = fc.asyncProperty(fc.array(edit, { maxLength: 12 }), async (edits) => {
      const { solution } = await solve({
        domain: disc(),
        nodes: { count: 200, edits },
        problem: { exact: 'x^2 + x*y' },
      });
      expect(solution.error.max).toBeLessThan(1e-7);
    });
    await fc.assert(property, { seed: 2, numRuns: 15 });
  });
});

test('nodes that come with the domain are used as they are, whatever the generator and count', async () => {
  const given = (await nodesOf(SQUARE, GRID)).nodes;
  const domain = { ...domainOf(SQUARE), givenNodes: given };
  const { nodes } = await generateNodes(
    domain,
    settingsOf({ generator: 'random', count: 999, repel: 5 }),
    plainJob(),
  );
  expect(nodes).toEqual(given);
});

test('a new node snaps to a boundary close by, and a dragged one keeps its kind', () => {
  const place = (x, boundary) => placeFor(domainOf(SQUARE), uniformSpacing(0.1), [x, 0.5, 0], boundary);
  expect(place(0.4)).toMatchObject({ point: [0.4, 0.5, 0], boundary: false });
  expect(place(-0.01)).toMatchObject({ point: [0, 0.5, 0], boundary: true });
  expect(place(-0.2)).toBeUndefined();
  expect(place(0.3, true)).toMatchObject({ point: [0, 0.5, 0], boundary: true });
  expect(place(-0.2, false)).toMatchObject({ point: [0.0125, 0.5, 0], boundary: false });
});
