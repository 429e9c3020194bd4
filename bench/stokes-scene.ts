import type { Experiment } from '../src/engine/experiment';

/** A channel with an inlet, an outlet and a cylinder, on default settings. */
export const channelScene = (count: number): Experiment => ({
  domain: {
    type: 'difference',
    shapes: [
      { type: 'box', name: 'channel', min: [0, -0.5], max: [2, 0.5] },
      { type: 'ball', center: [1, 0], radius: 0.2 },
    ],
  },
  nodes: { count },
  problem: { type: 'stokes' },
  boundary: [
    { on: 'channel.left', type: 'inlet' },
    { on: 'channel.right', type: 'outflow' },
  ],
});
