import { errorBelow, preset } from '../preset';

const GROUP = 'Modes and general equations';

export default [
  preset(
    'drum-modes',
    GROUP,
    {
      title: 'The modes of a drum',
      description:
        'A round drum has its modes in pairs. Choose one beside the colour bar, then cut a hole in the drum and see the pairs split.',
      domain: { type: 'ball', name: 'drum', center: [0, 0], radius: 1 },
      problem: { type: 'eigenmodes', modes: 12 },
      view: { field: 'mode7' },
    },
    [
      {
        quantity: 'firstEigenvalue',
        reference: -(2.404825557695773 ** 2),
        tolerance: 2e-4,
        source: 'closed form: the first zero of J₀',
      },
      {
        quantity: 'eigenvalue3',
        reference: -(3.831705970207512 ** 2),
        tolerance: 2e-3,
        source: 'closed form: the first zero of J₁',
      },
      {
        quantity: 'eigenvalue6',
        reference: -(5.520078110286311 ** 2),
        tolerance: 0.01,
        source: 'closed form: the second zero of J₀',
      },
    ],
  ),
  preset(
    'neumann-treatments',
    GROUP,
    {
      title: 'Four ways to impose a flux',
      description:
        'Robin data on an L with a known solution. Under Stencils, open More and switch the Neumann treatment: the nodes stay, and the error changes a hundredfold.',
      domain: {
        type: 'polygon',
        name: 'plate',
        points: [
          [0, 0],
          [1, 0],
          [1, 0.5],
          [0.5, 0.5],
          [0.5, 1],
          [0, 1],
        ],
      },
      nodes: { spacing: 0.025 },
      problem: { type: 'poisson', exact: '1 + sin(3x + 0.4) cos(2y - 0.3)' },
      boundary: [{ type: 'robin', a: 1, b: 1 }],
      view: { field: 'error' },
    },
    [errorBelow('rms', 3e-5)],
  ),
  preset(
    'helmholtz-lens',
    GROUP,
    {
      title: 'Standing waves through a lens',
      description:
        'The Helmholtz equation, with a wave number that rises in the middle. The left wall vibrates. Move k and pass through the resonances.',
      parameters: {
        k: { value: 14, min: 1, max: 20, label: 'Wave number' },
        lens: { value: 0.8, min: 0, max: 1.5, label: 'Strength of the lens' },
      },
      domain: { type: 'box', name: 'tank', min: [-1.5, -1], max: [1.5, 1] },
      nodes: { count: 8000 },
      problem: { type: 'linear', uxx: 1, uyy: 1, u: 'k^2 (1 + lens exp(-6(x^2 + y^2)))' },
      boundary: [
        { on: 'tank.left', type: 'dirichlet', value: 1 },
        { type: 'neumann', value: 0 },
      ],
    },
    [
      {
        quantity: 'max',
        reference: 1 / Math.abs(Math.cos(12)),
        tolerance: 2e-3,
        source: 'closed form: cos k(x − 1.5) / cos 3k without the lens',
        set: { 'parameters.lens.value': 0, 'parameters.k.value': 4 },
      },
    ],
  ),
];
