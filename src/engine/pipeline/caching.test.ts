import { expect, test } from 'vitest';
import { PLATE } from '../testing';
import { runExperiment } from './run';
import { Stages } from './stages';

const scene = ({ k = 1, shape = 0.4, spacing = 0.1 } = {}) => ({
  parameters: { k, shape, spacing },
  domain: PLATE,
  nodes: { spacing: 'spacing' },
  method: { kernel: 'multiquadric', shape: 'shape' },
  problem: { source: 'k x' },
  boundary: [{ on: 'hole', type: 'neumann' }],
});

test('each stage is computed again only when its own inputs change, with the result of a fresh run', async () => {
  const cache = new Map();
  const computed = async (changes) => {
    const stages = new Stages({ cache });
    const { solution, seconds } = await runExperiment(scene(changes), stages);
    const fresh = await runExperiment(scene(changes), new Stages());
    expect(solution.quantities.max).toBeCloseTo(fresh.solution.quantities.max, 9);
    expect(seconds.nodes + seconds.stencils + seconds.weights + seconds.solve).toBe(seconds.total);
    return stages.computed;
  };
  await computed({});
  expect(await computed({})).toEqual([]);
  expect(await computed({ k: 2 })).toEqual(['solution']);
  expect(await computed({ k: 2, shape: 0.5 })).toEqual([
    'u flux weights',
    'u condition',
    'u weights',
    'system',
    'solution',
  ]);
  const afterSpacing = await computed({ k: 2, shape: 0.5, spacing: 0.09 });
  expect(afterSpacing).toContain('u stencils');
  expect(afterSpacing).not.toContain('domain');
});
