import { check, preset, REGRESSION, slow, type Check } from '../preset';

const GROUP = 'Other methods';

/** Nielsen and Fornberg only plot their errors. A check passes up to `factor` times an independent program's. */
const near = (reference: number, factor: number, set?: Check['set']): Check =>
  check('relativeError', reference, (factor - 1) * reference, REGRESSION, set);

const LATTICE = {
  'nodes.spacing': 0.02,
  'method.cloud': 'lattice',
  'method.boundarySpacing': 1,
  'method.stencilSize': 30,
};
const LM1 = { 'method.multipliers': 'lm1' };

export default [
  preset(
    'unfitted-butterfly',
    GROUP,
    {
      title: 'A butterfly over a frozen cloud',
      description:
        'These nodes ignore the shape. Drag the butterfly or flap its wings: nodes switch on and off, and the error hardly moves. Under Stencils, click an orange point to see its constraint.',
      parameters: { wings: { value: 0.63, min: 0, max: 0.8, label: 'Depth of the wings' } },
      domain: {
        type: 'polar',
        name: 'butterfly',
        radius: '(2 + sin(2theta) - 0.01cos(5theta - pi/2) + wings sin(6theta - 0.1))/4',
      },
      nodes: { spacing: 0.018 },
      method: { type: 'unfitted' },
      problem: {
        type: 'poisson',
        exact:
          '0.75exp(-((9x-2)^2 + (9y-2)^2)/4) + 0.75exp(-(9x+1)^2/49 - (9y+1)^2/10) + 0.5exp(-((9x-7)^2 + (9y-3)^2)/4) - 0.2exp(-(9x-4)^2 - (9y-7)^2)',
      },
      boundary: [{ where: 'y < 0', type: 'neumann' }, { type: 'dirichlet' }],
      studies: [
        {
          kind: 'convergence',
          vary: [
            { key: 'nodes.count', values: [500, 1000, 2000, 4000, 8000], log: true },
            { key: 'method.multipliers', values: ['lm2', 'lm1'] },
          ],
          quantity: 'rmsError',
        },
      ],
    },
    [
      near(3.5e-5, 3),
      slow(near(3.5e-5, 3, LATTICE)),
      slow(near(1.2e-4, 3, { ...LATTICE, ...LM1 })),
      slow(near(2.5e-3, 3, { ...LATTICE, 'method.degree': 2, 'method.stencilSize': 12 })),
      slow(near(3.2e-6, 3, { ...LATTICE, 'method.degree': 6, 'method.stencilSize': 56 })),
    ],
  ),
  preset(
    'unfitted-ball',
    GROUP,
    {
      title: 'A ball cut from a cloud',
      description:
        'Unfitted nodes in 3D, with values given on the upper half and fluxes on the lower. Move the cut, or show the residual: it stays in a layer under the surface.',
      domain: { type: 'ball', name: 'ball', center: [0, 0, 0], radius: 1 },
      nodes: { spacing: 0.122 },
      method: { type: 'unfitted', degree: 4 },
      problem: { type: 'poisson', exact: 'sin(pi x) + cos(pi y) + sin(pi z)' },
      boundary: [{ where: 'z < 0', type: 'neumann' }, { type: 'dirichlet' }],
    },
    [
      slow(near(2.1e-3, 3)),
      {
        quantity: 'relativeError',
        reference: 0,
        tolerance: 1e-9,
        source: 'closed form: a quadratic, which degree 2 reproduces',
        set: { 'method.degree': 2, 'nodes.spacing': 0.2, 'problem.exact': 'x^2 + y z + 1' },
      },
      slow(near(3.4e-4, 3, { 'boundary.0.type': 'dirichlet' })),
    ],
  ),
];
