import { preset, REGRESSION, slow, type Check } from '../preset';

const GROUP = 'Uncertainty';
const CLOSED_FORM = 'closed form: ln 0.7 / ln a at the four Gauss-Hermite points';

const OUTLET = 'if(Re > 400, 32, 14)';

/** The mean and the deviation of ln 0.7 / ln a at degree 3, with the tolerance of each. */
function annulus(radius: number, spread: number, mean: number, deviation: number): Check[] {
  const set = { 'parameters.radius.value': radius, 'parameters.spread.value': spread };

  return [
    { quantity: 'mean', reference: mean, tolerance: 2e-4, source: CLOSED_FORM, set },
    { quantity: 'deviation', reference: deviation, tolerance: 0.005 * deviation, source: CLOSED_FORM, set },
  ];
}

export default [
  preset(
    'uncertain-annulus',
    GROUP,
    {
      title: 'A pipe of uncertain radius',
      description:
        'Heat flows out from a pipe whose radius is known only roughly. Four solves give the mean and the deviation of the temperature. Drag ξ under the picture to see any one pipe, and open Charts.',
      parameters: {
        radius: { value: 0.4, min: 0.25, max: 0.55, label: 'Its mean' },
        spread: { value: 0.02, min: 0.001, max: 0.05, step: 0.001, label: 'Its deviation' },
      },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'ball', name: 'jacket', center: [0, 0], radius: 1 },
          { type: 'ball', name: 'pipe', center: [0, 0], radius: 'radius' },
        ],
      },
      nodes: { spacing: '0.016 + 0.03 sqrt(x^2 + y^2)' },
      method: { kernel: 'phs', power: 3, degree: 4, stencilSize: 30 },
      problem: { type: 'poisson', source: 0 },
      boundary: [
        { on: 'pipe', type: 'dirichlet', value: 1 },
        { type: 'dirichlet', value: 0 },
      ],
      uncertainty: { inputs: [{ key: 'parameters.radius', deviation: 'spread' }], probe: [0.7, 0] },
      view: {
        field: 'uDeviation',
        lineCut: [
          [0.3, 0],
          [1, 0],
        ],
      },
    },
    [
      ...annulus(0.4, 0.02, 0.38989, 0.0213293),
      ...annulus(0.25, 0.001, 0.257287, 0.000742377).map(slow),
      ...annulus(0.25, 0.05, 0.258933, 0.0378127).map(slow),
      ...annulus(0.55, 0.001, 0.596613, 0.00181448).map(slow),
      ...annulus(0.55, 0.05, 0.606666, 0.0954144).map(slow),

      {
        quantity: 'deviation',
        reference: 1.0621e-3,
        tolerance: 0.03 * 1.0621e-3,
        source: `${CLOSED_FORM}, on coarse nodes that move`,
        set: {
          'parameters.spread.value': 0.001,
          'nodes.spacing': 0.04,
          'method.degree': 2,
          'method.stencilSize': 12,
        },
        slow: true,
      },
      {
        quantity: 'monteCarloMean',
        reference: 0.38989,
        tolerance: 0.008,
        source: 'closed form, within three standard errors of 64 samples',
        set: { 'nodes.spacing': 0.06, 'uncertainty.monteCarlo': 64 },
        slow: true,
      },
    ],
  ),
  preset(
    'uncertain-step',
    GROUP,
    {
      title: 'A heated step with an uncertain corner',
      description:
        'Air flows over a step onto a heated floor, and the corner of the step is off by a hundredth of the channel. Press Run under the picture: where do speed and temperature vary most, and does the height or the place of the corner decide the length of the eddy?',
      parameters: {
        Re: { value: 100, min: 50, max: 400, label: 'Reynolds number' },
        spread: { value: 0.02, min: 0.002, max: 0.05, step: 0.002, label: 'Of the corner' },
      },
      domain: {
        type: 'polygon',
        name: 'channel',
        points: [
          [-3, 1],
          [-3, 0],
          [0, 0],
          [0, -1],
          [OUTLET, -1],
          [OUTLET, 1],
        ],
      },
      nodes: { spacing: 'min(0.025 + 0.1 hypot(x, y), 0.11 - 0.04 y^2)' },
      // Lengths are in step heights, and the temperature is scaled by the channel, which is two of them.
      problem: {
        type: 'navier-stokes',
        reynolds: 'Re',
        length: 2,
        endTime: 1000,
        heat: [{ on: 'channel.edge4', type: 'neumann', value: 0.5 }],
      },
      boundary: [
        { on: 'channel.edge1', type: 'inlet' },
        { on: 'channel.edge5', type: 'outflow' },
        { type: 'wall' },
      ],
      uncertainty: {
        inputs: [0, 1].map((axis) => ({ shape: 'channel', key: `points.2.${axis}`, deviation: 'spread' })),
        degree: 1,
        quantity: 'reattachment',
      },
      view: {
        field: 'TDeviation',
        lineCut: [
          [0, -0.9],
          [10, -0.9],
        ],
      },
    },
    [
      { quantity: 'reattachment', reference: 2.95, tolerance: 0.04 * 2.95, source: REGRESSION },
      { quantity: 'mean', reference: 2.946, tolerance: 0.04 * 2.946, source: REGRESSION },
      { quantity: 'deviation', reference: 0.09, tolerance: 0.2 * 0.09, source: REGRESSION },
      {
        quantity: 'share2',
        reference: 16 / 17,
        tolerance: 0.04,
        source: 'regression value: the height of the corner matters four times as much as its place',
      },
    ].map(slow),
  ),
];
