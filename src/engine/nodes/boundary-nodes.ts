import type { Domain } from '../geometry/domain';
import type { Job } from '../job';
import type { Random } from '../random';
import { addEdgeNodes } from './edge-nodes';
import { NodeBuilder } from './node-builder';
import { addOutlineNodes } from './outline-nodes';
import type { Spacing } from './spacing';
import { addSurfaceNodes } from './surface-nodes';

/** Nodes on the exact boundary, with their normals, ready for a generator to fill the inside. */
export async function boundaryNodes(
  domain: Domain,
  spacing: Spacing,
  random: Random,
  job: Job,
): Promise<NodeBuilder> {
  const nodes = new NodeBuilder(domain);
  if (domain.dimension === 2) addOutlineNodes(nodes, domain, spacing);
  else {
    addEdgeNodes(nodes, domain, spacing);
    await addSurfaceNodes(nodes, domain, spacing, random, job);
  }
  return nodes;
}
