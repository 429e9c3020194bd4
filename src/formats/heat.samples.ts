import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solve } from '../engine/testing';
import { load } from './testing';

test.each(['angle_block.stl', 'hollow_sphere.stl', 'bifurcation_coarse.stl', 'spot.ply'])(
  '%s cools by convection without leaving the range of its data',
  async (name) => {
    const { shape } = await load(name, readFileSync(join(process.env.SAMPLES!, name)));
    const boundary = [
      { where: 'nz < -0.9', value: 0 },
      { type: 'convective', a: 1, value: 0 },
    ];
    const { quantities } = (await solve({ domain: shape, problem: { type: 'heat', initial: 1 }, boundary }))
      .solution;
    expect(quantities.min).toBeGreaterThan(-0.02);
    expect(quantities.max).toBeLessThan(1.02);
    expect(quantities.decayRate).toBeGreaterThan(0);
  },
);
