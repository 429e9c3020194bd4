import { preset, REGRESSION, relativeCheck, slow, type Check } from '../preset';

const GROUP = 'Navier–Stokes flow';
const TYPE = 'navier-stokes';

/** Slow checks of one run: each quantity with its reference value and its relative tolerance. */
const rows = (source: string, set: Check['set'], values: Record<string, [number, number]>): Check[] =>
  Object.entries(values).map(([quantity, [reference, share]]) =>
    slow(relativeCheck(quantity, reference, share, source, set)),
  );

const CHEBYSHEV = `${REGRESSION}, from a Chebyshev solver`;
const GHIA = 'Ghia, Ghia and Shin 1982';
const DAVIS = 'de Vahl Davis 1983';
const ZAMOLO = 'Zamolo 2019';
const SEVEN = 'Zamolo and Nobile 2019';
const SERIES = 'closed form: a series of Bessel functions';

/** The spacing of Zamolo (2019, eq. 5.21) in the unit square: a fifth of `most` at the walls. */
const cavitySpacing = (most: number): string =>
  `${most}/5 (1 + (1 + cos(pi (2x - 1)^4)) (1 + cos(pi (2y - 1)^4)))`;

/** The solver of Zamolo and Nobile (2019): seven nodes, multiquadrics and degree 1, under a linearly ramped lid. */
const sevenNodes = (most: number, endTime: number): Check['set'] => ({
  'parameters.Re.value': 1000,
  nodes: { spacing: cavitySpacing(most), repel: 100 },
  method: { kernel: 'multiquadric', shape: most, degree: 1, stencilSize: 7 },
  'boundary.1.value': [`min(1, min(x, 1 - x)/(0.6*${most}))`, 0],
  'problem.timeStep': 0.05,
  'problem.extrapolate': false,
  'problem.endTime': endTime,
});

const re = (value: number): Check['set'] => ({ 'parameters.Re.value': value });
const lid = (kind: number, value: number): Check['set'] => ({ ...re(value), 'parameters.lid.value': kind });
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
        lid: { value: 1, min: 0, max: 2, step: 1, label: 'sharp, ramp, smooth' },
      },
      domain: { type: 'box', name: 'cavity', min: [0, 0], max: [1, 1] },
      nodes: { spacing: cavitySpacing(0.03) },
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
    [
      ...[1, 0].flatMap((kind) => [
        ...rows(GHIA, lid(kind, 100), {
          psiMin: [-0.103423, 0.03],
          vortexX: [0.6172, 0.02],
          vortexY: [0.7344, 0.02],
        }),
        ...rows(GHIA, lid(kind, 400), {
          psiMin: [-0.113909, 0.03],
          vortexX: [0.5547, 0.02],
          vortexY: [0.6055, 0.02],
        }),
        ...rows(`${ZAMOLO}, table 5.3 (Bayona et al. 2017)`, lid(kind, 1000), {
          psiMin: [-0.1189, 0.03],
          vortexX: [0.5308, 0.02],
          vortexY: [0.5652, 0.02],
          psiBottomRight: [1.73e-3, 0.06],
          psiBottomLeft: [2.334e-4, 0.12],
        }),
      ]),
      ...rows(CHEBYSHEV, lid(2, 100), { psiMin: [-0.08369, 0.01] }),
      ...rows(CHEBYSHEV, lid(2, 1000), { psiMin: [-0.0872, 0.08] }),
      ...rows(`${REGRESSION}, with seven nodes`, sevenNodes(0.025, 50), {
        psiMin: [-0.1155, 0.0476],
        psiBottomRight: [1.6e-3, 0.1875],
        vortexX: [0.531, 0.033],
        vortexY: [0.565, 0.031],
      }),
      ...rows(`${SEVEN}, with seven nodes`, sevenNodes(0.0125, 45), {
        psiMin: [-0.1188, 0.02],
        psiBottomRight: [1.726e-3, 0.06],
      }),
    ],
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
      nodes: { spacing: cavitySpacing(0.032) },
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
    [
      ...rows(DAVIS, ra(1e3), { nusselt: [1.118, 0.015] }),
      ...rows(DAVIS, ra(1e4), { nusselt: [2.243, 0.015] }),
      ...rows(DAVIS, ra(1e5), { nusselt: [4.519, 0.01], nusseltHot: [4.519, 0.01] }),
      ...rows(`${ZAMOLO}, table 5.4 (Contrino et al. 2014)`, ra(1e6), {
        nusselt: [8.8252, 0.015],
        nusseltMax: [17.536, 0.03],
        nusseltMin: [0.9795, 0.03],
      }),
    ],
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
    [
      ...rows(SEVEN, re(100), { drag: [4.65, 0.03] }),
      ...rows(`${ZAMOLO}, tables 5.5 and 5.6`, re(200), { drag: [3.41, 0.03] }),
      ...rows(`${ZAMOLO}, tables 5.5 and 5.6`, re(300), { period: [0.8, 0.04], meanDrag: [2.99, 0.04] }),
      ...rows(`${ZAMOLO}, tables 5.5 and 5.6`, re(500), { period: [0.72, 0.027], meanDrag: [2.77, 0.046] }),
      ...rows(`${ZAMOLO}, tables 5.5 and 5.6`, re(1000), { period: [0.65, 0.05], meanDrag: [2.74, 0.05] }),
    ],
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
      nodes: { spacing: 'min(0.02 + 0.1 hypot(x, y), 0.085 + 0.0015 x)' },
      method: { degree: 4 },
      problem: {
        type: TYPE,
        reynolds: 'Re',
        length: 2,
        timeStep: 'max(0.25, Re/800)',
        extrapolate: false,
        endTime: 1500,
      },
      boundary: [
        { where: 'x < -2.999', type: 'inlet' },
        { where: 'nx > 0.9', type: 'outflow' },
        { type: 'wall' },
      ],
    },
    [
      ...rows(REGRESSION, re(100), { reattachment: [2.95, 0.04] }),
      ...rows('Zamolo and Parussini 2020, table 1 (Erturk 2008)', re(800), {
        reattachment: [11.834, 0.02],
        upperSeparation: [9.476, 0.02],
        upperReattachment: [20.553, 0.02],
      }),
    ],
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
      nodes: { spacing: 'min(0.06, 0.011 + 0.12 d)' },
      problem: { type: TYPE, reynolds: 'Re', initial: ['-y', 'x'], endTime: 'pi', probe: [0.95, 0] },
    },
    rows(SERIES, re(1000), { probeV: [0.408633, 0.01] }),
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
      nodes: { spacing: '0.04 + 0.04 (1 - z)' },
      problem: { type: TYPE, reynolds: 'Re', probe: [0.5, 0.5, 0.47] },
      boundary: [{ on: 'cube.top', type: 'moving' }, { type: 'wall' }],
      view: { tracers: true },
    },
    [
      ...rows(REGRESSION, re(100), { probeU: [-0.1794, 0.03] }),
      {
        quantity: 'probeV',
        reference: 0,
        tolerance: 2e-3,
        source: 'closed form: the flow is symmetric',
        set: re(100),
        slow: true,
      },
    ],
  ),
];
