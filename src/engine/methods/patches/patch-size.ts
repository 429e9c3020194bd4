import type { MethodSettings } from '../method';
import { monomialCount } from '../polynomials';

/** A patch needs more nodes than a stencil, as it also serves nodes that are far from its centre. */
export function patchSizeOf({ values, basis }: MethodSettings): number {
  const polynomials = monomialCount(basis.dimension, Math.max(2, basis.degree));
  return (values.patchSize as number | undefined) ?? 3 * polynomials + (basis.dimension === 2 ? 5 : 30);
}
