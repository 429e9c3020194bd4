import type { Domain } from '../geometry/domain';
import { plus, pointAt } from '../geometry/vector';
import type { Job } from '../job';
import { plural } from '../text';
import type { NodeSet } from './node-set';

/** Marks the places where the domain is too thin to hold an interior node, so that the equation is not imposed. */
export function warnOfThinParts(nodes: NodeSet, domain: Domain, job: Job): void {
  if (domain.convex) return;
  const marks: number[] = [];
  for (const i of nodes.boundary) {
    const [point, normal, s] = [pointAt(nodes.positions, i), pointAt(nodes.normals, i), nodes.spacing[i]];
    if (!domain.contains(...plus(point, normal, -0.8 * s))) marks.push(...point);
  }
  // Every sharp tip has a node or two like this.
  if (marks.length / 3 <= 0.05 * nodes.boundary.length) return;
  job.warn({
    message: `The domain is thinner than the spacing at ${plural(marks.length / 3, 'boundary node')}, so the solution is not resolved there.`,
    path: 'nodes.spacing',
    marks: marks.slice(0, 6000),
    remedy: {
      label: 'Use four times the nodes',
      set: { 'nodes.count': Math.min(4 * nodes.count, 1_000_000) },
    },
  });
}
