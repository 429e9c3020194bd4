import { dot, length, minus, pointAt } from '../geometry/vector';
import type { Cloud } from './cloud';

// Miotti, Zamolo and Nobile 2021, eq. 36.
const LEAST_COSINE = 0.6;
const REACH = 2;
const MOST_NODES = 10;

/**
 * Decides, nearest first, which sources may join the stencil of an interior node. `normals` are the nodes',
 * which are the first sources; they are nonzero on the boundary.
 */
export function boundaryFilter(
  { positions, spacing }: Cloud,
  normals: Float64Array,
  centre: number,
): (source: number) => boolean {
  const onBoundary = (i: number): boolean => 3 * i < normals.length && length(pointAt(normals, i)) > 0;
  if (onBoundary(centre)) return () => true;
  let taken = 0;
  return (source) => {
    if (!onBoundary(source)) return true;
    const offset = minus(pointAt(positions, source), pointAt(positions, centre));
    const distance = length(offset);
    return (
      distance < REACH * spacing[centre] &&
      dot(offset, pointAt(normals, source)) > LEAST_COSINE * distance &&
      ++taken <= MOST_NODES
    );
  };
}
