import { expect, test } from 'vitest';
import { METHODS } from '../methods';
import { disc, solve } from '../testing';
import { compareMethods } from './method-table';

async function tableOf(scene, wishes = {}) {
  const rows = {};
  await compareMethods(
    { domain: disc(), nodes: { count: 200 }, ...scene },
    wishes,
    {},
    (row) => (rows[row.method] = row),
  );
  return rows;
}

test('every method has a row, and a row is what its settings give alone', async () => {
  const problem = { exact: 'sin(2x) cos(y)' };
  const rows = await tableOf({ problem });
  expect(Object.keys(rows)).toEqual(METHODS.map(({ id }) => id));
  for (const { error } of Object.values(rows)) expect(error.max).toBeLessThan(5e-3);
  expect(rows.global.factorisations).toBe(1);
  expect(rows['d-rbf-pu'].factorisations).toBeLessThan(rows['rbf-fd'].factorisations / 5);
  expect(rows['rbf-fd'].nonzeros).toBe(31 * rows['rbf-fd'].factorisations);
  const alone = await solve({
    domain: disc(),
    nodes: { count: 200 },
    problem,
    method: rows.unfitted.settings,
  });
  expect(rows.unfitted).toMatchObject({
    error: alone.solution.error,
    nonzeros: alone.solution.report.nonzeros,
  });
});

test('without an exact solution, the error against a finer run is near the true one', async () => {
  const wishes = { methods: ['rbf-fd', 'unfitted'] };
  const known = await tableOf({ problem: { exact: 'sin(3x)' } }, wishes);
  const unknown = await tableOf(
    { problem: { source: '9sin(3x)' }, boundary: [{ value: 'sin(3x)' }] },
    wishes,
  );
  for (const id of wishes.methods) {
    expect(unknown[id].reference).toBeGreaterThan(700);
    expect(Math.abs(unknown[id].error.rms / known[id].error.rms - 1)).toBeLessThan(0.25);
  }
});

test("a method that does not apply gives its reason, and defaults replace the scene's settings", async () => {
  const heat = await tableOf({ problem: { type: 'heat' } }, { methods: ['compact-pu', 'unfitted'] });
  for (const id of ['compact-pu', 'unfitted']) expect(heat[id].reason).toMatch(/Poisson/);
  const scene = { problem: { exact: 'x^4' }, method: { power: 3 } };
  const methods = ['rbf-hfd'];
  expect((await tableOf(scene, { methods }))['rbf-hfd'].reason).toMatch(/four derivatives/);
  expect((await tableOf(scene, { methods, defaults: true }))['rbf-hfd'].error.max).toBeLessThan(1e-8);
});
