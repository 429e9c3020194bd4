import { expect, test } from 'vitest';
import { ball, orderBetween, PLATE, solve, SQUARE } from '../../testing';

const VARIABLE = {
  type: 'linear',
  uxx: '-2 - sin(x)',
  uxy: 'x y / 2',
  uyy: '-1 - y^2',
  ux: 'cos(y)',
  uy: '-x',
  u: '1 + x^2',
};

test('variable coefficients converge at the order of the polynomials', async () => {
  for (const seed of [1, 2, 3]) {
    const [coarse, fine] = await Promise.all(
      [500, 6000].map((count) =>
        solve({
          domain: PLATE,
          nodes: { count, seed },
          problem: { ...VARIABLE, exact: 'sin(2x + y) exp(y)' },
          boundary: [{ on: 'hole', type: 'robin' }],
        }),
      ),
    );
    expect(orderBetween(coarse, fine)).toBeGreaterThan(3.5);
    expect(fine.warnings).toEqual([]);
  }
});

test('every coefficient multiplies its own derivative', async () => {
  const coefficients = { uxx: 5, uyy: 6, uzz: 7, uxy: 1, uxz: 2, uyz: 3, ux: 0.1, uy: 0.2, uz: 0.3, u: -1 };
  const u = '(x^2 + 2y^2 + 3z^2 + 4x y + 5x z + 6y z)';
  const source = `10 + 24 + 42 + 4 + 10 + 18 + 0.1(2x + 4y + 5z) + 0.2(4y + 4x + 6z) + 0.3(6z + 5x + 6y) - ${u}`;
  const { solution } = await solve({
    domain: ball(),
    nodes: { count: 600 },
    problem: { type: 'linear', ...coefficients, source, exact: u },
  });
  expect(solution.error.max).toBeLessThan(1e-9);
});

test.each([
  [{ uyy: '0.8 - y', uxx: 1 }, 'not elliptic'],
  [{ ux: 500 }, 'Péclet'],
  [{ u: -2000 }, 'wavelength'],
])('%j carries a warning', async (coefficients, words) => {
  const { warnings } = await solve({
    domain: SQUARE,
    nodes: { count: 300 },
    problem: { type: 'linear', source: 1, ...coefficients },
  });
  expect(warnings[0].message).toContain(words);
});

test.each([2000, -20])('u: %d, a decay or a long wave, carries no warning', async (u) => {
  const { warnings } = await solve({
    domain: SQUARE,
    nodes: { count: 300 },
    problem: { type: 'linear', source: 1, u },
  });
  expect(warnings).toEqual([]);
});
