import { indicesWhere } from '../arrays';
import { squaredGap } from '../geometry/vector';
import type { Pattern } from '../linalg/sparse';
import { defaultStencilSize } from '../methods/settings';
import { INTERIOR, type NodeSet } from '../nodes/node-set';
import type { Setting } from '../problems/problem';
import { nearestStencils } from '../stencils/nearest';
import { keepRows, stencilOf } from '../stencils/rows';

/** Each node's nearest neighbours among the nodes, without ghosts: enough of them for polynomials of `degree`. */
export interface Neighbourhoods {
  degree: number;
  size: number;
  stencils: Pattern;
  /** The nodes that are surrounded by evenly spaced neighbours. */
  even: Int32Array;
}

/** In an even neighbourhood the spacing varies by less than this share, and no node is nearer than `CLOSEST` spacings. */
const GRADING = 0.25;
const CLOSEST = 0.6;

function isEven({ part, spacing, positions }: NodeSet, stencil: Int32Array, size: number): boolean {
  const [centre, nearest] = [stencil[0], stencil[1]];
  if (stencil.length < size) return false;
  if (squaredGap(positions, centre, positions, nearest) < (CLOSEST * spacing[centre]) ** 2) return false;
  for (let rank = 0; rank < size; rank++) {
    const j = stencil[rank];
    if (part[j] !== INTERIOR && rank < size / 2) return false;
    if (Math.abs(spacing[j] / spacing[centre] - 1) > GRADING) return false;
  }
  return true;
}

export function neighbourhoodsOf({ stages, nodes, cloud, method }: Setting): Promise<Neighbourhoods> {
  const degree = Math.max(2, method.basis.degree);
  const size = Math.max(method.stencilSize, defaultStencilSize(nodes.dimension, degree) - 1);
  return stages.cached('stencils', 'neighbourhoods', [cloud, degree, size], async (job) => {
    const stencils = await nearestStencils({ sources: cloud, centres: cloud }, size, job);
    const even = indicesWhere(nodes.count, (i) => isEven(nodes, stencilOf(stencils, i), size));
    return { degree, size, stencils, even };
  });
}

/** Stencils that cover the wanted nodes many times over, though no two are centred on next neighbours. */
export function patchesOver({ stencils, size }: Neighbourhoods, wanted: (node: number) => boolean): Pattern {
  const taken = new Uint8Array(stencils.starts.length - 1);
  const centres = indicesWhere(taken.length, (i) => {
    if (taken[i] || !wanted(i)) return false;
    for (const j of stencilOf(stencils, i).subarray(0, size / 8)) taken[j] = 1;
    return true;
  });
  return keepRows(stencils, centres);
}
