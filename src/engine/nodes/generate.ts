import type { Domain } from '../geometry/domain';
import { partOf, type Job } from '../job';
import { seededRandom } from '../random';
import { warnOfThinParts } from './coverage';
import { fillDomain } from './fill';
import { givenNodes } from './given';
import { jitter } from './jitter';
import { nodeSet, type NodeSet } from './node-set';
import { planNodes, type NodePlan } from './plan';
import { repel } from './repel';
import type { NodeSettings } from './settings';
import type { Spacing } from './spacing';
import { Terrain } from './terrain';

export interface GeneratedNodes {
  nodes: NodeSet;
  /** The spacing that the nodes follow, after any scaling to a count. */
  spacing: Spacing;
}

export async function generateNodes(
  domain: Domain,
  settings: NodeSettings,
  job: Job,
  plan: NodePlan = planNodes(domain, settings),
): Promise<GeneratedNodes> {
  if (domain.givenNodes) return givenNodes(domain.givenNodes, domain.dimension);
  const filling = partOf(job, 0, settings.repel > 0 ? 0.2 : 1);
  const { raw, spacing } = await fillDomain(domain, settings, plan, filling, false);
  if (settings.jitter > 0)
    await jitter(raw, new Terrain(domain, spacing), settings.jitter, seededRandom(settings.seed, 1), job);
  const nodes = nodeSet(raw, domain.dimension);
  warnOfThinParts(nodes, domain, job);
  return {
    nodes:
      settings.repel > 0 ? await repel(nodes, domain, spacing, settings.repel, partOf(job, 0.2, 1)) : nodes,
    spacing,
  };
}
