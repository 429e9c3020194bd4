import { extent, gather, indicesWhere, range } from '../../arrays';
import type { SparseMatrix } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { lenientWeights } from '../../methods/lenient-weights';
import { GRADIENT } from '../../methods/operators';
import { defaultStencilSize } from '../../methods/settings';
import { stencilOf } from '../../stencils/rows';
import { tamed } from '../../time/hyperviscosity';
import type { Setting } from '../problem';

/** Weights on the nodes alone, without ghosts. */
export interface NodalOperators {
  /** At all nodes, for the advection, the pressure and the divergence. */
  gradient: SparseMatrix[];
  /** At the interior nodes where the spacing changes steeply. */
  laplacian: SparseMatrix;
}

/** A stencil whose spacing varies by `ratio` crowds to its fine side. It takes more nodes, or else a lower degree. */
const TIERS = [
  { ratio: 1.7, widening: 1.6, degree: Infinity },
  { ratio: 2.6, widening: 2.3, degree: Infinity },
  { ratio: 4.5, widening: 1.6, degree: 2 },
];
const CUBIC_SPLINE = { kernel: 'phs', values: { power: 3 } };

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
    let operators = [...narrow, ofRows([narrow[0], new Int32Array()])];
    const sound = defaultStencilSize(dimension, 2);
    if (method.stencilSize < sound) {
      // A node and its next neighbours suffice only where they surround it, which at a wall they do not.
      const quadratic = {
        ...method,
        basis: { ...basis, ...CUBIC_SPLINE, degree: 2 },
        stencilSize: sound + dimension,
      };
      const rim = await lenientWeights({ ...request, rows: nodes.boundary }, axes, quadratic, job);
      rim.forEach((operator, axis) => (operators[axis] = withRowsOf(operators[axis], operator)));
    }
    for (const [tier, { ratio, widening, degree }] of TIERS.entries()) {
      const rows = indicesWhere(count, (i) => ratios[i] > ratio && !(ratios[i] > TIERS[tier + 1]?.ratio));
      const stencilSize = Math.round(widening * method.stencilSize);
      const wide = await lenientWeights(
        { ...request, rows },
        // A mildly lopsided Laplacian is sound, and more accurate with the scene's own kernel.
        tier === 0 ? axes : [...axes, 'laplacian'],
        { ...method, basis: { ...basis, degree: Math.min(degree, basis.degree) }, stencilSize },
        job,
      );
      operators = operators.map((operator, k) =>
        k < wide.length ? withRowsOf(operator, wide[k]) : operator,
      );
    }
    return {
      gradient: operators.slice(0, dimension),
      laplacian: ofRows([operators[dimension], nodes.interior]),
    };
  });
}
