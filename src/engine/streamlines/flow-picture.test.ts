import { expect, test } from 'vitest';
import { pointAt } from '../geometry/vector';
import { plainJob } from '../job';
import { ball, disc, minus, solve } from '../testing';
import { flowPicture } from './flow-picture';

/** The picture of a velocity given as a function, with each streamline as a list of points. */
async function pictureOf(domain, velocity, window) {
  const result = await solve({ domain, nodes: { count: 1500 } });
  const { count, positions, dimension } = result.nodes;
  const fields = [...'uvw'.slice(0, dimension)].map((name, axis) => ({
    name,
    values: Float64Array.from({ length: count }, (_, i) => velocity(...pointAt(positions, i))[axis]),
  }));
  const picture = await flowPicture(result, fields, window, plainJob());
  const { points, seconds, starts } = picture.paths;
  const lines = [...starts.subarray(1)].map((end, k) => ({
    points: Array.from({ length: end - starts[k] }, (_, i) => pointAt(points, starts[k] + i)),
    period: seconds[end - 1],
  }));
  return { ...picture, lines };
}

const windowOf = (half, separation) => ({
  bounds: { min: [-half, -half, 0], max: [half, half, 0] },
  separation,
});
const radius = ([x, y]) => Math.hypot(x, y);

test('a rigid rotation has closed, evenly spaced circles, which tracers go round in equal times', async () => {
  const { lines } = await pictureOf(disc(), (x, y) => [-y, x], windowOf(2, 0.1));
  for (const { points, period } of lines) {
    for (const point of points) expect(radius(point)).toBeCloseTo(radius(points[0]), 3);
    expect(points.at(-1)).toEqual(points[0]);
    expect(points[0][0] * points[1][1] - points[0][1] * points[1][0]).toBeGreaterThan(0);
    expect(period / lines[0].period).toBeCloseTo(1, 1);
  }
  const radii = lines.map(({ points }) => radius(points[0])).sort();
  expect(radii.length).toBeGreaterThanOrEqual(9);
  radii.slice(1).forEach((outer, k) => expect(outer - radii[k]).toBeCloseTo(0.1, 2));
});

test('streamlines past a cylinder keep their value of the stream function, and stay out of it', async () => {
  const psi = ([x, y]) => y * (1 - 0.16 / (x * x + y * y));
  const velocity = (x, y) => [
    1 - (0.16 * (x * x - y * y)) / (x * x + y * y) ** 2,
    (-0.32 * x * y) / (x * x + y * y) ** 2,
  ];
  const { lines } = await pictureOf(minus(disc(), disc(0.4)), velocity, windowOf(1, 0.06));
  expect(lines.length).toBeGreaterThan(25);
  for (const { points } of lines) {
    expect(Math.max(...points.map(psi)) - Math.min(...points.map(psi))).toBeLessThan(1e-3);
    expect(Math.min(...points.map(radius))).toBeGreaterThan(0.399);
  }
});

test('a small window of a very slow flow is filled as densely as a large one', async () => {
  const { lines, arrows } = await pictureOf(disc(), () => [1e-15, 0], windowOf(0.01, 0.001));
  expect(Math.abs(lines.length - 20)).toBeLessThanOrEqual(1);
  expect(arrows[3] - arrows[0]).toBeGreaterThan(0.001);
});

test('a fluid at rest has no streamlines and no arrows', async () => {
  const { lines, arrows } = await pictureOf(disc(), () => [0, 0], windowOf(1, 0.1));
  expect([lines.length, arrows.length]).toEqual([0, 0]);
});

test('a screw flow in a ball has helices', async () => {
  const { lines } = await pictureOf(ball(), (x, y) => [-y, x, 0.5], undefined);
  expect(lines.length).toBeGreaterThan(10);
  for (const { points } of lines) {
    expect(radius(points.at(-1))).toBeCloseTo(radius(points[0]), 4);
    expect(points.at(-1)[2]).toBeGreaterThan(points[0][2]);
  }
});
