import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { GENERATORS } from '../engine/nodes/generators';
import { solve } from '../engine/testing';
import { importFile } from './import-file';

describe.each([
  ['south_africa.geojson', 2],
  ['gear.svg', 2],
  ['angle_block.stl', 3],
])('%s', (name, dimension) => {
  const able = GENERATORS.filter(({ planar }) => dimension === 2 || !planar);

  test.each(able)('gets nodes from $id that meet the count and reproduce a quadratic', async ({ id }) => {
    const { shape } = await importFile(name, readFileSync(join(process.env.SAMPLES!, name)));
    const { nodes, solution } = await solve({
      domain: shape,
      nodes: { generator: id, count: 2000 },
      problem: { exact: 'x^2 + x*y' },
    });
    expect(Math.abs(nodes.count / 2000 - 1)).toBeLessThanOrEqual(0.05);
    expect(solution.error.max).toBeLessThan(1e-7 * Math.max(...solution.fields[0].values.map(Math.abs)));
  });
});
