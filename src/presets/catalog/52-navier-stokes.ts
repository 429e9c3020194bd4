import { preset, type Check } from '../preset';

const GROUP = 'Navier–Stokes flow';
const TYPE = 'navier-stokes';

/** Slow checks of one run: each quantity with its reference value and its relative tolerance. */
const rows = (source: string, set: Check['set'], values: Record<string, [number, number]>): Check[] =>
  Object.entries(values).map(([quantity, [reference, share]]) => ({
    quantity,
    reference,
    tolerance: Number(Math.abs(share * reference).toPrecision(3)),
    source,
    set,
    slow: true,
  }));

const re = (value: number): Check['set'] => ({ 'parameters.Re.value': value });
const ra = (value: number): Check['set'] => ({ 'parameters.Ra.value': value });

export default [
  preset(
    'lid-cavity',
    GROUP,
    {
      title: 'Lid-driven cavity with inertia',
      description:
        'A lid drags the fluid round. Raise Re while it runs: the vortex sinks to the middle and eddies grow in the lower corners. Compare the sharp, ramped and smooth lids.',
      parameters: {
        Re: { value: 400, min: 100, max: 1000, label: 'Reynolds number' },
        lid: { value: 1, min: 0, max: 2, step: 1, label: '0 sharp, 1 ramped, 2 smooth' },
      },
      domain: { type: 'box', name: 'cavity', min: [0, 0], max: [1, 1] },
      nodes: { spacing: '0.006 (1 + (1 + cos(pi (2x - 1)^4)) (1 + cos(pi (2y - 1)^4)))' },
      problem: { type: TYPE, reynolds: 'Re' },
      boundary: [
        { on: ['cavity.left', 'cavity.right', 'cavity.bottom'], type: 'wall' },
        {
          on: 'cavity.top',
          type: 'dirichlet',
          value: ['if(lid < 0.5, 1, if(lid < 1.5, tanh(x/0.012) tanh((1 - x)/0.012), 16 x^2 (1 - x)^2))', 0],
        },
      ],
    },
    [...rows('Ghia, Ghia and Shin 1982', re(100), { psiMin: [-0.103423, 0.03] })],
  ),
  preset(
    'heated-cavity',
    GROUP,
    {
      title: 'Heated cavity',
      description:
        'Air rises along a hot wall and sinks along a cold one. Raise Ra while it runs: the layers thin, the core stratifies, and more heat crosses. Paint a warm blob into it.',
      parameters: { Ra: { value: 1e5, min: 1e3, max: 1e6, label: 'Rayleigh number' } },
      domain: { type: 'box', name: 'cavity', min: [0, 0], max: [1, 1] },
      nodes: { spacing: '0.008 (1 + (1 + cos(pi (2x - 1)^4)) (1 + cos(pi (2y - 1)^4)))' },
      problem: {
        type: TYPE,
        rayleigh: 'Ra',
        heat: [
          { on: 'cavity.left', type: 'dirichlet', value: 0.5 },
          { on: 'cavity.right', type: 'dirichlet', value: -0.5 },
        ],
        initialTemperature: '0.5 - x',
      },
      view: { field: 'T', colorMap: 'plasma' },
    },
    [...rows('de Vahl Davis 1983', ra(1e5), { nusselt: [4.519, 0.01] })],
  ),
  preset(
    'cylinder-channel',
    GROUP,
    {
      title: 'Vortex street',
      description:
        'A cylinder in a channel sheds vortices once Re, by the height of the channel, passes about 231. Open the charts for the lift and the drag, lower Re until the wake is steady, or add a dye.',
      parameters: { Re: { value: 500, min: 100, max: 1000, label: 'Reynolds number' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'box', name: 'channel', min: [-1.5, -0.5], max: [3, 0.5] },
          { type: 'ball', name: 'cylinder', center: [0, 0], radius: 0.1 },
        ],
      },
      nodes: { spacing: 'min(0.042, 0.16/(1 + 3 abs(2y)^3.5 + 2.4/hypot(x, y)))' },
      problem: {
        type: TYPE,
        reynolds: 'Re',
        forceScale: 0.1,
        initial: ['1.5 - 6y^2', '0.6 exp(-100((x - 0.3)^2 + y^2))'],
        endTime: 16,
      },
      boundary: [
        { on: 'channel.left', type: 'inlet' },
        { on: 'channel.right', type: 'outflow' },
        { type: 'wall' },
      ],
      view: { field: 'vorticity', streamlines: false, contours: false },
    },
    [...rows('Zamolo 2019, table 5.6', re(200), { drag: [3.41, 0.03] })],
  ),
  preset(
    'backward-step',
    GROUP,
    {
      title: 'Backward-facing step',
      description:
        'The stream leaves the edge of a step and returns to the floor some step heights on. Raise Re and the eddy stretches; past 400 a second one opens on the ceiling.',
      parameters: { Re: { value: 100, min: 50, max: 800, label: 'Reynolds number' } },
      domain: {
        type: 'polygon',
        name: 'channel',
        points: [
          [-3, 1],
          [-3, 0],
          [0, 0],
          [0, -1],
          ['if(Re > 400, 32, 16)', -1],
          ['if(Re > 400, 32, 16)', 1],
        ],
      },
      nodes: { spacing: 'min(0.025 + 0.1 hypot(x, y), 0.11 - 0.04 y^2)' },
      problem: { type: TYPE, reynolds: 'Re', length: 2, endTime: 1000 },
      boundary: [
        { where: 'x < -2.999', type: 'inlet' },
        { where: 'nx > 0.9', type: 'outflow' },
        { type: 'wall' },
      ],
    },
    [...rows('regression value', re(100), { reattachment: [2.95, 0.04] })],
  ),
  preset(
    'disc-spin-down',
    GROUP,
    {
      title: 'Spin-down in a disc',
      description:
        'A cup of fluid turns as one body until its wall stops. A layer of slow fluid creeps inwards, exactly as a series of Bessel functions says. Draw a line cut along a radius to watch it.',
      parameters: { Re: { value: 1000, min: 50, max: 2000, label: 'Reynolds number' } },
      domain: { type: 'ball', name: 'cup', center: [0, 0], radius: 1 },
      nodes: { spacing: '0.01 (1 + 4 atan(20 d)/atan(20))' },
      problem: { type: TYPE, reynolds: 'Re', initial: ['-y', 'x'], endTime: 'pi', probe: [0.95, 0] },
    },
    [...rows('closed form', re(1000), { probeV: [0.408633, 0.01] })],
  ),
  preset(
    'lid-cavity-3d',
    GROUP,
    {
      title: 'Lid-driven cube',
      description:
        'A lid slides over a cube of fluid. The side walls brake the vortex, so the tracers spiral in towards the middle plane. Turn the picture, and move the cut.',
      parameters: { Re: { value: 100, min: 10, max: 400, label: 'Reynolds number' } },
      domain: { type: 'box', name: 'cube', min: [0, 0, 0], max: [1, 1, 1] },
      nodes: { spacing: '0.035 + 0.04 (1 - z)' },
      problem: { type: TYPE, reynolds: 'Re', probe: [0.5, 0.5, 0.47] },
      boundary: [
        { on: 'cube.top', type: 'dirichlet', value: ['tanh(30x) tanh(30 - 30x) tanh(30y) tanh(30 - 30y)', 0, 0] },
        { type: 'wall' },
      ],
      view: { tracers: true },
    },
    [...rows('regression value', re(100), { probeU: [-0.21, 0.05] })],
  ),
];
