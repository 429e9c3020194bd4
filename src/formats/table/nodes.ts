import { InputError } from '../../engine/errors';
import { boundsOf, vec3 } from '../../engine/geometry/vector';
import { plural, quote } from '../../engine/text';
import { importNodes } from '../node-import';
import type { Imported } from '../reader';
import { flagOf } from './columns';
import type { PointTable } from './table';

/** The rows at which some coordinate is least or greatest. Those nodes are surely on the boundary. */
function outermost(points: readonly number[][]): number[] {
  const { min, max } = boundsOf(points.flatMap(vec3));
  return [...points.keys()].filter((row) =>
    points[row].some((value, axis) => min[axis] < max[axis] && (value === min[axis] || value === max[axis])),
  );
}

function flaggedRows(table: PointTable): number[] | undefined {
  const { points, rows, read, warnings } = table;
  const cells = table.cells('flag') ?? table.cells('interior');
  if (!cells) return undefined;
  const flags = cells.map((cell, row) => {
    const flag = Number.isNaN(read(cell)) ? flagOf(cell) : read(cell);
    if (Number.isNaN(flag) && !cells.some((other) => other && flagOf(other) === 0))
      throw new InputError(
        `Line ${rows[row].line} has ${quote(cell)} where a boundary flag should be. Use 1 and 0, or boundary and interior.`,
      );
    // Beside "interior", any other word names a part of the boundary.
    return Number.isNaN(flag) ? 1 : flag;
  });
  const marked = (value: number): number[] => [...flags.keys()].filter((row) => flags[row] !== value);
  if (!table.roles.includes('flag')) return marked(1);
  // Conventions differ on which number means "interior", but the outermost nodes never carry it.
  const outside = new Set(outermost(points).map((row) => flags[row]));
  const inner = [...new Set(flags)].filter((flag) => !outside.has(flag));
  if (inner.length !== 1 || inner[0] === 0 || cells.some((cell) => Number.isNaN(read(cell))))
    return marked(0);
  warnings.push(`The flag ${inner[0]} was taken to mean interior, as none of the outermost nodes has it.`);
  return marked(inner[0]);
}

export function tableNodes(table: PointTable): Imported {
  const { points, normals, warnings } = table;
  const hasNormal = (row: number): boolean => normals?.[row].some(Boolean) ?? false;
  const boundary = flaggedRows(table) ?? [...points.keys()].filter(hasNormal);
  if (boundary.length === 0) return importNodes({ points }, warnings);
  const lacking = boundary.filter((row) => !hasNormal(row)).length;
  if (normals && lacking > 0)
    warnings.push(
      `Ignored the normals, as ${plural(lacking, 'boundary node has', 'boundary nodes have')} none.`,
    );
  return importNodes(
    { points, boundary, ...(normals && lacking === 0 && { normals: boundary.map((row) => normals[row]) }) },
    warnings,
  );
}
