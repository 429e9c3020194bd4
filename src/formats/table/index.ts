/** Rows of coordinates: a node set, an outline or an airfoil. */
import { InputError } from '../../engine/errors';
import { decodeText } from '../decode';
import { regionOf } from '../outline/nesting';
import { hasArea } from '../outline/pieces';
import type { Read } from '../reader';
import { airfoilLoop } from './airfoil';
import { tableNodes } from './nodes';
import { looksLikeOutline, tableLoops } from './outline';
import { readTable } from './table';

export const read: Read = (bytes, options) => {
  const table = readTable(decodeText(bytes), options.columns);
  const { points, roles, warnings } = table;
  const columns = roles.map((role) => role ?? '-');
  const planar = points.every((point) => point[2] === points[0][2]);
  if (options.as === 'outline' && !planar)
    throw new InputError('Its points vary in z, so they are not a 2D outline.');
  const marked = roles.some((role) => role === 'flag' || role === 'interior' || role === 'nx');

  if (options.as === 'outline' || (options.as === undefined && planar && !marked)) {
    const airfoil = roles.includes('loop') || table.rows.length > 5000 ? undefined : airfoilLoop(points);
    const loops = airfoil ? [airfoil] : tableLoops(table);
    if (options.as === 'outline' || airfoil || roles.includes('loop') || looksLikeOutline(loops)) {
      const enclosing = loops.filter((loop) => loop.length > 2 && hasArea(loop));
      if (enclosing.length === 0) throw new InputError('Its points enclose no area.');
      if (enclosing.length < loops.length) warnings.push('Ignored some points that enclose no area.');
      return { shape: regionOf(enclosing), warnings, reading: { as: 'outline', columns } };
    }
  }
  return { ...tableNodes(table), reading: { as: 'nodes', columns } };
};
