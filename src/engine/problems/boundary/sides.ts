import { indicesWhere } from '../../arrays';
import type { Sites } from '../../expression/field';
import type { Domain } from '../../geometry/domain';
import { facesMeetingAt } from '../../geometry/faces';
import { centroid, dot, minus, plus, pointAt, unit, type Vec3 } from '../../geometry/vector';
import type { Job } from '../../job';
import type { NodeSet } from '../../nodes/node-set';
import type { Setting } from '../problem';
import type { Rule } from './rules';

/** The boundary nodes, once for each face that they lie on. Only nodes on edges and corners have several. */
export interface Sides extends Sites {
  normals: Float64Array;
  node: Int32Array;
  part: Int32Array;
  /** Where `where` is tested: the node, or a point a little way into the face. */
  probes: Float64Array;
}

export async function sidesOf(nodes: NodeSet, domain: Domain, job: Job): Promise<Sides> {
  const lists = {
    positions: [] as number[],
    normals: [] as number[],
    probes: [] as number[],
    node: [] as number[],
    part: [] as number[],
  };
  for (const i of nodes.boundary) {
    const [point, mean] = [pointAt(nodes.positions, i), pointAt(nodes.normals, i)];
    const add = (normal: Vec3, part: number, probe: Vec3): void => {
      lists.positions.push(...point);
      lists.normals.push(...normal);
      lists.probes.push(...probe);
      lists.node.push(i);
      lists.part.push(part);
    };
    const faces =
      domain.dimension === 2 || domain.edges.length > 0
        ? facesMeetingAt(domain, point, nodes.spacing[i])
        : [];
    if (faces.length === 0) add(mean, nodes.part[i], point);
    for (const { facet, normal } of faces) {
      const { facets } = domain;
      const across = unit(plus(mean, normal, -dot(mean, normal)));
      const inwards = dot(
        across,
        minus(
          centroid(
            facets.corner(facet, 0),
            facets.corner(facet, 1),
            facets.corner(facet, domain.dimension - 1),
          ),
          point,
        ),
      );
      add(
        normal,
        domain.partOf[facet],
        domain.snap(facet, plus(point, across, 0.4 * nodes.spacing[i] * Math.sign(inwards))).point,
      );
    }
    if (lists.node.length % 512 === 0) await job.tick();
  }
  return {
    dimension: nodes.dimension,
    positions: Float64Array.from(lists.positions),
    normals: Float64Array.from(lists.normals),
    probes: Float64Array.from(lists.probes),
    node: Int32Array.from(lists.node),
    part: Int32Array.from(lists.part),
  };
}

/** The first rule that matches each side. */
export function matchRules(sides: Sides, rules: readonly Rule[]): Int32Array {
  const ruleOf = new Int32Array(sides.node.length).fill(-1);
  rules.forEach(({ parts, where }, index) => {
    const rows = indicesWhere(
      ruleOf.length,
      (side) => ruleOf[side] < 0 && (!parts || parts[sides.part[side]] === 1),
    );
    const holds = where?.over({ ...sides, positions: sides.probes }, { rows });
    rows.forEach((side, k) => {
      if (!holds || holds[k] !== 0) ruleOf[side] = index;
    });
  });
  return ruleOf;
}

/** The sides of the problem's nodes and the rule at each. It warns of a rule that selects nothing. */
export async function assignRules({
  stages,
  nodes,
  domain,
  rules,
}: Setting): Promise<{ sides: Sides; ruleOfSide: Int32Array }> {
  const sides = await stages.cached('stencils', 'sides', [domain, nodes], (job) =>
    sidesOf(nodes, domain, job),
  );
  const ruleOfSide = matchRules(sides, rules);
  rules.forEach(({ path, parts, where }, index) => {
    if ((!parts && !where) || ruleOfSide.includes(index)) return;
    stages.warnings.push({
      message: `Boundary rule ${index + 1} applies to no node: it selects none, or earlier rules take them all.`,
      path,
    });
  });
  return { sides, ruleOfSide };
}
