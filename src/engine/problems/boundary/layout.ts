import { InputError } from '../../errors';
import type { Job } from '../../job';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder, type Term } from '../../linalg/system-builder';
import type { CompactOperators } from '../../methods/method';
import type { OperatorName } from '../../methods/operators';
import type { Cloud } from '../../stencils/cloud';
import type { Setting } from '../problem';
import type { Conditions } from './conditions';
import { ghostLayout } from './ghost-layout';
import { localLayout } from './local-layout';

/** The unknowns and equations of one scalar field. Every row holds either the PDE or a linear constraint. */
export interface Layout {
  /** The nodes, then the ghosts. Each is one unknown. */
  points: Cloud;
  /** How many of the unknowns, from the first, are values of the field. Any others hold boundary data. */
  valued: number;
  /** The nodes where the PDE holds. */
  equations: Int32Array;
  /** The boundary nodes, and the row that holds the condition of each. */
  boundary: Int32Array;
  boundaryRows: Int32Array;
  /** a·u + direction·∇u, from the points to the nodes. */
  condition: SparseMatrix;
  /** Further constraints, with right side 0, in the rows of these nodes. */
  readout?: { nodes: Int32Array; matrix: SparseMatrix };
  /** Operators from the points to the nodes where the PDE holds. */
  operators(names: readonly OperatorName[], slot?: string): Promise<SparseMatrix[]>;
  /** The Laplacian by a compact formula, if the method has one. */
  compactLaplacian?(): Promise<CompactOperators>;
}

/** The layout for one of the four treatments of flux conditions of Dobravec, Mavrič and Šarler (2025). */
export function layoutOf(
  setting: Setting,
  conditions: Conditions,
  name = 'u',
  treatment = setting.method.boundary.neumann,
): Promise<Layout> {
  const { type } = setting.method;
  if (treatment === 'local' && conditions.flux.length > 0 && type.ignores?.includes('selection')) {
    throw new InputError(
      `Local interpolation of flux conditions works only with stencils of RBF-FD or least squares, not with ${type.label}.`,
      {
        path: 'method.neumann',
        remedy: { label: 'Use ghost values', set: { 'method.neumann': undefined } },
      },
    );
  }
  const seen = setting.method.boundary.lineOfSight
    ? setting
    : { ...setting, cloud: { ...setting.cloud, sight: undefined } };
  return treatment === 'local' && conditions.flux.length > 0
    ? localLayout(seen, conditions, name)
    : ghostLayout(seen, conditions, name, treatment);
}

export function imposeBoundary(
  system: SystemBuilder,
  { boundary, boundaryRows, condition, readout }: Layout,
): SystemBuilder {
  if (readout) system.addRows(readout.nodes, [{ operator: readout.matrix }]);
  return system.addRows(boundary, [{ operator: condition }], boundaryRows);
}

/** The right side, from one source per equation node and one boundary value per node. */
export function rightSide(
  { points, equations, boundary, boundaryRows }: Layout,
  source: Float64Array,
  values: Float64Array,
): Float64Array {
  const b = new Float64Array(points.count);
  for (let k = 0; k < equations.length; k++) b[equations[k]] = source[k];
  for (let k = 0; k < boundary.length; k++) b[boundaryRows[k]] = values[boundary[k]];
  return b;
}

/** The matrix with the sum of the terms in the rows of the PDE, and the boundary conditions in the rest. */
export const collocate = (layout: Layout, terms: readonly Term[], job?: Job): SparseMatrix =>
  imposeBoundary(new SystemBuilder(layout.points.count).addRows(layout.equations, terms), layout).build(job);
