import { expect, it } from 'vitest';
import { solve } from '../engine/testing';
import presets from './catalog/35-spacing';

it('an attractor at a singular corner cuts the error fivefold at the same node count', async () => {
  const { scene } = presets.find(({ id }) => id === 'refined-corner')!;
  const [refined, uniform] = [await solve(scene), await solve({ ...scene, nodes: { count: 3000 } })];
  expect(refined.solution.error.max).toBeLessThan(uniform.solution.error.max / 5);
});
