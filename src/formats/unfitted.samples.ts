import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { solve } from '../engine/testing';
import { importFile } from './import-file';

test.each([
  'south_africa.geojson',
  'gear.svg',
  'tray_bottom.dxf',
  'guitar.poly',
  'plate_holes.stl',
  'spot.ply',
])('unfitted nodes in %s meet the count and reproduce a quadratic from mixed data', async (name) => {
  const { shape } = await importFile(name, readFileSync(join(process.env.SAMPLES!, name)));
  const { nodes, solution } = await solve({
    domain: shape,
    nodes: { count: 3000 },
    method: { type: 'unfitted' },
    problem: { exact: 'x^2 + x y' },
    boundary: [{ where: 'nx > 0.2', type: 'neumann' }],
  });
  expect(Math.abs(nodes.count / 3000 - 1)).toBeLessThanOrEqual(0.05);
  expect(solution.quantities.relativeError).toBeLessThan(1e-7);
});
