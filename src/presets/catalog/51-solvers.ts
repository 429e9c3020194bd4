import { check, errorBelow, preset, REGRESSION, slow, type Check } from '../preset';

const G = '(2/3) (cos(6 pi x) cos(6 pi y) - 2 (x^4 + y^4)^2 + 1/2)';

const iterations = (reference: number, set: Check['set']): Check =>
  slow(check('iterations', reference, 0.4 * reference, REGRESSION, set));
const PUBLISHED = {
  'parameters.s.value': 0.008,
  'solver.type': 'bicgstab',
  'solver.relaxation': 1.2,
  'solver.restrictionDamping': 0.55,
};

export default [
  preset(
    'five-point',
    'Stencils',
    {
      title: 'Finite differences, recovered',
      description:
        'Five grid points cannot determine a quadratic, yet exact weights exist: the classical ones. Click a node to see them, then enlarge the stencil or jitter the nodes.',
      domain: { type: 'box', name: 'square', min: [0, 0], max: [1, 1] },
      nodes: { generator: 'grid', spacing: 0.05 },
      method: { degree: 2, stencilSize: 5 },
      problem: { type: 'poisson', exact: 'sin(pi x) sin(pi y)' },
      view: { nodes: true, step: 'stencils', inspect: [0.5, 0.5] },
    },
    [
      {
        quantity: 'maxError',
        reference: (Math.PI / 40 / Math.sin(Math.PI / 40)) ** 2 - 1,
        tolerance: 1e-10,
        source: 'closed form: the error of the five-point formula',
      },
    ],
  ),
  preset(
    'perforated-plate',
    'Stencils',
    {
      title: 'Multicloud on forty holes',
      description:
        'Seven-node stencils on graded nodes. In the Solve step, race the solvers and look at the levels. Then refine: the iterations of multicloud hardly grow. On coarser nodes, so small a stencil gives spikes of error.',
      parameters: { s: { value: 0.01, min: 0.004, max: 0.016, step: 0.001, label: 'Least spacing' } },
      domain: { type: 'implicit', name: 'plate', expression: `-${G}`, min: [-1.1, -1.1], max: [1.1, 1.1] },
      nodes: { spacing: `s (1 + 3 (${G})^2)`, repel: 20 },
      method: { kernel: 'multiquadric', epsilon: 2, degree: 1, stencilSize: 7 },
      problem: { type: 'poisson', exact: G },
      solver: { tolerance: 1e-10 },
      view: { colorMap: 'plasma', contours: false },
    },
    [
      slow(errorBelow('rms', 4.2e-3, PUBLISHED)),
      iterations(10, PUBLISHED),
      iterations(12, { ...PUBLISHED, 'solver.preconditioner': 'acmc' }),
    ],
  ),
];
