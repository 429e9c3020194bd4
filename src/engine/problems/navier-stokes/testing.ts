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
