import type { Shape } from '../experiment';

const implicit = (name: string, expression: string, half: number[], more = {}): Shape => ({
  type: 'implicit',
  name,
  expression,
  min: half.map((side) => -side),
  max: half,
  ...more,
});

/** The test surfaces of Mir and Mirzaei (2023), as solids. The cyclide is scaled to about the size of the others. */
export const NAMED_SURFACES = {
  sphere: { type: 'ball', name: 'sphere', center: [0, 0, 0], radius: 1 },
  torus: { type: 'torus', name: 'torus', radius: 1, tube: '1/3' },
  cell: implicit(
    'cell',
    '4z^2 - (1 - x^2 - y^2) (0.25 + 2(x^2 + y^2) - 1.5(x^2 + y^2)^2)^2',
    [1.1, 1.1, 0.45],
  ),
  cyclide: implicit(
    'cyclide',
    '(x^2 + y^2 + z^2 + 1.9^2 - 1)^2 - 4(2x - sqrt(0.39))^2 - 4 * 1.9^2 y^2',
    [3.8, 3.2, 1.8],
    { scale: 0.4 },
  ),
  // The equation also holds at the origin, where it would leave a speck. The factor takes that away.
  tooth: implicit('tooth', '(x^8 + y^8 + z^8) / (x^2 + y^2 + z^2 + 1e-20) - 1', [1.35, 1.35, 1.35]),
} as const satisfies Record<string, Shape>;
