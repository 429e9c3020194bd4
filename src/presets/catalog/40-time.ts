import { errorBelow, preset, slow } from '../preset';

const GROUP = 'Advection, heat and waves';
const TURN = 2 * Math.PI;
/** The first zero of J₀. */
const J0_ZERO = 2.404825557695773;

/** The side view of a heat sink: x, y and a radius per corner. Round roots keep the flux through them accurate. */
const COMB = [
  [-0.58, 0, 0],
  [0.58, 0, 0],
  ...[0.51, 0.17, -0.17, -0.51]
    .flatMap((x) =>
      [
        [x + 0.07, 0.13, 0.09],
        [x + 0.07, 0.65, 0],
        [x - 0.07, 0.65, 0],
        [x - 0.07, 0.13, 0.09],
      ].map((corner) => corner.map((value) => Number(value.toFixed(2)))),
    )
    .slice(1, -1),
];

const SINK_RULES = [
  { on: 'comb.edge1', type: 'dirichlet', value: '1' },
  { type: 'convective', a: 'cooling', value: '0' },
];

export default [
  preset(
    'rotating-bump',
    GROUP,
    {
      title: 'Rotating bump',
      description:
        'A bump goes once round a disc and should come back unchanged. Take the hyperviscosity to 0 and run longer to see why it is there, or paint a shape of your own.',
      parameters: { kappa: { value: 0, min: 0, max: 0.001, label: 'Diffusivity' } },
      domain: { type: 'ball', name: 'disc', center: [0, 0], radius: 1 },
      nodes: { count: 10000 },
      problem: {
        type: 'advection',
        velocity: ['-y', 'x'],
        diffusivity: 'kappa',
        source: 0,
        exact: 'exp(-50 ((x - 0.3 cos(t))^2 + (y - 0.3 sin(t))^2) / (1 + 200 kappa t)) / (1 + 200 kappa t)',
        endTime: TURN,
      },
      boundary: [{ type: 'dirichlet', value: '0' }],
    },
    [
      errorBelow('rms', 1.5e-4),
      slow(errorBelow('rms', 1.5e-3, { 'problem.endTime': 10 * TURN })),
      slow(errorBelow('rms', 4e-5, { 'parameters.kappa.value': 5e-4 })),
    ],
  ),
  preset(
    'dye-in-channel',
    GROUP,
    {
      title: 'Dye in a channel',
      description:
        'Stripes of dye enter a computed Stokes flow and part round two posts. Change the diffusivity while it runs, paint into the stream, or drag a post.',
      parameters: { kappa: { value: 0.0005, min: 0, max: 0.01, label: 'Diffusivity' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'box', name: 'channel', min: [0, 0], max: [2.6, 1] },
          { type: 'ball', name: 'post1', center: [0.75, 0.4], radius: 0.16 },
          { type: 'ball', name: 'post2', center: [1.55, 0.62], radius: 0.16 },
        ],
      },
      nodes: { count: 4500 },
      problem: {
        type: 'advection',
        flow: [
          { on: 'channel.left', type: 'inlet', value: 1 },
          { on: 'channel.right', type: 'outflow' },
        ],
        diffusivity: 'kappa',
        endTime: 3,
      },
      boundary: [
        { on: 'channel.left', type: 'dirichlet', value: 'sin(3 pi y)^2 tanh(12 t)' },
        { on: 'channel.right', type: 'outflow' },
        { type: 'neumann', value: '0' },
      ],
      view: { colorMap: 'plasma', contours: false, probes: [[2.2, 0.5]] },
    },
    [
      {
        quantity: 'integral',
        reference: 0.2,
        tolerance: 6e-3,
        source: 'closed form: the flow rate 1 carries in the integral of the inlet value',
        set: { 'boundary.0.value': 'sin(pi t / 0.4)^2', 'problem.endTime': 0.4 },
      },
      {
        quantity: 'max',
        reference: 1,
        tolerance: 0.02,
        source: 'closed form: the maximum principle',
        set: { 'problem.endTime': 30 },
        slow: true,
      },
    ],
  ),
  preset(
    'sphere-quench',
    GROUP,
    {
      title: 'Quenched sphere',
      description:
        'A hot sphere is dropped into iced water. Its decay rate settles at 4π² = 39.478. Plot that against time, turn on the isosurfaces, or make the surface convective.',
      domain: { type: 'ball', name: 'sphere', center: [0, 0, 0], radius: 0.5 },
      nodes: { count: 5000 },
      method: { power: 5, degree: 4 },
      problem: { type: 'heat', initial: 1, endTime: 0.1 },
      boundary: [{ type: 'dirichlet', value: '0' }],
      view: { colorMap: 'inferno', probes: [[0, 0, 0]] },
    },
    [
      { quantity: 'decayRate', reference: 4 * Math.PI ** 2, tolerance: 0.02, source: 'closed form: (π/R)²' },
      {
        quantity: 'decayRate',
        reference: 5.43413,
        tolerance: 0.003,
        source: 'closed form: 4x², where x cot x = 1/2',
        set: { boundary: [{ type: 'convective', a: 1, value: 0 }], 'problem.endTime': 0.3 },
        slow: true,
      },
    ],
  ),
  preset(
    'heat-sink-warmup',
    GROUP,
    {
      title: 'A heat sink warms up',
      description:
        'A chip heats the base, and air cools every other face. Change the cooling while it warms up, and see how little of a fin is of use when the cooling is strong.',
      parameters: { cooling: { value: 0.3, min: 0, max: 3, label: 'Cooling h/k' } },
      domain: {
        type: 'extrude',
        name: 'sink',
        height: 0.6,
        rotate: [90, 0, 0],
        profile: {
          type: 'polygon',
          name: 'comb',
          points: COMB.map(([x, y]) => [x, y]),
          round: COMB.map(([, , radius]) => radius),
        },
      },
      nodes: { count: 6000 },
      problem: { type: 'heat', endTime: 0.4 },
      boundary: SINK_RULES,
      view: { colorMap: 'inferno', cutAxis: 'none' },
    },
    [
      {
        quantity: 'mean',
        reference: 0.7388,
        tolerance: 0.01,
        source: 'regression value: the steady state of the profile alone, in 2D at degree 4',
        set: {
          'problem.endTime': 1,
          boundary: [{ on: ['sink.top', 'sink.bottom'], type: 'insulated' }, ...SINK_RULES],
        },
      },
    ],
  ),
  preset(
    'drum',
    GROUP,
    {
      title: 'Drum',
      description:
        'A drumhead is struck off centre. The ripple reflects from the rim and focuses on the far side. Lift the picture into a surface, paint another blow, or draw a different drum.',
      domain: { type: 'ball', name: 'head', center: [0, 0], radius: 1 },
      nodes: { count: 5000 },
      problem: { type: 'wave', initial: 'exp(-50 ((x - 0.4)^2 + y^2))', endTime: 4 },
      view: { contours: false, rescale: true, probes: [[-0.4, 0]] },
    },
    [
      {
        quantity: 'energy',
        reference: Math.PI / 2,
        tolerance: 0.03,
        source: 'closed form: the energy of the blow',
      },
      {
        quantity: 'energy',
        reference: Math.PI / 2,
        tolerance: 0.03,
        source: 'closed form: the energy of the blow, ten times later',
        set: { 'problem.endTime': 40 },
        slow: true,
      },
      slow(
        errorBelow('rms', 1e-5, {
          'problem.initial': undefined,
          'problem.source': 0,
          'problem.exact': `besselj(0, ${J0_ZERO} sqrt(x^2 + y^2)) cos(${J0_ZERO} t)`,
          'problem.endTime': 20,
          boundary: [{ type: 'dirichlet', value: 0 }],
        }),
      ),
    ],
  ),
];
