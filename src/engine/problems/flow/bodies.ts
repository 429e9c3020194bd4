import { Groups, range } from '../../arrays';
import { InputError } from '../../errors';
import { pointAt } from '../../geometry/vector';
import type { SparseMatrix } from '../../linalg/sparse';
import { formatPoint } from '../../text';
import type { Conditions } from '../boundary/conditions';
import type { Setting } from '../problem';

export interface Bodies {
  /** The separate body of fluid that each node and each pressure node is in. */
  bodyOfNode: Int32Array;
  bodyOfPressure: Int32Array;
  /** The bodies with no outlet. Their pressure is known only up to a constant. */
  closed: number[];
}

export function bodiesOf(
  { nodes }: Setting,
  { fixed, flux }: Conditions,
  neighbours: SparseMatrix,
  divergence: SparseMatrix,
): Bodies {
  const { rows, columns, starts, indices } = neighbours;
  const groups = new Groups(columns);
  for (let i = 0; i < rows; i++) for (let k = starts[i]; k < starts[i + 1]; k++) groups.join(i, indices[k]);
  const { label } = groups.labels();
  const [held, open] = [fixed, flux].map((boundary) => new Set(boundary.map((i) => label[i])));
  const adrift = flux.find((i) => !held.has(label[i]));
  if (adrift !== undefined) {
    const point = pointAt(nodes.positions, adrift);
    throw new InputError(
      `The fluid at ${formatPoint(point, nodes.dimension)} has outlets all round, so nothing fixes its velocity. Give it a wall or an inlet.`,
      { path: 'boundary', marks: [...point] },
    );
  }
  const bodyOfPressure = range(divergence.rows).map((j) => label[divergence.indices[divergence.starts[j]]]);
  return {
    bodyOfNode: label,
    bodyOfPressure,
    closed: [...new Set(bodyOfPressure)].filter((body) => !open.has(body)),
  };
}
