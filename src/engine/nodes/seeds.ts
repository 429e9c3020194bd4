import type { Dimension } from '../geometry/facets';
import { boundaryNodes } from './boundary-nodes';
import type { GeneratorInput } from './generator';
import type { NodeBuilder } from './node-builder';
import type { RawNodes } from './node-set';
import { Terrain } from './terrain';

/** Nodes per s^D in the closest packing of spacing s (Zamolo 2019, eq. 2.3). */
export const CLOSE_PACKED: Readonly<Record<Dimension, number>> = { 2: 2 / Math.sqrt(3), 3: Math.SQRT2 };

/** What a close-packed pattern gives once it is clipped and the boundary has its nodes. */
export const PACKED_DENSITY = {
  2: { volume: CLOSE_PACKED[2], boundary: 0.42 },
  3: { volume: CLOSE_PACKED[3], boundary: 0.27 },
};

/** A seed this close to the boundary, in spacings, gives way to the boundary nodes. */
const CLEARANCE = 0.5;

/** Where a generator sends its seeds. They may lie anywhere. */
export interface SeedBed {
  readonly terrain: Terrain;
  /** `s` is roughly the spacing there. Says whether the seed became a node. */
  sow(x: number, y: number, z: number, s: number): boolean;
  /** Reports progress and lets newer work interrupt. Most calls return nothing, and need no `await`. */
  tick(): Promise<void> | undefined;
}

/** Adds to the boundary nodes those seeds that lie well inside the domain. */
export class Clipper implements SeedBed {
  readonly terrain: Terrain;
  private calls = 0;

  constructor(
    readonly nodes: NodeBuilder,
    private readonly input: GeneratorInput,
  ) {
    this.terrain = new Terrain(input.domain, input.spacing);
  }

  /** The spacing at a point, or 0 if the point is not well inside. */
  spacingIfInside(x: number, y: number, z: number, about: number): number {
    const { terrain } = this;
    let depth = terrain.depth(x, y, z, about);
    if (depth <= 0) return 0;
    const s = terrain.spacingAt(x, y, z, depth);
    if (depth === about && CLEARANCE * s > about) depth = terrain.depth(x, y, z, s);
    // The margin keeps round-off from splitting a lattice row that lies exactly at the clearance.
    return depth >= (CLEARANCE - 1e-6) * s ? s : 0;
  }

  sow(x: number, y: number, z: number, about: number): boolean {
    const s = this.spacingIfInside(x, y, z, about);
    if (s > 0) this.nodes.addInterior(x, y, z, s);
    return s > 0;
  }

  tick(): Promise<void> | undefined {
    const { job, expected } = this.input;
    return ++this.calls % 512 === 0 ? job.tick(this.nodes.count / expected) : undefined;
  }
}

/** The boundary nodes, and inside them whatever `fill` sows. */
export async function clippedNodes(
  input: GeneratorInput,
  fill: (bed: Clipper) => Promise<void>,
): Promise<RawNodes> {
  const bed = new Clipper(await boundaryNodes(input.domain, input.spacing, input.random, input.job), input);
  await fill(bed);
  return bed.nodes.finish();
}
