import { InputError } from '../errors';
import type { Domain } from '../geometry/domain';
import { partOf, type Job } from '../job';
import { seededRandom } from '../random';
import { formatCount, plural } from '../text';
import { warnOfThinParts } from './coverage';
import { givenNodes } from './given';
import { nodeSet, type NodeSet } from './node-set';
import { planNodes, type NodePlan } from './plan';
import { repel } from './repel';
import type { NodeSettings } from './settings';
import { scaledSpacing, type Spacing } from './spacing';

const GOOD_COUNT = 0.03;
const PROMISED_COUNT = 0.05;
const MOST_ATTEMPTS = 12;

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
  const { target, expected } = plan;
  const filling = partOf(job, 0, settings.repel > 0 ? 0.2 : 1);
  const attempt = async (factor: number): Promise<GeneratedNodes & { miss: number }> => {
    const spacing = factor === 1 ? plan.spacing : scaledSpacing(plan.spacing, factor);
    const input = { domain, spacing, random: seededRandom(settings.seed), expected, job: filling };
    const nodes = nodeSet(
      await settings.generator.generate(input, settings.generatorValues),
      domain.dimension,
    );
    return { nodes, spacing, miss: target ? Math.abs(nodes.count / target - 1) : 0 };
  };

  let aim = expected;
  let latest = await attempt(target ? plan.factorFor(aim) : 1);
  let best = latest;
  for (let round = 1; target && best.miss > GOOD_COUNT && round < MOST_ATTEMPTS; round++) {
    // Small counts jump about, so later corrections are damped.
    aim *= (target / Math.max(1, latest.nodes.count)) ** (round < 3 ? 1 : 0.5);
    latest = await attempt(plan.factorFor(aim));
    if (latest.miss < best.miss) best = latest;
  }

  const { nodes, spacing } = best;
  if (nodes.interior.length === 0) {
    throw new InputError(
      `The spacing is too coarse: it leaves ${plural(nodes.count, 'node')} on the boundary and none inside.`,
      {
        path: target ? 'nodes.count' : 'nodes.spacing',
        remedy: { label: 'Use more nodes', set: { 'nodes.count': Math.max(2000, 10 * nodes.count) } },
      },
    );
  }
  if (target && best.miss > PROMISED_COUNT) {
    job.warn({
      message: `The nearest count to ${formatCount(target)} on this domain is ${formatCount(nodes.count)}.`,
      path: 'nodes.count',
    });
  }
  warnOfThinParts(nodes, domain, job);
  return {
    nodes:
      settings.repel > 0 ? await repel(nodes, domain, spacing, settings.repel, partOf(job, 0.2, 1)) : nodes,
    spacing,
  };
}
