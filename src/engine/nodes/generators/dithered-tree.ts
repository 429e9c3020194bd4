import { withRoom } from '../../arrays';
import { nearestBoundaryPoint } from '../../geometry/domain';
import type { Vec3 } from '../../geometry/vector';
import { defineGenerator, type GeneratorInput } from '../generator';
import { clippedNodes, CLOSE_PACKED, PACKED_DENSITY, type SeedBed } from '../seeds';
import { DEEPEST, DensityTree, longestSide, OUTSIDE, UNSPLIT, type Box } from './density-tree';

/** Floyd–Steinberg: the offset of each neighbour and its weight. The last is for 3D. */
const SHARES = [
  [1, 0, 0, 7],
  [-1, 1, 0, 3],
  [0, 1, 0, 5],
  [1, 1, 0, 1],
  [0, 0, 1, 4],
];

const octants = (...numbers: number[]): Vec3[] =>
  numbers.map((n) => [0.25 + (n & 1) / 2, 0.25 + ((n >> 1) & 1) / 2, 0.25 + (n >> 2) / 2]);

/** Where a box puts each number of nodes, in units of its side. */
const PATTERNS: Record<2 | 3, Vec3[][]> = {
  2: [
    [],
    [[0.5, 0.5, 0]],
    octants(0, 3),
    [
      [0.2, 0.25, 0],
      [0.8, 0.3, 0],
      [0.5, 0.8, 0],
    ],
  ],
  3: [
    [],
    [[0.5, 0.5, 0.5]],
    octants(0, 7),
    ...[3, 4, 5, 6, 7].map((count) => octants(0, 3, 5, 6, 7, 4, 2).slice(0, count)),
  ],
};

/** Whether the box at (i, j, k) comes after another of its level in Morton order. */
function comesAfter(i: number, j: number, k: number, other: Box): boolean {
  const x = Math.clz32(i ^ other.i),
    y = Math.clz32(j ^ other.j),
    z = Math.clz32(k ^ other.k);
  return z <= x && z <= y ? k > other.k : y <= x ? j > other.j : i > other.i;
}

/** Passes each box's rounding error on to boxes that are still to be filled. */
class Diffusion {
  /** Per box, the part of its mass that its children have not yet been given. */
  private owed = new Float64Array(0);

  constructor(private readonly tree: DensityTree) {}

  /** Brings the masses of the box's children up to date, and returns the first of them. */
  open(id: number): number {
    const { tree } = this;
    const isNew = tree.children[id] === UNSPLIT;
    const first = tree.split(id);
    const owed = (this.owed = withRoom(this.owed, tree.size));
    if (!isNew && owed[id] !== 0) {
      for (let child = first; child < first + tree.fan; child++) {
        tree.mass[child] += owed[id] / tree.fan;
        owed[child] += owed[id] / tree.fan;
      }
    }
    owed[id] = 0;
    return first;
  }

  private give(level: number, i: number, j: number, k: number, amount: number): void {
    const { tree } = this;
    let id = 0;
    for (let bit = level - 1; bit >= 0; bit--) {
      if (tree.children[id] === OUTSIDE) return;
      const first = this.open(id);
      tree.mass[id] += amount;
      id = first + (((i >> bit) & 1) | (((j >> bit) & 1) << 1) | (((k >> bit) & 1) << 2));
    }
    tree.mass[id] += amount;
    this.owed[id] += amount;
  }

  spread(box: Box, error: number): void {
    const { level, i, j, k } = box;
    const size = 2 ** level;
    const depth = this.tree.fan === 8 ? size : 1;
    const receivers = SHARES.filter(
      ([di, dj, dk]) =>
        i + di >= 0 &&
        i + di < size &&
        j + dj < size &&
        k + dk < depth &&
        comesAfter(i + di, j + dj, k + dk, box),
    );
    const total = receivers.reduce((sum, share) => sum + share[3], 0);
    for (const [di, dj, dk, weight] of receivers)
      this.give(level, i + di, j + dj, k + dk, (error * weight) / total);
  }
}

/** Splits boxes until each should hold fewer than 2^D nodes, and rounds (Zamolo 2019, algorithms 2 and 3). */
export async function sowTree(
  bed: SeedBed,
  tree: DensityTree,
  dither: boolean,
  onBox?: (x: number, y: number, z: number, side: number) => void,
): Promise<void> {
  const patterns = PATTERNS[bed.terrain.domain.dimension];
  const diffusion = new Diffusion(tree);
  await tree.walk((box) => {
    const mass = tree.mass[box.id];
    if (mass >= tree.fan - 0.5 && box.level < DEEPEST) {
      diffusion.open(box.id);
      return true;
    }
    const count = Math.min(tree.fan - 1, Math.max(0, Math.round(mass)));
    const side = tree.sideOf(box);
    const at = (u: number, v: number, w: number): Vec3 => [
      tree.coordinate(0, box.i + u, side),
      tree.coordinate(1, box.j + v, side),
      tree.coordinate(2, box.k + w, side),
    ];
    for (const place of patterns[count]) bed.sow(...at(...place), side);
    onBox?.(...at(0, 0, 0), side);
    if (dither) diffusion.spread(box, mass - count);
    return false;
  });
}

/** A root that scales with the spacing. Without dithering, a fixed root allows only a few node counts. */
function pliantSide({ domain, spacing }: GeneratorInput): number {
  const { dimension, bounds } = domain;
  const s = spacing.at(...nearestBoundaryPoint(domain, bounds.min).point);
  const leaf = s * (2 ** (dimension - 1) / CLOSE_PACKED[dimension]) ** (1 / dimension);
  return leaf * 2 ** Math.ceil(Math.log2(longestSide(bounds) / leaf));
}

export const ditheredTree = defineGenerator({
  id: 'dithered-tree',
  label: 'Dithered tree',
  help: 'A quadtree or octree gives each box its share of nodes. The counts are right and the pattern rough: follow it with repulsion.',
  options: {
    dither: {
      kind: 'flag',
      default: true,
      label: 'Dither',
      help: 'Each box hands its rounding error to its neighbours. Without that, the density falls into bands.',
    },
  },
  density: PACKED_DENSITY,
  generate: (input, { dither }) =>
    clippedNodes(input, async (bed) => {
      const { onBox, pliant } = input;
      const tree = await DensityTree.of(bed, pliant ? pliantSide(input) : undefined);
      await sowTree(bed, tree, dither, onBox && ((...box) => onBox(...box, bed.nodes.count)));
    }),
});
