import { check, preset, slow, slowIfChanged, type Check } from '../preset';

const GROUP = 'Solid mechanics';

const PLASTIC_PAPER = 'Vuga, Mavrič and Šarler 2024, Comput. Methods Appl. Mech. Engrg. 418, 116501';
const CREEP_PAPER = 'Vuga, Mavrič and Šarler 2024, Eng. Anal. Bound. Elem. 105868';
const HILL = 'closed form: p = k (1 − c²/b² + 2 ln(c/a)) for the radius c of the front';
const ELEMENTS = 'regression value, from finite elements';

const scheme = (id: string): Check['set'] => ({ 'problem.discretisation': id });
const pulledTo = (end: number): Check['set'] => ({
  'problem.material': 'plastic',
  'problem.endTime': end,
  'problem.timeStep': 0.1,
});

const QUARTER_PLATE = {
  type: 'difference',
  shapes: [
    { type: 'box', name: 'plate', min: [0, 0], max: [1, 1] },
    { type: 'ball', name: 'hole', center: [0, 0], radius: 0.25 },
  ],
};

const [RHO, THETA] = ['(4 hypot(x, y))', 'atan2(y, x)'];
/** One component of Kirsch's displacement round that hole, in plane strain with E = 1 and ν = 0.3. */
const kirsch = (wave: string, far: number, near: number): string =>
  `0.08125 pull ((${far} ${RHO} + ${near}/${RHO}) ${wave}(${THETA}) + (2/${RHO} - 2/${RHO}^3) ${wave}(3 ${THETA}))`;

export default [
  preset(
    'cantilever',
    GROUP,
    {
      title: 'Cantilever',
      description:
        'A beam is clamped at one end and pushed down at the other. Drag a corner, drill a hole, or click an edge in the Equation step to prop it up.',
      parameters: { weight: { value: 1, min: -2, max: 2, label: 'Load at the tip' } },
      domain: { type: 'box', name: 'beam', min: [0, 0], max: [2, 0.5] },
      nodes: { spacing: 0.025 },
      problem: {
        type: 'mechanics',
        plane: 'stress',
        youngsModulus: 2000,
        yieldStress: 35,
        hardening: 200,
        creepModulus: 150,
      },
      boundary: [
        { on: 'beam.left', type: 'fixed' },
        { on: 'beam.right', type: 'traction', value: [0, '-2 weight'] },
      ],
      view: { magnification: 1 },
    },
    [check('travel', 0.1342, 0.002, 'closed form: Timoshenko’s beam, FL³/3EI + 6FL/5GA')],
  ),
  preset(
    'plate-with-hole',
    GROUP,
    {
      title: 'Plate with a hole',
      description:
        'A quarter of a wide plate is pulled along x, and the hole triples the stress at its top. Make the material plastic in the Equation step and watch it yield there.',
      parameters: { pull: { value: 0.1, min: 0.01, max: 0.2, label: 'Stress far away' } },
      domain: QUARTER_PLATE,
      nodes: { spacing: '0.036 sqrt(x^2 + y^2)' },
      problem: {
        type: 'mechanics',
        yieldStress: 0.1,
        hardening: 0.25,
        creepModulus: 0.2,
        exact: [kirsch('cos', 2.8, 5.6), kirsch('sin', -1.2, -1.6)],
        nominalStress: 'pull',
        center: [0, 0],
      },
      boundary: [
        { on: ['plate.left', 'plate.bottom'], type: 'slip', value: 0 },
        { on: ['plate.right', 'plate.top'], type: 'traction' },
        { type: 'free' },
      ],
    },
    [
      check('stressConcentration', 3, 0.09, 'closed form (Kirsch)'),
      check('relativeError', 0, 4e-3, 'closed form (Kirsch)'),
      ...['composed', 'direct'].map((id) =>
        check('stressConcentration', 3, 0.09, 'closed form (Kirsch)', scheme(id)),
      ),
      check('yieldedShare', 0, 0, `${PLASTIC_PAPER}: elastic for three steps of ten`, pulledTo(0.3)),
      check('yieldedShare', 0.005, 0.0049, `${PLASTIC_PAPER}: some yield at the fourth`, pulledTo(0.4)),
    ].map(slowIfChanged),
  ),
  preset(
    'plastic-tube',
    GROUP,
    {
      title: 'Plastic tube',
      description:
        'Pressure in a thick tube drives a plastic ring outwards, beside the dashed exact front. Raise the pressure, unload to see the residual stress, or go past collapse at 16.',
      parameters: { pressure: { value: 10.5, min: 8, max: 17, step: 0.1, label: 'In the bore' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'polar', name: 'wall', radius: 2, to: 'pi/6' },
          { type: 'ball', name: 'bore', center: [0, 0], radius: 1 },
        ],
      },
      nodes: { count: 1350 },
      problem: {
        type: 'mechanics',
        material: 'plastic',
        yieldStress: 20,
        stabilisation: 0,
        center: [0, 0],
        gauge: ['2 cos(pi/12)', '2 sin(pi/12)'],
        frontLoad: '20 (1 - r^2/4 + 2 ln(r)) / (sqrt(3) pressure)',
      },
      boundary: [
        { on: 'bore', type: 'pressure', value: 'pressure' },
        { on: ['wall.start', 'wall.end'], type: 'slip' },
      ],
    },
    [
      check('frontRadius', 1.117, 0.03, HILL),
      check('travel', 20.761, 0.1, ELEMENTS),
      check('frontRadius', 1.02, 0.04, HILL, { 'parameters.pressure.value': 9 }),
      check('frontRadius', 1.233, 0.04, HILL, { 'parameters.pressure.value': 12 }),
      check('frontRadius', 1.442, 0.04, HILL, { 'parameters.pressure.value': 14 }),
      check('frontRadius', 1.117, 0.03, HILL, scheme('composed')),
      check('travel', 20.761, 0.1, ELEMENTS, scheme('composed')),
      check('frontRadius', 1.117, 0.03, HILL, { 'problem.balanceShift': false, 'problem.stabilisation': 6 }),
      check('frontRadius', 1.117, 0.03, HILL, { 'problem.fourthOrder': true }),
    ].map(slowIfChanged),
  ),
  preset(
    'creep-square',
    GROUP,
    {
      title: 'Creeping square',
      description:
        'The top is pulled at a steady speed, and the stress rises until creep keeps pace. Open the load curve, then hold a stretch instead and watch the stress relax.',
      parameters: {
        speed: { value: 0.2, min: 0, max: 0.5, label: 'Speed of the top' },
        stretch: { value: 0, min: 0, max: 0.5, label: 'Stretch at the start' },
        beta: { value: 1.1, min: 1, max: 8, label: 'Creep exponent' },
        mu: { value: 1.1, min: 0.2, max: 3, label: 'Creep modulus' },
      },
      domain: { type: 'box', name: 'square', min: [0, 0], max: [1, 1] },
      nodes: { count: 400 },
      problem: {
        type: 'mechanics',
        material: 'creep',
        creepExponent: 'beta',
        creepModulus: 'mu',
        endTime: 10,
        timeStep: 0.05,
        stabilisation: 0,
      },
      boundary: [
        { on: 'square.top', type: 'slip', value: 'stretch + speed t' },
        { on: ['square.left', 'square.bottom'], type: 'slip' },
      ],
    },
    [
      check('stress', 0.335, 1e-3, CREEP_PAPER),
      ...['hybrid', 'direct'].map((id) => check('stress', 0.335, 1e-3, CREEP_PAPER, scheme(id))),
    ].map(slowIfChanged),
  ),
  preset(
    'creep-plate',
    GROUP,
    {
      title: 'Creeping plate',
      description:
        'Hot metal with a hole is pressed at a steady speed. The peak of stress at the hole melts away as creep spreads from it in a band. Show the creep strain.',
      parameters: { beta: { value: 5, min: 1, max: 10, label: 'Creep exponent' } },
      domain: QUARTER_PLATE,
      nodes: { spacing: 0.025 },
      problem: {
        type: 'mechanics',
        material: 'creep',
        youngsModulus: 70,
        creepExponent: 'beta',
        creepModulus: '0.005 * 100^(1/beta)',
        endTime: 0.005,
        timeStep: 1e-4,
        stabilisation: 0,
        gauge: [1, 0.5],
      },
      boundary: [
        { on: 'plate.top', type: 'slip', value: '-0.1 t' },
        { on: ['plate.left', 'plate.bottom'], type: 'slip' },
      ],
    },
    [
      check('gaugeX', 8.34e-5, 1e-6, ELEMENTS, { 'problem.endTime': 0.0016 }),
      slow(check('gaugeX', 8.34e-5, 1e-6, ELEMENTS, { 'problem.endTime': 0.0016, ...scheme('hybrid') })),
    ],
  ),
];
