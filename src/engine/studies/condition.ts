import { pointAt } from '../geometry/vector';
import { epsilonAt } from '../methods/basis';
import { localMatrix } from '../methods/local-matrix';
import { readOperator } from '../methods/operators';
import type { Result } from '../pipeline/run';
import { offsetsAt } from '../stencils/select';

const CANDIDATES = 100;

/** The condition number of a stencil deep in the domain, in extended precision where doubles cannot tell. */
export function innerCondition({ domain, nodes, cloud, method, solution }: Result): number | undefined {
  const inspected = solution.operators.at(0);
  if (!inspected) return undefined;
  const { matrix, sources } = inspected;
  const stride = Math.ceil(nodes.interior.length / CANDIDATES);
  const rows = nodes.interior.filter(
    (i, k) => k % stride === 0 && matrix.starts[i + 1] > matrix.starts[i] + 1,
  );
  if (rows.length === 0) return undefined;
  const depths = Array.from(rows, (i) => domain.distance(...pointAt(nodes.positions, i)));
  const row = rows[depths.indexOf(Math.max(...depths))];
  const { basis, formula } = method;
  return localMatrix({
    basis,
    formula,
    name: 'value',
    operator: readOperator('value', nodes.dimension),
    center: pointAt(nodes.positions, row),
    offsets: offsetsAt({ sources, centres: cloud }, matrix, row),
    spacing: nodes.spacing[row],
    epsilon: epsilonAt(basis, nodes.spacing[row]),
  }).condition;
}
