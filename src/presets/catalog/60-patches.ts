import { errorBelow, preset, REGRESSION, relativeCheck, slowIfChanged } from '../preset';

const GROUP = 'Other methods';
const SQUARE = { type: 'box', name: 'square', min: [0, 0], max: [1, 1] };
const TABLE_1 = 'Safdari-Vaighani, Heryudono and Larsson, J. Sci. Comput. 64 (2015), Table 1';
const RATE = '(v + sqrt(v^2 + 0.4 kappa)) / (2 kappa)';
const FRANKE =
  '0.75 exp(-((9x-2)^2 + (9y-2)^2)/4) + 0.75 exp(-(9x+1)^2/49 - (9y+1)^2/10) + 0.5 exp(-((9x-7)^2 + (9y-3)^2)/4) - 0.2 exp(-(9x-4)^2 - (9y-7)^2)';

export default [
  preset(
    'pum-convection-diffusion',
    GROUP,
    {
      title: 'RBF-PUM: convection and diffusion',
      description:
        'The test of Safdari-Vaighani, Heryudono and Larsson: 25 patches give five digits on 441 nodes. Halve ε to hit the round-off wall, thin the overlap, or lower κ with the spectrum open.',
      parameters: {
        kappa: { value: 1, min: 0.02, max: 2, label: 'Diffusivity' },
        v: { value: 1, min: 0, max: 3, label: 'Velocity' },
      },
      domain: SQUARE,
      nodes: { generator: 'grid', spacing: 0.05 },
      method: {
        type: 'rbf-pum',
        kernel: 'inverse-multiquadric',
        epsilon: 1.25,
        evaluation: 'direct',
        degree: -1,
        patchesPerSide: 5,
        overlap: 0.2,
      },
      problem: {
        type: 'advection',
        velocity: ['-v', '-v'],
        diffusivity: 'kappa',
        source: 0,
        exact: `exp(0.1 t) (exp(-x ${RATE}) + exp(-y ${RATE}))`,
        hyperviscosity: 0,
        scheme: 'bdf2',
        timeStep: 0.01,
        endTime: 1,
      },
      view: { field: 'error', step: 'stencils' },
    },
    [
      relativeCheck('maxError', 1.11e-5, 0.02, TABLE_1),
      relativeCheck('maxError', 9.3965e-6, 0.05, TABLE_1, {
        'problem.endTime': 0.1,
        'problem.timeStep': 0.001,
      }),
      relativeCheck('maxError', 1.0554e-5, 0.02, TABLE_1, { 'problem.endTime': 0.5 }),
      relativeCheck('maxError', 1.3554e-5, 0.02, TABLE_1, { 'problem.endTime': 3 }),
      relativeCheck('maxError', 2.7307e-5, 0.02, TABLE_1, { 'problem.endTime': 10 }),
      relativeCheck('maxError', 1.8e-4, 0.05, REGRESSION, { 'method.epsilon': 2 }),
      relativeCheck('maxError', 3.2e-5, 0.05, REGRESSION, { 'method.type': 'd-rbf-pu' }),
    ].map(slowIfChanged),
  ),
  preset(
    'pum-refinement',
    GROUP,
    {
      title: 'RBF-PUM: two ways to refine',
      description:
        'Raise n to add nodes. With Shrink at 1 the patches shrink too, and the error falls as a power of the spacing. At 0 they stay and fill up, and it falls exponentially. The saved study plots both.',
      parameters: {
        n: { value: 21, min: 17, max: 33, step: 4, label: 'Nodes per side' },
        shrink: { value: 1, min: 0, max: 1, step: 1, label: 'Shrink' },
      },
      domain: SQUARE,
      nodes: { generator: 'grid', spacing: '1 / (n - 1)' },
      method: {
        type: 'rbf-pum',
        kernel: 'inverse-multiquadric',
        epsilon: 3,
        evaluation: 'direct',
        degree: -1,
        patchesPerSide: '4 + shrink (n - 17) / 4',
        overlap: 0.2,
      },
      problem: { type: 'poisson', exact: FRANKE },
      view: { step: 'stencils' },
      studies: [
        {
          kind: 'convergence',
          vary: [
            { key: 'parameters.n', values: [17, 21, 25, 29, 33] },
            { key: 'parameters.shrink', values: [0, 1] },
          ],
        },
      ],
    },
    [
      errorBelow('max', 5e-3),
      errorBelow('max', 1e-4, { 'parameters.n.value': 33, 'parameters.shrink.value': 0 }),
    ].map(slowIfChanged),
  ),
  preset(
    'direct-patches',
    GROUP,
    {
      title: 'Direct RBF-PU: ripples round an island',
      description:
        'The patches shrink with the spacing, and each is factored once for all its nodes. Click a node to see who shares it, then change the weights, or switch to RBF-FD and count the factorisations.',
      parameters: { k: { value: 12, min: 4, max: 24, label: 'Wave number' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'ball', name: 'pond', center: [0, 0], radius: 1 },
          { type: 'ball', name: 'island', center: [0.35, 0.2], radius: 0.18 },
        ],
      },
      nodes: { spacing: '0.01 + 0.028 sqrt((x - 0.35)^2 + (y - 0.2)^2)' },
      method: { type: 'd-rbf-pu' },
      problem: {
        type: 'poisson',
        exact: 'cos(k ln(0.5 + sqrt((x - 0.35)^2 + (y - 0.2)^2)) + 2 atan2(y - 0.2, x - 0.35))',
      },
      boundary: [{ on: 'island', type: 'neumann' }],
      view: { step: 'stencils' },
    },
    [
      errorBelow('max', 5e-3),
      errorBelow('max', 1e-2, { 'method.weight': 'nearest' }),
      errorBelow('max', 1e-1, { 'method.weight': 'equal' }),
      errorBelow('max', 1e-2, { 'method.type': 'rbf-pum' }),
      errorBelow('max', 5e-2, { 'method.type': 'global', 'nodes.count': 800 }),
    ].map(slowIfChanged),
  ),
  preset(
    'compact-franke',
    GROUP,
    {
      title: "Compact RBF-PU: Franke's function",
      description:
        'The test of Arefian and Mirzaei. Click a node to see the Hermite ring. A Hermite radius of 1 takes the ring away, and one below 0.707 makes whole equations vanish.',
      domain: SQUARE,
      nodes: { generator: 'halton', count: 1600 },
      method: { type: 'compact-pu', power: 7, degree: 3, patchesPerSide: 10, overlap: 0.4142 },
      problem: { type: 'poisson', exact: FRANKE },
      view: { step: 'stencils' },
      studies: [
        {
          kind: 'convergence',
          vary: [
            { key: 'nodes.count', values: [400, 800, 1600, 3200, 6400], log: true },
            { key: 'method.hermiteRadius', values: [0.75, 1] },
          ],
          set: { 'method.patchesPerSide': null },
          quantity: 'rmsError',
        },
      ],
    },
    [
      errorBelow('max', 5e-4),
      errorBelow('max', 1e-3, { 'method.weight': 'nearest' }),
      errorBelow('max', 5e-4, { 'method.type': 'rbf-hfd', 'method.patchRadius': 0.1 }),
    ].map(slowIfChanged),
  ),
];
