import { gridRow, type GridRow } from '../../src/engine/microscope/experiments';

/** Grid stencils of squared radius 1 to 4. */
export default function microscopeGrids(_: unknown, dimension: number): GridRow[] {
  return [1, 2, 3, 4].map((most) => gridRow(dimension, most));
}
