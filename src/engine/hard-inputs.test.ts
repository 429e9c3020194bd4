import { describe, expect, test } from 'vitest';
import { METHODS } from './methods';
import { ball, box, disc, minus, solve, SQUARE } from './testing';

/** Sizes and places: the plain one, two far smaller and larger, and one a million diameters away. */
const FRAMES = [
  [1, 0],
  [1e-6, 0],
  [1e6, 0],
  [1, 3e6],
];

/** Solves one scene in every frame. Its expressions use the size L, and X and Y for the plain coordinates. */
async function expectSameError(scene) {
  const errors: number[] = [];
  for (const [size, shift] of FRAMES) {
    const at = (value) => [shift + size * value, shift + size * value];
    const domain = minus(box(at(-1), at(1)), disc(0.4 * size, at(0.1), { name: 'hole' }));
    const placed = JSON.stringify(scene(size))
      .replace(/\b[XY]\b/g, (name) => `((${name.toLowerCase()} - ${shift})/L)`)
      .replace(/\bL\b/g, `(${size})`);
    const { solution } = await solve({
      domain,
      nodes: { count: 300 },
      boundary: [{ on: 'hole', type: 'neumann' }],
      ...JSON.parse(placed),
    });
    errors.push(solution.error!.rms);
  }
  expect(errors[0]).toBeLessThan(0.05);
  for (const error of errors)
    expect(Math.abs(Math.log(error / errors[0])), errors.join()).toBeLessThan(Math.log(3));
}

describe('the error is the same within a factor of 3 at scales of 1e±6 and 1e6 diameters away', () => {
  const WAVY = 'sin(2 X + 0.4) cos(Y)';

  test.each(METHODS.map(({ id }) => id))('by %s', (type) =>
    expectSameError(() => ({ method: { type }, problem: { exact: WAVY } })),
  );

  test.each([
    ['heat', (size) => ({ exact: `${WAVY} exp(-t / L^2)`, endTime: 0.1 * size ** 2 })],
    ['wave', (size) => ({ exact: `${WAVY} cos(t / L)`, endTime: 0.5 * size })],
    ['linear', () => ({ exact: WAVY, uxx: -1, uyy: -2, ux: '1 / L', u: '1 / L^2' })],
    ['advection', (size) => ({ exact: 'sin(2 X - 2 t / L) cos(Y)', velocity: [1, 0], endTime: 0.3 * size })],
  ])('for the %s equation', (type, problem) =>
    expectSameError((size) => ({
      problem: { type, ...problem(size) },
      ...(type === 'advection' && { boundary: [] }),
    })),
  );
});

test.each(FRAMES)(
  'a reacting species decays at its exact rate at size %d and offset %d',
  async (size, shift) => {
    const { solution } = await solve({
      domain: box([shift, shift], [shift + size, shift + size]),
      nodes: { count: 300 },
      problem: {
        type: 'reaction-diffusion',
        species: 1,
        reactionU: '-u',
        diffusivityU: size ** 2 / Math.PI ** 2,
        initialU: `cos(pi (x - ${shift}) / ${size})`,
        endTime: 0.5,
        timeStep: 0.01,
      },
      boundary: [{ type: 'neumann' }],
    });
    expect(Math.max(...solution.fields[0].values)).toBeCloseTo(Math.exp(-1), 2);
  },
);

test.each(METHODS.map(({ id }) => id))(
  '%s solves all-Neumann data, or states their imbalance',
  async (type) => {
    const scene = {
      domain: SQUARE,
      nodes: { count: 300 },
      method: { type },
      boundary: [{ type: 'neumann' }],
    };
    const fitting = await solve({ ...scene, problem: { exact: 'cos(pi x) cos(pi y)' } });
    expect(fitting.solution.error!.rms).toBeLessThan(0.05);
    const { warnings } = await solve({ ...scene, problem: { source: 1 } });
    expect(warnings.map(({ message }) => message).join()).toContain('but they add up to 1.');
  },
);

test('stencils that would not fit in memory are refused, with the limit and a remedy', async () => {
  const scene = { domain: ball(), nodes: { count: 1_900_000 }, method: { stencilSize: 400 } };
  const refusal = await solve(scene).catch((error) => error);
  expect(refusal.message).toMatch(/need about .* GB\. The limit is 4 GB/);
  expect(refusal.details.remedy.set['nodes.count']).toBeLessThan(1_900_000);
});
