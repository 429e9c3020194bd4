import { isosurfaces, type Isosurfaces } from '../../src/engine/picture/isosurfaces';
import { volumeGrid, type VolumeGrid } from '../../src/engine/picture/volume-grid';
import type { QueryContext } from '../../src/engine/session/session';

const grids = new WeakMap<object, VolumeGrid>();

/** Surfaces of equal value in the solid on screen. */
export default async function surfaces(
  { display, job }: QueryContext,
  { field, levels }: { field: string; levels: number[] },
): Promise<(Isosurfaces & { geometryId: number }) | undefined> {
  const shown = display();
  const { painter } = shown;
  if (shown.result.domain.dimension !== 3) return undefined;
  const grid = grids.get(painter) ?? (await volumeGrid(shown.result, job));
  grids.set(painter, grid);
  const values = shown.result.solution.fields.find(({ name }) => name === field)?.values;
  return values && { ...isosurfaces(grid, values, levels), geometryId: painter.id };
}
