import { pointAt, type Vec3 } from '../geometry/vector';
import { INTERIOR } from '../nodes/node-set';
import type { Result } from '../pipeline/run';
import { searchOf } from '../stencils/cloud';

export interface StencilEntry {
  point: Vec3;
  weight: number;
  kind: 'centre' | 'node' | 'ghost';
}

/** What the inspector shows for a node. */
export interface NodeReport {
  index: number;
  point: Vec3;
  spacing: number;
  /** Only on the boundary. */
  boundary?: { normal: Vec3; part: string; rule: number };
  /** Only on a domain that is a surface. */
  normal?: Vec3;
  values: { name: string; label: string; value: number }[];
  /** The very weights that the solve used. */
  stencils: { tex: string; entries: StencilEntry[] }[];
}

export function describeNode({ nodes, domain, cloud, solution }: Result, near: Vec3): NodeReport {
  const [index] = searchOf(cloud).nearest(Float64Array.from(near), 1);
  const point = pointAt(nodes.positions, index);
  const stencils = solution.operators.map(({ tex, matrix, sources }) => {
    const entries: StencilEntry[] = [];
    for (let k = matrix.starts[index]; k < matrix.starts[index + 1]; k++) {
      const j = matrix.indices[k];
      const at = pointAt(sources.positions, j);
      const kind = at.every((value, axis) => value === point[axis])
        ? 'centre'
        : j >= nodes.count
          ? 'ghost'
          : 'node';
      entries.push({ point: at, weight: matrix.values[k], kind });
    }
    return { tex, entries };
  });
  const part = nodes.part[index];
  return {
    index,
    point,
    spacing: nodes.spacing[index],
    boundary:
      part === INTERIOR
        ? undefined
        : {
            normal: pointAt(nodes.normals, index),
            part: domain.parts[part].id,
            rule: solution.ruleOf[index],
          },
    normal: nodes.surface && pointAt(nodes.normals, index),
    values: solution.fields.map(({ name, label, values }) => ({ name, label, value: values[index] })),
    stencils: stencils.filter(({ entries }) => entries.length > 1),
  };
}
