import type { Parameter } from '../../engine/experiment';
import { check, preset, REGRESSION, slow, type Check } from '../preset';

const GROUP = 'Dendrites';

/** V d₀/D = 0.017, in interface widths per relaxation time. */
const EXACT_SPEED = 0.491;
const PUBLISHED = 'Dobravec et al. 2023: the exact steady speed, V d₀/D = 0.017';

const spacing = (value: number): Parameter => ({
  value,
  min: 0.4,
  max: 1.6,
  step: 0.2,
  label: 'Between nodes',
});
const spaced = (value: number): Check['set'] => ({ 'parameters.spacing.value': value });
const SCATTERED = { 'nodes.generator': 'advancing-front' };
const TURNED = { 'problem.angle': 45 };

/** The bounds on the ratio keep the speeds at the two angles within 3% of each other. */
const steadyTip = (ratio: number, within: number, set?: Check['set']): Check[] =>
  [
    check('speedRatio', ratio, within, REGRESSION, set),
    check('tipSpeed', EXACT_SPEED, 0.05 * EXACT_SPEED, PUBLISHED, set),
    check('tipPosition', 56.2, 1, REGRESSION, set),
    check('solidArea', 1235, 24.7, REGRESSION, set),
    check('heatDrift', 0, 0.005, 'closed form: insulated walls keep the heat', set),
  ].map(slow);

const alongWall = (neumann: string, ratio: number): Check =>
  slow(
    check('speedRatio', ratio, 0.03, `${REGRESSION}; the ranking is that of Dobravec et al. 2025`, {
      ...spaced(1.2),
      'method.neumann': neumann,
    }),
  );

const DRAG = (4 * Math.PI) / (Math.log(4) - 15 / 17);
const cylinderDrag = (share: number, set?: Check['set']): Check =>
  check('drag', -DRAG, share * DRAG, 'closed form: 4π/(ln 4 − 15/17) between concentric cylinders', set);

const BOX = { type: 'box', name: 'melt', min: [-115.2, -115.2], max: [115.2, 115.2] };

export default [
  preset(
    'dendrite',
    GROUP,
    {
      title: 'Growing dendrite',
      description:
        'A quarter of a crystal grows between two mirrors, and its tip settles near the exact speed. Turn the crystal, scatter the nodes, or switch on the quadtree and refine the spacing.',
      parameters: { spacing: spacing(0.8) },
      domain: { ...BOX, min: [0, 0] },
      nodes: { generator: 'grid', spacing: 'spacing' },
      problem: { type: 'dendrite', interfaceWidth: 1 },
      view: { colorMap: 'inferno', contours: false },
    },
    [
      {
        quantity: 'tipPosition',
        reference: 18.4,
        tolerance: 0.3,
        source: REGRESSION,
        set: { ...spaced(1.2), 'domain.max': [57.6, 57.6], 'problem.endTime': 20 },
      },
      ...steadyTip(0.968, 0.005),
      ...steadyTip(0.987, 0.005, TURNED),
      ...steadyTip(0.973, 0.014, SCATTERED),
      ...steadyTip(0.973, 0.014, { ...SCATTERED, ...TURNED }),
      ...steadyTip(0.968, 0.005, { 'problem.adaptive': true }),
      slow(check('speedRatio', 0.984, 0.005, REGRESSION, { ...spaced(0.6), 'domain.max': [76.8, 76.8] })),
      slow(check('tipPosition', 54, 0.7, REGRESSION, { ...spaced(1.2), 'method.neumann': 'mirror' })),
      alongWall('mirror', 0.924),
      alongWall('ghost', 0.903),
      alongWall('local', 0.838),
      alongWall('boundary', 0.787),
    ],
  ),
  preset(
    'dendrite-flow',
    GROUP,
    {
      title: 'Dendrite in a stream',
      description:
        'Cold melt comes from above: the upstream arm races, and the one in the warm wake lags. The flow is a sum of point forces on the interface and behind the walls.',
      parameters: { spacing: spacing(1.2), inflow: { value: 1, min: 0, max: 2, label: 'Inflow speed' } },
      domain: BOX,
      nodes: { generator: 'grid', spacing: 'spacing' },
      problem: { type: 'dendrite', interfaceWidth: 1 },
      boundary: [
        { on: 'melt.top', type: 'inlet', value: 'inflow' },
        { on: 'melt.bottom', type: 'zero-gradient' },
      ],
      view: { colorMap: 'inferno', contours: false },
    },
    Object.entries({ upstreamSpeed: 1.37, sideSpeed: 0.98, downstreamSpeed: 0.6 }).map(([name, ratio]) =>
      slow(
        check(
          name,
          ratio * EXACT_SPEED,
          0.08 * EXACT_SPEED,
          `${REGRESSION}; the order is that of Dobravec et al. 2023`,
        ),
      ),
    ),
  ),
  preset(
    'dendrite-seeds',
    GROUP,
    {
      title: 'Crystals in a dish',
      description:
        'Three crystals compete for the cold melt on scattered nodes, and a quadtree keeps the fine nodes at their interfaces. Pick the snowflake and click to add a seed of your own.',
      parameters: { spacing: spacing(1.2) },
      domain: { type: 'ball', name: 'dish', center: [0, 0], radius: 110 },
      nodes: { spacing: 'spacing' },
      problem: {
        type: 'dendrite',
        interfaceWidth: 1,
        angle: 20,
        adaptive: true,
        leafSize: 6,
        seeds: [
          [-32, 24],
          [42, 16],
          [-8, -50],
        ],
        endTime: 70,
      },
      view: { colorMap: 'inferno', contours: false },
    },
    [slow(check('heatDrift', 0, 0.005, 'closed form: insulated walls keep the heat'))],
  ),
  preset(
    'cylinder-drag',
    'Stokes flow',
    {
      title: 'Drag from boundary sources',
      description:
        'A cylinder moves inside another, and a few point forces behind the walls give the whole flow. Slide the offset to 0 and watch the slip grow and the condition number fall.',
      parameters: { points: { value: 64, min: 16, max: 256, step: 16, label: 'Per circle' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'ball', name: 'vessel', center: [0, 0], radius: 4 },
          { type: 'ball', name: 'cylinder', center: [0, 0], radius: 1 },
        ],
      },
      nodes: { spacing: '2 pi max(1, sqrt(x^2 + y^2)) / points' },
      problem: { type: 'stokes-sources' },
      boundary: [{ on: 'cylinder', type: 'dirichlet', value: [1, 0] }, { type: 'wall' }],
    },
    [
      cylinderDrag(1e-4),
      cylinderDrag(0.03, { 'problem.obstacleOffset': 0 }),
      cylinderDrag(0.015, { 'problem.obstacleOffset': 0, 'parameters.points.value': 128 }),
    ],
  ),
];
