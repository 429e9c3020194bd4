import { addScaled, dot, norm, scale } from './vectors';

/**
 * Adds to an orthonormal basis the direction in which a vector leaves its span, if more than a share `tolerance` of
 * the vector does. The vector is overwritten. A second pass removes what round-off leaves of the first.
 */
export function extendBasis(basis: Float64Array[], vector: Float64Array, tolerance: number): void {
  const size = norm(vector);
  for (let pass = 0; pass < 2; pass++) for (const q of basis) addScaled(vector, -dot(vector, q), q);
  if (norm(vector) <= tolerance * size) return;
  scale(vector, 1 / norm(vector));
  basis.push(vector);
}
