import { describe, expect, test } from 'vitest';
import { ball, box, SQUARE } from '../../testing';
import { DensityTree } from './density-tree';
import { sowTree } from './dithered-tree';
import { nodesOf, openBed } from './testing';
import { sowStrips } from './vertical-strips';

// The test spacings of Zamolo 2019, §2.2, and the node counts that they prescribe.
const BOX = box([-1, -1], [1, 1]);
const [S1, S2] = ['(1 + (y + 1)/2)/64', '(1 + x^2 + y^2)/64'];

async function treeSeeds(shape, spacing, dither = true) {
  const bed = openBed(shape, spacing);
  const tree = await DensityTree.of(bed);
  const prescribed = tree.mass[0];
  await sowTree(bed, tree, dither);
  return { prescribed, seeds: bed.seeds };
}

describe.each([
  [S1, 9459.3],
  [S2, 8233.6],
])('s = %s', (spacing, count) => {
  test(`prescribes ${count} nodes, and the dithered tree meets that within 0.2%`, async () => {
    const { prescribed, seeds } = await treeSeeds(BOX, spacing);
    expect(Math.abs(prescribed - count)).toBeLessThan(0.5);
    expect(Math.abs(seeds.length / count - 1)).toBeLessThan(0.002);
  });

  test('is met within 1% by vertical strips', async () => {
    const bed = openBed(BOX, spacing);
    await sowStrips(bed);
    expect(Math.abs(bed.seeds.length / count - 1)).toBeLessThan(0.01);
  });
});

test('dithering takes the worst count error of 8 × 8 blocks from over 15% to under 6%', async () => {
  const worst = async (dither) => {
    const counts = new Array(64).fill(0);
    for (const [x, y] of (await treeSeeds(BOX, S1, dither)).seeds)
      counts[8 * Math.floor(4 * (y + 1)) + Math.floor(4 * (x + 1))]++;
    // ∫ 2/(√3 s²) dx dy over a block of a row.
    const upTo = (row) => -((2 / Math.sqrt(3)) * 64 ** 2 * 0.25 * 2) / (1 + row / 8);
    return Math.max(...counts.map((count, k) => Math.abs(count / (upTo((k >> 3) + 1) - upTo(k >> 3)) - 1)));
  };
  expect(await worst(true)).toBeLessThan(0.06);
  expect(await worst(false)).toBeGreaterThan(0.15);
});

test('stipple seeds of a linear ramp fill its quarters as 1 : 3 : 5 : 7', async () => {
  const { seeds } = await treeSeeds(SQUARE, 'sqrt(2*5e-5/(sqrt(3)*max(x, 0.001)))');
  [625, 1875, 3125, 4375].forEach((count, quarter) => {
    const found = seeds.filter(([x]) => Math.floor(4 * x) === quarter).length;
    expect(Math.abs(found / count - 1)).toBeLessThan(0.02);
  });
});

test('the dithered octree keeps the count of a graded cube within 0.5%', async () => {
  const { seeds } = await treeSeeds(box([0, 0, 0], [1, 1, 1]), '0.04*(1 + z)');
  expect(Math.abs(seeds.length / ((Math.SQRT2 / 0.04 ** 3) * (3 / 8)) - 1)).toBeLessThan(0.005);
});

test('the plain tree still meets a count', async () => {
  for (const shape of [SQUARE, ball()]) {
    for (const count of [700, 1300, 2500]) {
      const { nodes } = await nodesOf(shape, { generator: 'dithered-tree', dither: false, count });
      expect(Math.abs(nodes.count / count - 1)).toBeLessThanOrEqual(0.05);
    }
  }
});
