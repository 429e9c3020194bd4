import type { Model } from './model';
import type { Quadtree } from './quadtree';

/** What a growing crystal leaves in `Solution.details`, for drawing its moments. */
export class DendriteDetails {
  constructor(
    readonly model: Model,
    readonly quadtree: Quadtree | undefined,
    /** The nodes that the leaves of a tree hold. */
    readonly activeOn: (tree: Uint8Array) => Int32Array,
  ) {}
}
