import { expect } from 'vitest';
import { box, minus } from '../../testing';

export const FLOW = { type: 'navier-stokes' };
export const CAVITY = box([0, 0], [1, 1], { name: 'box' });

/** A stream at Re 100 past a shape of about unit size near the origin, with every setting left to its default. */
export const streamPast = (shape, problem = {}) => ({
  domain: minus(box([-1.5, -1], [3.5, 1], { name: 'channel' }), { ...shape, name: 'obstacle' }),
  problem: { ...FLOW, reynolds: 100, ...problem },
  boundary: [
    { on: 'channel.left', type: 'inlet' },
    { on: 'channel.right', type: 'outflow' },
  ],
});

export const THROUGH = [
  { on: 'box.left', type: 'inlet' },
  { on: 'box.right', type: 'outflow' },
];

/** A small cavity under a moving lid. */
export const lidCavity = (problem = {}, count = 500) => ({
  domain: CAVITY,
  nodes: { count },
  problem: { ...FLOW, reynolds: 30, ...problem },
  boundary: [{ on: 'box.top', type: 'moving' }],
});

export const SIDE_HEATED = [
  { on: 'box.left', type: 'dirichlet', value: 0.5 },
  { on: 'box.right', type: 'dirichlet', value: -0.5 },
];

/** A run stayed bounded, and what left is within 3% of what came in. */
export function expectSound({ solution: { quantities }, warnings }) {
  expect(quantities.maxSpeed).toBeLessThan(6);
  expect(Math.abs(quantities.outflow / quantities.inflow - 1)).toBeLessThan(0.03);
  expect(quantities.drag).toBeGreaterThan(0);
  expect(warnings.filter(({ message }) => !message.includes('too fast'))).toEqual([]);
}
