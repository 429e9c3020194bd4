import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { centerOf, diagonalOf } from '../engine/geometry/vector';
import { solve } from '../engine/testing';
import { load } from './testing';

describe.each([
  ['gear.svg', 1e-3],
  ['south_africa.geojson', 1e-3],
  ['key_evenodd.svg', 1e-3],
  ['spot.ply', 1e-2],
])('on %s', (name, tolerance) => {
  const cache = new Map();

  test.each(['rbf-pum', 'd-rbf-pu', 'compact-pu', 'rbf-hfd', 'global'])(
    '%s solves a mixed problem',
    async (type) => {
      const { shape: domain } = await load(name, readFileSync(join(process.env.SAMPLES!, name)));
      const nodes = { count: type === 'global' ? 1200 : 3000 };
      const { bounds } = (await solve({ domain, nodes }, { cache })).domain;
      const [x, y, z] = centerOf(bounds).map(
        (middle, axis) => `(${'xyz'[axis]} - (${middle})) / ${diagonalOf(bounds)}`,
      );
      const { solution } = await solve(
        {
          domain,
          nodes,
          method: { type },
          problem: { exact: `sin(3 ${x} + 0.4) cos(2 ${y}) exp(${z})` },
          boundary: [{ where: 'nx > 0.5', type: 'neumann' }],
        },
        { cache },
      );
      expect(solution.error.max).toBeLessThan(tolerance);
    },
  );
});
