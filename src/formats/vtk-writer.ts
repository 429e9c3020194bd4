/** Legacy VTK, as ParaView and VisIt open it: one vertex cell per node. */
import { INTERIOR } from '../engine/nodes/node-set';
import { nodeLines, type Write } from './writers';

const VTK_VERTEX = '1';

/** Fields that are also written as one vector, when the table has all of `given`. */
const VECTORS = [
  { name: 'normal', components: ['nx', 'ny', 'nz'], given: ['nx', 'ny'] },
  { name: 'velocity', components: ['u', 'v', 'w'], given: ['u', 'v', 'p'] },
];

export const write: Write = function* ({ nodes, fields }) {
  const { count, positions, part } = nodes;
  yield `# vtk DataFile Version 3.0\nMeshless Lab\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS ${count} double\n`;
  yield* nodeLines(nodes, (i) => positions.subarray(3 * i, 3 * i + 3).join(' '));
  yield `CELLS ${count} ${2 * count}\n`;
  yield* nodeLines(nodes, (i) => `1 ${i}`);
  yield `CELL_TYPES ${count}\n`;
  yield* nodeLines(nodes, () => VTK_VERTEX);
  yield `POINT_DATA ${count}\n`;
  for (const { name, values } of fields) {
    // A name is one word, in which VTK reads %20 as a space.
    yield `SCALARS ${encodeURIComponent(name)} double 1\nLOOKUP_TABLE default\n`;
    yield* nodeLines(nodes, (i) => String(values[i]));
  }
  yield 'SCALARS boundary int 1\nLOOKUP_TABLE default\n';
  yield* nodeLines(nodes, (i) => (part[i] === INTERIOR ? '0' : '1'));
  const byName = new Map(fields.map(({ name, values }) => [name, values]));
  for (const { name, components, given } of VECTORS) {
    if (byName.has(name) || !given.every((field) => byName.has(field))) continue;
    yield `VECTORS ${name} double\n`;
    yield* nodeLines(nodes, (i) => components.map((field) => byName.get(field)?.[i] ?? 0).join(' '));
  }
};
