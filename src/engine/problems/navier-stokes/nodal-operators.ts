import { extent, gather, indicesWhere, range } from '../../arrays';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { GRADIENT, type OperatorName } from '../../methods/operators';
import { tamed } from '../../time/hyperviscosity';
import { stencilOf } from '../../time/neighbourhoods';
import type { Setting } from '../problem';
import { lenientWeights } from '../stokes/blocks';

/** Weights on the nodes alone, without ghosts. */
export interface NodalOperators {
  /** At all nodes, for the advection, the pressure and the divergence. */
  gradient: SparseMatrix[];
  /** At the interior nodes where the spacing changes steeply. */
  laplacian: SparseMatrix;
}

/**
 * A stencil whose spacing varies by these factors crowds to its fine side. It is made `WIDENING` times larger, and
 * past the second factor its gradient keeps to degree 2.
 */
const [LOPSIDED, STEEP] = [1.7, 2.6];
const WIDENING = 1.6;

/** The chosen rows of some matrices, as one matrix of the first one's shape. */
function ofRows(...pieces: [SparseMatrix, Int32Array][]): SparseMatrix {
  const [[{ rows, columns }]] = pieces;
  // The spare column keeps the builder from giving every empty row a diagonal.
  const builder = new SystemBuilder(rows, columns + 1);
  for (const [operator, chosen] of pieces) builder.addRows(chosen, [{ operator }]);
  return { ...builder.build(), columns };
}

/** The matrix with the rows of another in place of its own, where those are not empty. */
export function withRowsOf(matrix: SparseMatrix, other: SparseMatrix): SparseMatrix {
  const { rows, starts } = other;
  if (starts[rows] === 0) return matrix;
  return ofRows([matrix, indicesWhere(rows, (i) => starts[i] === starts[i + 1])], [other, range(rows)]);
}

/** They take r³ in place of a higher power, whose one-sided weights make the pressure ring. */
export function nodalOperators(setting: Setting): Promise<NodalOperators> {
  const { stages, cloud, nodes } = setting;
  const { method } = tamed(setting, 1);
  const { basis } = method;
  const { count, dimension, spacing } = cloud;
  const axes = GRADIENT.slice(0, dimension);
  return stages.cached('weights', 'nodal operators', [cloud, basis, method.stencilSize], async (job) => {
    const request = { sources: cloud, centres: cloud };
    const narrow = await lenientWeights(request, axes, method, job);
    const ratios = spacing.map((_, i) => {
      const [finest, coarsest] = extent(gather(spacing, stencilOf(narrow[0], i)));
      return coarsest / finest;
    });
    const widened = (
      names: readonly OperatorName[],
      degree: number,
      least: number,
      most: number,
    ): Promise<SparseMatrix[]> =>
      lenientWeights(
        { ...request, rows: indicesWhere(count, (i) => ratios[i] > least && ratios[i] <= most) },
        names,
        { ...method, basis: { ...basis, degree }, stencilSize: Math.round(WIDENING * method.stencilSize) },
        job,
      );
    const lopsided = await widened(axes, basis.degree, LOPSIDED, STEEP);
    const steep = await widened(axes, Math.min(2, basis.degree), STEEP, Infinity);
    const [laplacian] = await widened(['laplacian'], basis.degree, STEEP, Infinity);
    return {
      gradient: narrow.map((operator, axis) => withRowsOf(withRowsOf(operator, lopsided[axis]), steep[axis])),
      laplacian: ofRows([laplacian, nodes.interior]),
    };
  });
}
