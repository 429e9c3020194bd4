import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { extent } from '../engine/arrays';
import { solve } from '../engine/testing';
import { load, look, measure } from './testing';

const file = (name) => readFileSync(join(process.env.SAMPLES!, name));

/** The area or volume, computed independently with NumPy, and a node count that resolves the shape. */
const CLOSED = [
  ['plate_holes.stl', 767362, 20_000],
  ['angle_block.stl', 1.14552, 8000],
  ['moon_utf8_name.stl', 0.888723, 8000],
  ['bifurcation_coarse.stl', 9.66169e-6, 8000],
  ['hollow_sphere.stl', 3.47828, 8000],
  ['bottle.obj', 0.000606689, 8000],
  ['dodecahedron.obj', 2.78516, 3000],
  ['spot.ply', 0.718259, 20_000],
  ['gear.svg', 132.02, 20_000],
  ['key_evenodd.svg', 212.4, 20_000],
  ['heart_stroke.svg', 249.13, 3000],
  ['inkscape_sketch.svg', 89686, 5000],
  ['illustrator_cross.svg', 8201.86, 3000],
  ['flag_hk_use.svg', 307200, 3000],
  ['tray_bottom.dxf', 169.821, 20_000],
  ['openscad_thin_walls.dxf', 15.4129, 100_000],
  ['naca2412_selig.dat', 0.0818338, 3000],
  ['sc20714_lednicer.dat', 0.0932402, 3000],
  ['south_africa.geojson', 113.1199, 20_000],
  ['guitar.poly', 201.62825, 8000],
];

/** The greatest error of a Poisson solve whose solution is quadratic, relative to the solution's range. */
async function quadraticError(name, count, options = {}) {
  const { dimension, bounds } = await look(name, file(name), options);
  const [x, y, z = '0'] = bounds.min.map((low, k) => `((${'xyz'[k]} - (${low})) / ${bounds.max[k] - low})`);
  const { nodes, solution } = await solve({
    domain: (await load(name, file(name), options)).shape,
    nodes: { count },
    problem: { exact: `1 + ${x}^2 + 2*${y}^2 - ${x}*${y} + ${z}*(${z} + ${x})` },
  });
  expect(nodes.dimension).toBe(dimension);
  expect(Math.abs(nodes.count / count - 1)).toBeLessThan(0.05);
  const [low, high] = extent(solution.fields[0].values);
  return solution.error.max / (high - low);
}

describe.each(CLOSED)('%s', (name, truth, count) => {
  test('reads to its true measure within 0.5%', async () => {
    expect(Math.abs((await measure(name, file(name))) / truth - 1)).toBeLessThan(0.005);
  });

  test(`reproduces a quadratic on ${count} nodes`, async () => {
    expect(await quadraticError(name, count)).toBeLessThan(1e-7);
  });
});

test('the white petals of the flag have their true area', async () => {
  expect(
    (await measure('flag_hk_use.svg', file('flag_hk_use.svg'), { region: 'light' })) / 29721,
  ).toBeCloseTo(1, 3);
});

test('the vessel is reported open, and reproduces a quadratic once capped', async () => {
  const name = 'vessel_wall_open.stl';
  expect(await look(name, file(name))).toMatchObject({
    closed: false,
    measure: null,
    warnings: [expect.stringMatching(/117 edges/)],
  });
  expect(await quadraticError(name, 8000, { cap: true })).toBeLessThan(1e-7);
});

test('the sphere’s nodes are 1,024 unit vectors, without their weights', async () => {
  const { shape } = await load('sphere_maxdet_1024.txt', file('sphere_maxdet_1024.txt'));
  expect(shape.points).toHaveLength(1024);
  for (const point of shape.points) expect(Math.hypot(...point)).toBeCloseTo(1, 12);
});
