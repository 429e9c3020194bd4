import { expect, test } from 'vitest';
import { planRun } from '../pipeline/run';
import { Stages } from '../pipeline/stages';
import { DRAWN_SEEDS, drawnShape } from './testing';

test('every drawn shape has a hole and a modest number of nodes, and half are graded', async () => {
  let graded = 0;
  for (const seed of DRAWN_SEEDS) {
    const { domain, plan } = await planRun(drawnShape(seed), new Stages());
    expect(domain.parts.some((part) => part.shape === 'hole1')).toBe(true);
    expect(plan.expected).toBeGreaterThan(800);
    expect(plan.expected).toBeLessThan(8000);
    graded += +(plan.spacing.constant === undefined);
  }
  expect(graded).toBe(15);
});
