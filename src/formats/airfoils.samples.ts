import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectSound, streamPast } from '../engine/problems/navier-stokes/testing';
import { drawnObstacle } from '../engine/testing-shapes/testing';
import { solve } from '../engine/testing';
import { load } from './testing';

const SLOW = { timeout: 600_000 };

test.each([
  ['naca2412_selig.dat', 0],
  ['sc20714_lednicer.dat', 0],
  ['naca2412_selig.dat', -15],
  ['sc20714_lednicer.dat', -15],
])(
  'a stream at Re 100 past %s, turned by %d°, stays bounded and keeps its mass',
  SLOW,
  async (name, rotate) => {
    const { shape } = await load(name, readFileSync(join(process.env.SAMPLES!, name)));
    const result = await solve(streamPast({ ...shape, rotate }));
    expectSound(result);
    if (rotate < 0) expect(result.solution.quantities.lift).toBeGreaterThan(0.3);
  },
);

test.each(process.env.ALL_SHAPES ? [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] : [7, 10])(
  'so does one past drawn obstacle %i, to its end',
  SLOW,
  async (seed) => {
    expectSound(await solve(streamPast(drawnObstacle(seed))));
  },
);
