import { errorBelow, preset, REGRESSION, type Check } from '../preset';

const GROUP = 'Stokes flow';

const MOFFATT = 'closed form: the first root of sin 2αμ + μ sin 2α = 0 (Moffatt 1964)';

const balancedTo = (tolerance: number): Check => ({
  quantity: 'fluxImbalance',
  reference: 0,
  tolerance,
  source: 'closed form: what flows in flows out',
});

export default [
  preset(
    'stokes-channel',
    GROUP,
    {
      title: 'Channel with obstacles',
      description:
        'Honey squeezes past three obstacles, and the arrows show how hard it pushes each. Drag one across the stream, spin the roller, or draw another.',
      parameters: {
        speed: { value: 1, min: 0, max: 3, label: 'Mean speed' },
        spin: { value: 0, min: -5, max: 5, label: 'Speed of the roller' },
      },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'box', name: 'channel', min: [-2, -1], max: [2, 1] },
          { type: 'ball', name: 'post', center: [-0.95, 0.25], radius: 0.24 },
          { type: 'ball', name: 'roller', center: [0.05, -0.3], radius: 0.32 },
          { type: 'ball', name: 'pin', center: [1, 0.35], radius: 0.2 },
        ],
      },
      nodes: { count: 4000 },
      problem: { type: 'stokes' },
      boundary: [
        { on: 'channel.left', type: 'inlet', value: 'speed' },
        { on: 'channel.right', type: 'outflow' },
        { on: 'roller', type: 'moving', value: 'spin' },
        { type: 'wall' },
      ],
      view: { tracers: true },
    },
    [
      balancedTo(5e-3),
      { quantity: 'drag', reference: 128.7, tolerance: 3, source: `${REGRESSION}, on 20,000 nodes` },
    ],
  ),
  preset(
    'stokes-cavity',
    GROUP,
    {
      title: 'Lid-driven cavity',
      description:
        'A lid slides over a box of thick fluid, slowing smoothly towards the corners. Show the log speed and zoom into a lower corner, where a weak eddy turns the other way.',
      parameters: { lid: { value: 1, min: -2, max: 2, label: 'Lid speed' } },
      domain: { type: 'box', name: 'cavity', min: [-1, -1], max: [1, 1] },
      nodes: { count: 4000 },
      problem: { type: 'stokes' },
      boundary: [{ on: 'cavity.top', type: 'dirichlet', value: ['lid (1 - x^2)^2', 0] }, { type: 'wall' }],
    },
    [
      {
        quantity: 'centerVelocity',
        reference: -0.16547,
        tolerance: 1e-4,
        source: `${REGRESSION}, from a biharmonic solver`,
      },
      {
        quantity: 'vortexY',
        reference: 0.5622,
        tolerance: 5e-4,
        source: `${REGRESSION}, from a biharmonic solver`,
      },
    ],
  ),
  preset(
    'moffatt-eddies',
    GROUP,
    {
      title: 'Moffatt eddies',
      description:
        'A lid drives an endless chain of eddies into a wedge, each half the size of the last and 400 times slower. Zoom into the tip. Then set the pressure gauge to zero mean, and the deep eddies drown in the mass defect.',
      parameters: { width: { value: 1, min: 0.6, max: 2, label: 'Width of the lid' } },
      domain: {
        type: 'polygon',
        name: 'wedge',
        points: [
          ['0.5 + width/2', 2],
          ['0.5 - width/2', 2],
          [0.5, 0],
        ],
      },
      nodes: { spacing: 'max(y, 0.01)/36' },
      problem: { type: 'stokes', gauge: 'pin' },
      boundary: [{ on: 'wedge.edge1', type: 'moving' }, { type: 'wall' }],
      solver: { tolerance: 1e-13 },
      view: { field: 'logSpeed' },
    },
    [
      { quantity: 'eddyRatio', reference: 2.0087, tolerance: 0.005, source: MOFFATT },
      { quantity: 'eddyRatio', reference: 2.01, tolerance: 0.02, source: 'Westermann et al. 2023, eq. 13' },
      {
        quantity: 'eddyRatio',
        reference: 4.0298,
        tolerance: 0.01,
        source: MOFFATT,
        set: { 'parameters.width.value': 2 },
        slow: true,
      },
      { quantity: 'eddySpeedRatio', reference: 406.7, tolerance: 8, source: MOFFATT },
    ],
  ),
  preset(
    'stokes-instability',
    GROUP,
    {
      title: 'Too many pressure nodes',
      description:
        'A known flow, with the error of its pressure shown. In the Equation step, slide the pressure spacing ratio below 1: the pressure breaks up on the right, where the ratio applies, and the iterations climb.',
      domain: { type: 'box', name: 'square', min: [-1, -1], max: [1, 1] },
      nodes: { count: 1000 },
      problem: {
        type: 'stokes',
        exact: ['sin(pi x) cos(pi y)', '-cos(pi x) sin(pi y)'],
        exactPressure: 'sin(pi x) cos(pi y)',
        pressurePatch: 'x > 0',
      },
      view: { field: 'pressureError', streamlines: false, contours: false },
    },
    [errorBelow('max', 1e-3)],
  ),
  preset(
    'stokes-sphere',
    GROUP,
    {
      title: 'Sphere in a duct',
      description:
        'A slow stream parts round a sphere in a square duct. Turn the picture to follow the streamlines, or move the sphere towards a wall and watch the drag change.',
      parameters: { height: { value: 0, min: -0.2, max: 0.2, label: 'Off the axis' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'box', name: 'duct', min: [-0.9, -0.5, -0.5], max: [0.9, 0.5, 0.5] },
          { type: 'ball', name: 'sphere', center: [0, 0, 'height'], radius: 0.22 },
        ],
      },
      nodes: { spacing: '0.12 + sqrt(x^2 + y^2 + (z - height)^2)', count: 8000 },
      problem: { type: 'stokes' },
      boundary: [{ on: 'duct.left', type: 'inlet' }, { on: 'duct.right', type: 'outflow' }, { type: 'wall' }],
      solver: { tolerance: 1e-8 },
    },
    [
      balancedTo(0.025),
      { quantity: 'drag', reference: 27.35, tolerance: 1, source: `${REGRESSION}, on 24,000 nodes` },
    ],
  ),
];
