import { gather, indicesWhere } from '../arrays';
import { pointAt } from '../geometry/vector';
import type { Job } from '../job';
import { multiply } from '../linalg/sparse';
import { samplerAt } from '../picture/probe';
import type { Result } from '../pipeline/run';
import { same } from '../pipeline/same';
import { errorNorms } from '../problems/measures';

export interface Difference {
  /** One per node of the current run. It is 0 outside the other's domain. */
  values: Float64Array;
  /** Over the nodes that lie in both domains. */
  max: number;
  rms: number;
  outside: number;
}

/** A field of one run minus that of another, which is interpolated if its nodes differ. None if they share no such field or place. */
export async function differenceOf(
  current: Result,
  other: Result,
  name: string,
  job: Job,
): Promise<Difference | undefined> {
  const [own, theirs] = [current, other].map(
    ({ solution }) => solution.fields.find((field) => field.name === name)?.values,
  );
  const { count, positions, spacing, dimension } = current.nodes;
  if (!own || !theirs || dimension !== other.nodes.dimension) return undefined;
  const sameNodes = same(positions, other.nodes.positions);
  const shared = indicesWhere(count, (i) => {
    const point = pointAt(positions, i);
    // A node on a shared boundary may lie a hair outside.
    const hair = spacing[i] / 10;
    return sameNodes || other.domain.contains(...point) || other.domain.distance(...point, 2 * hair) < hair;
  });
  if (shared.length === 0) return undefined;
  const there = sameNodes
    ? theirs
    : multiply(await samplerAt(other, gather(positions, shared, 3), job), theirs);
  const values = new Float64Array(count);
  shared.forEach((i, k) => (values[i] = own[i] - there[k]));
  return { values, ...errorNorms(gather(values, shared)), outside: count - shared.length };
}
