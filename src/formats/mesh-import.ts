import { InputError } from '../engine/errors';
import type { Mesh } from '../engine/geometry/mesh';
import { repairMesh } from '../engine/geometry/mesh-repair';
import { meshShape } from '../engine/geometry/shapes/mesh';
import { formatCount } from '../engine/text';
import { MAX_TRIANGLES, type Imported } from './reader';

export function checkTriangleCount(count: number): void {
  if (count > MAX_TRIANGLES)
    throw new InputError(
      `It has ${formatCount(count)} triangles. The limit is ${formatCount(MAX_TRIANGLES)}.`,
    );
}

/** The last step of every mesh reader. */
export function importMesh(raw: Mesh): Imported {
  checkTriangleCount(raw.triangles.length / 3);
  if (!raw.vertices.every(Number.isFinite))
    throw new InputError('Some of its coordinates are not finite numbers.');
  const { mesh, repairs } = repairMesh(raw);
  if (mesh.triangles.length === 0) throw new InputError('It holds no triangles.');
  return { shape: meshShape(mesh), warnings: repairs };
}
