import { length, mix, vec3, type Vec3 } from '../../geometry/vector';
import type { SeedBed } from '../seeds';

/** Points indexed by three whole numbers. Each lies within one step of `origin + index · steps` on every axis. */
export interface Lattice {
  origin: Vec3;
  steps: Vec3;
  /** The number of indices along each axis. */
  counts: Vec3;
}

/** Blocks of at most this many points are not looked at any closer. */
const SMALL_BLOCK = 64;

/** Visits the indices whose points may lie in the domain. Blocks outside are skipped, so a thin domain costs little. */
export async function visitLattice(
  bed: Pick<SeedBed, 'terrain' | 'tick'>,
  { origin, steps, counts }: Lattice,
  visit: (i: number, j: number, k: number) => void,
): Promise<void> {
  const blocks: [Vec3, Vec3][] = [[[0, 0, 0], counts]];
  for (let block = blocks.pop(); block; block = blocks.pop()) {
    const [from, to] = block;
    const sizes = to.map((end, axis) => end - from[axis]);
    const [x, y, z] = mix(from, to, 0.5).map((index, axis) => origin[axis] + index * steps[axis]);
    const radius = length(vec3(sizes.map((size, axis) => (size / 2 + 1) * steps[axis])));
    if (bed.terrain.depth(x, y, z, radius) <= -radius) continue;
    if (sizes[0] * sizes[1] * sizes[2] > SMALL_BLOCK) {
      const axis = sizes.lastIndexOf(Math.max(...sizes));
      const middle = from[axis] + Math.floor(sizes[axis] / 2);
      blocks.push([vec3(from.with(axis, middle)), to], [from, vec3(to.with(axis, middle))]);
      continue;
    }
    for (let k = from[2]; k < to[2]; k++)
      for (let j = from[1]; j < to[1]; j++) for (let i = from[0]; i < to[0]; i++) visit(i, j, k);
    await bed.tick();
  }
}
