import { withRoom } from '../../arrays';
import { minus, type Bounds } from '../../geometry/vector';
import { CLOSE_PACKED, type SeedBed } from '../seeds';

/** Box coordinates must fit in 31 bits. */
export const DEEPEST = 30;
/** The children of a box that lies wholly outside the domain, and of one that is not split. */
export const OUTSIDE = -1;
export const UNSPLIT = 0;

/** A box of the tree: its number, its level, and its place among the 2^level boxes along each axis. */
export interface Box {
  id: number;
  level: number;
  i: number;
  j: number;
  k: number;
}

export const longestSide = ({ min, max }: Bounds): number => Math.max(...minus(max, min));

/** A quadtree or octree whose every box knows how many nodes it should hold, ∫δ (Zamolo 2019, eq. 2.5). */
export class DensityTree {
  /** The first child of each box, the others following in Morton order. The arrays are replaced as they grow. */
  children = new Int32Array(1024);
  mass = new Float64Array(1024);
  size = 1;
  /** The number of children of a box. */
  readonly fan: number;

  private constructor(
    private readonly bed: SeedBed,
    private readonly rootSide: number,
  ) {
    this.fan = 2 ** bed.terrain.domain.dimension;
  }

  /** The root shares its least corner with the domain's bounds. */
  static async of(bed: SeedBed, rootSide = longestSide(bed.terrain.domain.bounds)): Promise<DensityTree> {
    const tree = new DensityTree(bed, rootSide);
    await tree.walk((box) => tree.weigh(box));
    const { children, mass, fan } = tree;
    for (let id = tree.size - 1; id >= 0; id--) {
      if (children[id] <= UNSPLIT) continue;
      mass[id] = 0;
      for (let child = 0; child < fan; child++) mass[id] += mass[children[id] + child];
    }
    return tree;
  }

  sideOf({ level }: Box): number {
    return this.rootSide / 2 ** level;
  }

  /** The coordinate, along an axis, of the point at `index` box sides from the root's corner. */
  coordinate(axis: number, index: number, side: number): number {
    const { bounds, dimension } = this.bed.terrain.domain;
    return axis < dimension ? bounds.min[axis] + index * side : 0;
  }

  /** Takes the box's mass by the midpoint rule, and says whether that is too coarse. */
  private weigh(box: Box): boolean {
    const { terrain } = this.bed;
    const { dimension } = terrain.domain;
    const side = this.sideOf(box);
    const x = this.coordinate(0, box.i + 0.5, side);
    const y = this.coordinate(1, box.j + 0.5, side);
    const z = this.coordinate(2, box.k + 0.5, side);
    const radius = (side * Math.sqrt(dimension)) / 2;
    const depth = terrain.depth(x, y, z, radius);
    const mass = CLOSE_PACKED[dimension] * (side / terrain.spacingAt(x, y, z, depth)) ** dimension;
    this.mass[box.id] = mass;
    if (depth <= -radius) this.children[box.id] = OUTSIDE;
    return box.level < 3 || mass > this.fan / 2;
  }

  /** The box's first child. A box without children shares its mass equally among new ones. */
  split(id: number): number {
    if (this.children[id] !== UNSPLIT) return this.children[id];
    const first = this.size;
    this.size += this.fan;
    this.children = withRoom(this.children, this.size);
    this.mass = withRoom(this.mass, this.size).fill(this.mass[id] / this.fan, first, this.size);
    return (this.children[id] = first);
  }

  /** Walks depth first, in Morton order, over the boxes that meet the domain. `enter` says whether to go deeper. */
  async walk(enter: (box: Box) => boolean): Promise<void> {
    const pending: Box[] = [{ id: 0, level: 0, i: 0, j: 0, k: 0 }];
    for (let box = pending.pop(); box; box = pending.pop()) {
      const pause = this.bed.tick();
      if (pause) await pause;
      const { id, level, i, j, k } = box;
      if (this.children[id] === OUTSIDE || !enter(box) || this.children[id] === OUTSIDE || level === DEEPEST)
        continue;
      const first = this.split(id);
      for (let c = this.fan - 1; c >= 0; c--) {
        pending.push({
          id: first + c,
          level: level + 1,
          i: 2 * i + (c & 1),
          j: 2 * j + ((c >> 1) & 1),
          k: 2 * k + (c >> 2),
        });
      }
    }
  }
}
