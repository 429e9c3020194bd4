import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { InputError, preset, solve, weights } from 'meshless-lab';
import { file, run, sceneFile } from './command-line';

test('the library gives the numbers of the command line, and refuses by name', async () => {
  const scene = { ...preset('plate-convergence'), nodes: { count: 500 } };
  const { fields, positions, quantities, nodes } = await solve(scene, { parameters: { k: 3 }, threads: 2 });
  const outs = ['u.csv', 'u.svg', 'A.mtx'].flatMap((name) => ['--out', file(name)]);
  expect(run('solve', sceneFile(scene), '--param', 'k=3', ...outs, '--json').json.quantities).toEqual(
    quantities,
  );
  const [x, y, , u] = readFileSync(file('u.csv'), 'utf8').split('\n')[1].split(',').map(Number);
  expect([x, y, u]).toEqual([positions[0], positions[1], fields.u[0]]);
  expect(readFileSync(file('u.svg'), 'utf8').match(/<circle/g)).toHaveLength(nodes);
  expect(readFileSync(file('A_b.mtx'), 'utf8')).toMatch(/^%%MatrixMarket matrix array/);

  const second = weights({ nodes: [-1, 0, 1], center: 0, operator: 'dxx' }).weights;
  second.forEach((weight, k) => expect(weight).toBeCloseTo([1, -2, 1][k], 12));
  const refusal = await solve({ ...scene, nodes: { cuont: 1 } }).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.details.path).toBe('nodes.cuont');
  const stopper = new AbortController();
  const stopped = solve(
    { ...scene, nodes: { count: 300_000 } },
    {
      threads: 1,
      signal: stopper.signal,
      onProgress: () => stopper.abort(new Error('Enough')),
    },
  );
  await expect(stopped).rejects.toThrow('Enough');
});
