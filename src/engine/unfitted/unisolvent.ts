import { length, pointAt } from '../geometry/vector';
import { extendBasis } from '../linalg/gram-schmidt';
import type { MethodSettings } from '../methods/method';
import { monomials } from '../methods/polynomials';
import { SELECTIONS } from '../stencils/selections';
import { defineSelection } from '../stencils/selections/selection';

/** A node adds to the rank if this share of its row of monomials is new. */
const INDEPENDENT = 1e-9;
const MOST_GROWTH = 3;

/** How many of the nodes, from the first, it takes to determine a polynomial. Zero if they all do not. */
function nodesNeeded(offsets: Float64Array, dimension: number, degree: number, radius: number): number {
  const terms = monomials(dimension, degree);
  const basis: Float64Array[] = [];
  for (let j = 0; 3 * j < offsets.length; j++) {
    const row = new Float64Array(terms.length).fill(1);
    for (let k = 1; k < terms.length; k++)
      row[k] = (row[terms[k].parent] * offsets[3 * j + terms[k].axis]) / radius;
    extendBasis(basis, row, INDEPENDENT);
    if (basis.length === terms.length) return j + 1;
  }
  return 0;
}

const unisolvent = defineSelection({
  id: 'unisolvent',
  label: 'Nearest, and enough',
  help: 'The nearest nodes in sight, and as many more as the polynomials need.',
  options: {},
  sift: {
    candidates: ({ size }) => MOST_GROWTH * size + 1,
    pick(offsets, { dimension, size }, { degree }: Record<string, unknown>) {
      const usual = Math.min(size, offsets.length / 3);
      const radius = length(pointAt(offsets, usual - 1));
      const needed = nodesNeeded(
        offsets.subarray(0, 3 * MOST_GROWTH * size),
        dimension,
        Number(degree),
        radius,
      );
      return Array.from({ length: Math.max(usual, needed) }, (_, j) => j);
    },
  },
});

/**
 * Beside a flat wall, the nearest nodes of a lattice lie on too few rows for the polynomials. These settings let
 * such a one-sided stencil grow, so that it keeps its degree. A selection or a size that the user forces stays.
 */
export function withGrowingStencils(method: MethodSettings): MethodSettings {
  const { dimension, degree } = method.basis;
  if (method.selection.part !== SELECTIONS[0] || degree < 1) return method;
  if (method.stencilSize < monomials(dimension, degree).length) return method;
  return { ...method, selection: { part: unisolvent, values: { degree } } };
}
