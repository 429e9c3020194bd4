import { expect, test } from 'vitest';
import { disc, solve } from '../testing';

test('boundary values that are read off the interior are no unknowns of the iteration, and are still exact', async () => {
  const { nodes, solution } = await solve({
    domain: disc(),
    nodes: { count: 1500 },
    method: { degree: 2, neumann: 'local' },
    problem: { type: 'poisson', exact: 'x^2 + x*y - 3*y' },
    boundary: [{ where: 'x > 0', type: 'neumann' }],
  });
  expect(solution.report.unknowns).toBe(nodes.interior.length);
  expect(solution.error.max).toBeLessThan(1e-9);
});
