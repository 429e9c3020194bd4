import { describe, expect, it } from 'vitest';
import { centroid, cross, distance, minus as between, plus, pointAt } from '../geometry/vector';
import { plainJob } from '../job';
import { ball, box, L_SHAPE, minus, NOTCH, PLATE, solve } from '../testing';
import { drawnShape } from '../testing-shapes/testing';
import { isosurfaces } from './isosurfaces';
import { describeNode } from './node-report';
import { Painter } from './painter';
import { valuesAt } from './probe';
import { volumeGrid } from './volume-grid';

function trianglesOf({ positions, triangles }, origin = [0, 0, 0]) {
  return Array.from({ length: triangles.length / 3 }, (_, k) => {
    const [a, b, c] = [0, 1, 2].map((corner) => plus(pointAt(positions, triangles[3 * k + corner]), origin));
    return { middle: centroid(a, b, c), area: Math.hypot(...cross(between(b, a), between(c, a))) / 2 };
  });
}
const areaOf = (sheet) => trianglesOf(sheet).reduce((sum, { area }) => sum + area, 0);

async function painted(domain, count, exact = '1 + x - 2y + x y') {
  const result = await solve({ domain, nodes: { count }, problem: { exact } });
  const painter = await Painter.create(1, result, plainJob());
  return { result, painter, geometry: painter.geometry() };
}

describe('the sheet of a plane domain', () => {
  it.each([
    ['a plate with a hole', PLATE],
    ['an L', L_SHAPE],
    ['a notch', NOTCH],
    ...[1, 2, 3, 4].map((seed) => [`drawn shape ${seed}`, drawnShape(seed).domain]),
  ])('covers %s and nothing else, with the right values', async (_, domain) => {
    const { result, painter, geometry } = await painted(domain, 500);
    const { sheet, origin } = geometry;
    expect(areaOf(sheet) / result.domain.measure).toBeCloseTo(1, 3);
    const stray = trianglesOf(sheet, origin).filter(({ middle }) => !result.domain.contains(...middle));
    expect(stray.reduce((sum, { area }) => sum + area, 0)).toBeLessThan(1e-6);
    const errors = painter.paint(result.solution.fields[0]).onSheet.map((value, k) => {
      const [x, y] = plus(pointAt(sheet!.positions, k), origin);
      return Math.abs(value - (1 + x - 2 * y + x * y));
    });
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  });
});

describe('a hollow solid', async () => {
  const { result, painter, geometry } = await painted(
    minus(box([-1, -1, -1], [1, 1, 1]), ball(0.4)),
    2000,
    'x^2 + y^2 + z^2',
  );
  const [{ values }] = result.solution.fields;

  it('has a sheet on all of its surface', () => {
    expect(areaOf(geometry.sheet) / (24 + 4 * Math.PI * 0.16)).toBeCloseTo(1, 2);
  });

  it('has a slice with the void left out', async () => {
    await painter.setPlane({ axis: 2, fraction: 0.5 }, plainJob());
    const cut = painter.cut(result.solution.fields)!;
    expect(areaOf(cut.sheet) / (4 - Math.PI * 0.16)).toBeCloseTo(1, 2);
    const errors = cut.values.u.map((value, k) =>
      Math.abs(value - Math.hypot(...pointAt(cut.sheet.positions, k)) ** 2),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-3);
  });

  it('has spheres for isosurfaces of r², cut off at its faces and absent in its void', async () => {
    const grid = await volumeGrid(result, plainJob());
    const { sheet } = isosurfaces(grid, values, [0.64]);
    expect(areaOf(sheet) / (4 * Math.PI * 0.64)).toBeCloseTo(1, 1);
    for (let k = 0; k < sheet.positions.length / 3; k += 50) {
      const point = pointAt(sheet.positions, k);
      expect(distance(point, plus([0, 0, 0], pointAt(sheet.normals!, k), 0.8))).toBeLessThan(0.02);
    }
    // Six caps of height 0.2 stick out of the cube.
    const clipped = 4 * Math.PI * 1.44 - 6 * 2 * Math.PI * 1.2 * 0.2;
    expect(areaOf(isosurfaces(grid, values, [1.44]).sheet) / clipped).toBeCloseTo(1, 1);
    expect(areaOf(isosurfaces(grid, values, [0.1]).sheet)).toBe(0);
  });

  it('can be probed between its nodes, and reports weights that give the Laplacian', async () => {
    expect((await valuesAt(result, [0.7, 0.1, -0.3], plainJob())).u).toBeCloseTo(0.59, 8);
    const [{ entries }] = describeNode(result, [0.7, 0, 0]).stencils;
    expect(
      entries.reduce((sum, { weight, point }) => sum + weight * Math.hypot(...point) ** 2, 0),
    ).toBeCloseTo(6, 6);
  });
});
