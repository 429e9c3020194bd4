import type { Dimension } from '../geometry/facets';
import { searchOf } from '../stencils/cloud';
import type { GeneratedNodes } from './generate';
import { nodeSet, type RawNodes } from './node-set';

/** A ready-made node set. Its spacing anywhere is that of the nearest node. */
export function givenNodes(given: RawNodes, dimension: Dimension): GeneratedNodes {
  const nodes = nodeSet(given, dimension);
  const at = (x: number, y: number, z: number): number =>
    nodes.spacing[searchOf(nodes).nearest(Float64Array.of(x, y, z), 1)[0]];
  return { nodes, spacing: { at } };
}
