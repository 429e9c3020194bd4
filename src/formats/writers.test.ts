import { expect, test } from 'vitest';
import { ball, PLATE, solve } from '../engine/testing';
import { textCell } from './csv-writer';
import { load } from './testing';
import { nodeTable, solutionTable, writerFor } from './writers';

const written = async (name, table) => [...(await writerFor(name).load()).write(table)].join('');
const problem = { exact: '1 + x^2 + x*y' };

test.each([
  ['2D', PLATE],
  ['3D', ball()],
])('exported %s nodes read back exactly, and reproduce a quadratic', async (_, domain) => {
  const { nodes } = await solve({ domain, nodes: { count: 600 } });
  const { shape } = await load('a.csv', await written('a.csv', nodeTable(nodes)));
  const vector = (xyz, i) => Array.from(xyz.subarray(3 * i, 3 * i + nodes.dimension), (value) => value + 0);
  expect(shape).toEqual({
    type: 'nodes',
    points: Array.from(nodes.spacing, (_, i) => vector(nodes.positions, i)),
    boundary: [...nodes.boundary],
    normals: Array.from(nodes.boundary, (i) => vector(nodes.normals, i)),
  });
  const again = await solve({ domain: shape, problem });
  expect(again.nodes.count).toBe(nodes.count);
  expect(again.solution.error.max).toBeLessThan(1e-7);
});

test('a VTK file lists every node as a vertex, with its values at full precision', async () => {
  const { nodes, solution } = await solve({ domain: PLATE, nodes: { count: 200 }, problem });
  const lines = (await written('a.vtk', solutionTable(nodes, solution.fields))).split('\n');
  const after = (heading, skip = 0) =>
    lines
      .slice(lines.indexOf(heading) + 1 + skip)
      .slice(0, nodes.count)
      .flatMap((line) => line.split(' ').map(Number));
  expect(after(`POINTS ${nodes.count} double`)).toEqual(Array.from(nodes.positions, (value) => value + 0));
  expect(after(`CELLS ${nodes.count} ${2 * nodes.count}`)).toEqual(
    [...nodes.part.keys()].flatMap((i) => [1, i]),
  );
  expect(after('SCALARS u double 1', 1)).toEqual([...solution.fields[0].values]);
  expect(after('SCALARS boundary int 1', 1).filter(Boolean)).toHaveLength(nodes.boundary.length);
});

test('text in a CSV cell cannot become a formula', () => {
  expect(['=1+1', '@x', '-2,3', 'u'].map(textCell)).toEqual(["'=1+1", "'@x", `"'-2,3"`, 'u']);
});
