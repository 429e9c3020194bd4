import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Groups, indicesWhere } from '../engine/arrays';
import { decodeMesh } from '../engine/geometry/shapes/mesh';
import { pointAt } from '../engine/geometry/vector';
import { searchOf } from '../engine/stencils/cloud';
import { solve } from '../engine/testing';
import { findPreset } from '../presets';
import { load } from './testing';

const shapeOf = async (name) => (await load(name, readFileSync(join(process.env.SAMPLES!, name)))).shape;
const modesOn = async (domain, modes) =>
  (await solve({ domain, surface: true, problem: { type: 'eigenmodes', modes } })).solution.quantities;

/** The number of separate regions where u is above half its greatest value. */
function spotsOf({ nodes, solution }) {
  const high = (i) => solution.fields[0].values[i] > solution.quantities.maxU / 2;
  const near = searchOf(nodes).nearest(nodes.positions, 7);
  const groups = new Groups(nodes.count);
  near.forEach((j, k) => high(j) && high(Math.floor(k / 7)) && groups.join(j, Math.floor(k / 7)));
  return indicesWhere(nodes.count, (i) => high(i) && groups.find(i) === i).length;
}

// A sphere carries 20 spots at δ = 0.0045, and their number goes as the area over δ.
test.each([0.0045, 0.0015])('Turing spots grow on spot.ply at δ = %d', async (delta) => {
  const { scene } = findPreset('turing-spots');
  const result = await solve({
    ...scene,
    domain: await shapeOf('spot.ply'),
    parameters: { ...scene.parameters, delta },
  });
  const expected = 20 * (5.70952 / (4 * Math.PI)) * (0.0045 / delta);
  expect(Math.abs(spotsOf(result) / expected - 1)).toBeLessThan(0.35);
  expect(Math.abs(result.solution.quantities.maxU / 13.7 - 1)).toBeLessThan(0.3);
});

test('spot.ply has the eigenvalues of linear finite elements, as a mesh and as bare points', async () => {
  const mesh = await shapeOf('spot.ply');
  const { vertices } = decodeMesh(mesh as never, '');
  const points = Array.from({ length: vertices.length / 3 }, (_, i) => pointAt(vertices, i));
  for (const [domain, tolerance] of [
    [mesh, 0.04],
    [{ type: 'nodes', points }, 0.1],
  ] as const) {
    const { eigenvalue2, eigenvalue3 } = await modesOn(domain, 3);
    expect(Math.abs(eigenvalue2 / -1.5917 - 1)).toBeLessThan(tolerance);
    expect(Math.abs(eigenvalue3 / -4.6364 - 1)).toBeLessThan(tolerance);
  }
});

test('maximal-determinant points without normals give the spectrum of the sphere', async () => {
  const { firstEigenvalue, eigenvalue9 } = await modesOn(await shapeOf('sphere_maxdet_1024.txt'), 9);
  expect(firstEigenvalue).toBeCloseTo(-2, 3);
  expect(eigenvalue9).toBeCloseTo(-6, 2);
});
