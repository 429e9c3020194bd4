import type { Domain } from '../geometry/domain';
import type { Bounds } from '../geometry/vector';
import { partOf, type Job } from '../job';
import { seededRandom } from '../random';
import { warnOfThinParts } from './coverage';
import { applyEdits } from './edits';
import { fillDomain, type Filling } from './fill';
import { givenNodes } from './given';
import { jitter } from './jitter';
import { nodeSet, type NodeSet, type RawNodes } from './node-set';
import { placeByPivots, type PivotObserver } from './pivot-band';
import { planNodes, type NodePlan } from './plan';
import { repel } from './repel';
import type { NodeSettings } from './settings';
import type { Spacing } from './spacing';
import { Terrain } from './terrain';

export interface GeneratedNodes {
  nodes: NodeSet;
  /** The spacing that the nodes follow, after any scaling to a count. */
  spacing: Spacing;
  /** The nodes of an unfitted cloud that lie in a window but outside the domain, as x, y, z triples. */
  idle?: (window: Bounds) => Float64Array;
}

/** Sees each stage of the making. It must copy what it keeps. */
export interface NodeObserver extends PivotObserver {
  onFilled(filling: Filling): void;
  /** The nodes before the first sweep and after each. */
  onSweep(nodes: RawNodes): void;
}

async function makeNodes(
  domain: Domain,
  settings: NodeSettings,
  job: Job,
  plan: NodePlan,
  observer?: NodeObserver,
): Promise<GeneratedNodes> {
  // The rough cost of each stage, for the progress bar.
  const [sweeping, pivoting] = [settings.repel / 10, 5 * settings.pivotPasses];
  const [filled, swept] = [1, 1 + sweeping].map((done) => done / (1 + sweeping + pivoting));

  const filling = await fillDomain(domain, settings, plan, partOf(job, 0, filled), observer !== undefined);
  const { raw, spacing } = filling;
  if (settings.jitter > 0)
    await jitter(raw, new Terrain(domain, spacing), settings.jitter, seededRandom(settings.seed, 1), job);
  observer?.onFilled(filling);
  let nodes = nodeSet(raw, domain.dimension);
  warnOfThinParts(nodes, domain, job);
  if (settings.repel > 0) {
    const onSweep = observer && ((moved: RawNodes) => observer.onSweep(moved));
    onSweep?.(nodes);
    nodes = await repel(nodes, domain, spacing, settings, partOf(job, filled, swept), onSweep);
  }
  if (settings.pivotPasses > 0)
    nodes = await placeByPivots(nodes, domain, spacing, settings, partOf(job, swept, 1), observer);
  return { nodes, spacing };
}

/** generator → jitter → repulsion → pivoted QR → edits. Nodes that come with the domain get only the edits. */
export async function generateNodes(
  domain: Domain,
  settings: NodeSettings,
  job: Job,
  plan: NodePlan = planNodes(domain, settings),
  observer?: NodeObserver,
): Promise<GeneratedNodes> {
  const made = domain.surface
    ? await (await import('../surface/nodes')).nodesOnSurface(domain, settings, job, plan, observer)
    : domain.givenNodes
      ? givenNodes(domain.givenNodes, domain.dimension)
      : await makeNodes(domain, settings, job, plan, observer);
  return applyEdits(made, domain, settings.edits, job);
}
