import { expect, test } from 'vitest';
import { box, solve } from '../../testing';

test.each([
  [1e-6, 0],
  [1, 0],
  [1e6, 0],
  [1, 3e6],
])('a rectangle of size %f and offset %d has the modes sin(mπx/2) sin(nπy)', async (size, shift) => {
  const { nodes, solution, warnings } = await solve({
    domain: box([shift, 0], [shift + 2 * size, size]),
    nodes: { count: 1200 },
    problem: { type: 'eigenmodes', modes: 6 },
  });
  // m²/4 + n², with the double eigenvalue of (4, 1) and (2, 2).
  [1.25, 2, 3.25, 4.25, 5, 5].forEach((value, k) =>
    expect((solution.quantities[`eigenvalue${k + 1}`] * size ** 2) / Math.PI ** 2).toBeCloseTo(-value, 2),
  );
  solution.fields[0].values.forEach((u, i) =>
    expect(u).toBeCloseTo(
      Math.sin((Math.PI * (nodes.positions[3 * i] - shift)) / (2 * size)) *
        Math.sin((Math.PI * nodes.positions[3 * i + 1]) / size),
      2,
    ),
  );
  expect(warnings).toEqual([]);
});

test('modes too fine for the nodes carry a warning', async () => {
  const { warnings } = await solve({
    domain: box([0, 0], [1, 1]),
    nodes: { count: 150 },
    problem: { type: 'eigenmodes', modes: 20 },
  });
  expect(warnings.map(({ message }) => message).join()).toContain('per wavelength');
});
