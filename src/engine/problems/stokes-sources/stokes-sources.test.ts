import { expect, test } from 'vitest';
import { plainJob } from '../../job';
import { flowAt } from '../../stokeslets/sources';
import { ball, box, disc, minus, solve } from '../../testing';

const problem = { type: 'stokes-sources' };
const fieldOf = ({ solution }, wanted) => solution.fields.find(({ name }) => name === wanted).values;
const CHANNEL = box([-2, -1], [2, 1], { name: 'channel' });
const THROUGH = [
  { on: 'channel.left', type: 'inlet' },
  { on: 'channel.right', type: 'outflow' },
  { type: 'wall' },
];

test.each([
  [1, 0],
  [1e-6, 0],
  [1e6, 1e9],
])(
  'a spinning cylinder feels the torque of Couette flow, at size %d and %d from the origin',
  async (size, far) => {
    const { solution } = await solve({
      domain: minus(disc(2 * size, [far, 0]), disc(size, [far, 0], { name: 'rotor' })),
      nodes: { spacing: 0.12 * size },
      problem: { ...problem, viscosity: 3 },
      boundary: [{ on: 'rotor', type: 'moving' }, { type: 'wall' }],
    });
    expect(Math.abs(solution.quantities['rotor.torque']) / size / (16 * Math.PI)).toBeCloseTo(1, 5);
  },
);

test.each(['grid', 'advancing-front'])(
  'a channel on %s nodes has the parabola and the pressure drop of Poiseuille',
  async (generator) => {
    const result = await solve({
      domain: CHANNEL,
      nodes: { generator, spacing: 0.1 },
      problem: { ...problem, viscosity: 2 },
      boundary: THROUGH,
    });
    const [u, p] = [fieldOf(result, 'u'), fieldOf(result, 'p')];
    for (const i of result.nodes.interior) {
      const [x, y] = result.nodes.positions.subarray(3 * i);
      expect(u[i]).toBeCloseTo(1.5 * (1 - y * y), 3);
      expect(p[i] / 24).toBeCloseTo((2 - x) / 4, 3);
    }
  },
);

test('a stream drags a slippery cylinder as the closed form says', async () => {
  const { solution } = await solve({
    domain: minus(disc(2), disc(1, [0, 0], { name: 'bubble' })),
    nodes: { spacing: 0.12 },
    problem,
    boundary: [{ on: 'bubble', type: 'symmetry' }, { value: [1, 0] }],
  });
  // The stream function is (C r ln r + E (r³ − 1/r)) sin θ, and the drag is 4πC.
  expect(solution.quantities.drag / ((4 * Math.PI * 8.5) / (8.5 * Math.LN2 - 3.75))).toBeCloseTo(1, 4);
});

test('a cylinder between slipping walls passes the whole flux, and has its regression values', async () => {
  const { solution } = await solve({
    domain: minus(box([-115.2, -115.2], [115.2, 115.2], { name: 'box' }), disc(20)),
    nodes: { spacing: 'min(6.4, 0.8 + 0.2 max(0, sqrt(x^2 + y^2) - 20.1))' },
    problem: { ...problem, obstacleOffset: 0 },
    boundary: [
      { on: 'box.top', value: [0, -1] },
      { on: 'box.bottom', type: 'zero-gradient' },
      { on: 'box', type: 'symmetry' },
    ],
  });
  const downward = async (points) =>
    (await flowAt(solution.details.sources, Float64Array.from(points.flat()), plainJob()))[1];
  for (const y of [100, 50, -50, -110]) {
    const v = await downward(Array.from({ length: 200 }, (_, k) => [1.152 * (k + 0.5) - 115.2, y, 0]));
    expect(Math.abs(v.reduce((sum, value) => sum + value) / 200 + 1)).toBeLessThan(1e-4);
  }
  expect(Math.abs((await downward([[60, 0, 0]]))[0] + 1.275)).toBeLessThan(0.01);
  expect(Math.abs(solution.quantities.lift + 11.2)).toBeLessThan(0.2);
});

test('sources and RBF-FD agree on the drag of a post, whatever bump the wall has', async () => {
  const { solution, warnings } = await solve({
    domain: minus(CHANNEL, disc(0.35, [0.5, 0.1]), disc(0.4, [-1, -1])),
    nodes: { count: 2000 },
    problem: { ...problem, compare: true },
    boundary: THROUGH,
  });
  const { drag, rbfDrag, rmsDifference } = solution.quantities;
  expect(Math.abs(rbfDrag / drag - 1)).toBeLessThan(0.03);
  expect(rmsDifference).toBeLessThan(0.02);
  expect(warnings).toEqual([]);
});

test('blobs too small to close the gaps between them are reported', async () => {
  const { warnings } = await solve({
    domain: minus(CHANNEL, disc(0.5)),
    nodes: { count: 300 },
    problem: { ...problem, obstacleOffset: 0, sourceOffset: 0, blobSize: 0.001 },
    boundary: THROUGH,
  });
  expect(warnings.map(({ message }) => message).join()).toMatch(/misses its conditions/);
});

test.each([
  [/flows in and 0 flows out/, { boundary: [THROUGH[0]] }],
  [/fixes the velocity/, { boundary: [{ type: 'symmetry' }] }],
  [/one straight piece/, { boundary: [THROUGH[0], { where: 'abs(ny) > 0.5', type: 'zero-gradient' }] }],
  [
    /nothing to compare/,
    { boundary: [...THROUGH.slice(0, 2), { type: 'symmetry' }], problem: { ...problem, compare: true } },
  ],
  [/limit is 2,000/, { domain: box([0, 0], [400, 1]), nodes: { generator: 'grid', spacing: 0.25 } }],
  [/needs a 2D domain/, { domain: ball() }],
])('a flow is refused with %s', (message, scene) =>
  expect(solve({ domain: CHANNEL, nodes: { count: 200 }, problem, ...scene })).rejects.toThrow(message),
);
