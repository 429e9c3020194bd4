import { errorBelow, preset } from '../preset';

const GROUP = 'Stencils';
const DISC = { type: 'ball', center: [0, 0], radius: 1 };
const PROBLEM = { type: 'poisson', exact: 'sin(3*x + y) * cos(2*y)' };

export default [
  preset(
    'flat-gaussian',
    GROUP,
    {
      title: 'A flat Gaussian',
      description:
        'The kernel is far too flat for double precision, yet the error is small. In the Stencils step, set the evaluation to Direct to hit the round-off wall, then raise the shape to climb out.',
      domain: DISC,
      nodes: { count: 800 },
      method: { kernel: 'gaussian', shape: 0.03, degree: -1, stencilSize: 31 },
      problem: PROBLEM,
      view: { field: 'error' },
    },
    [errorBelow('max', 1e-4)],
  ),
  preset(
    'sparse-stencils',
    GROUP,
    {
      title: 'Sparse stencils',
      description:
        'Pivoted QR keeps 15 of the 31 nearest nodes and is still of fourth order. Open a node in the microscope to step through its pivots, or try another selection in the Stencils step.',
      domain: DISC,
      nodes: { count: 800 },
      method: { selection: 'qr' },
      problem: PROBLEM,
    },
    [
      errorBelow('max', 2e-4),
      errorBelow('max', 2e-4, { 'method.selection': 'l1' }),
      errorBelow('max', 2e-4, { 'method.selection': 'nearest', 'method.type': 'wls' }),
    ],
  ),
];
