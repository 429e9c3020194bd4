import { preset } from '../preset';

const GROUP = 'Shapes';

/** A base plate with five tapered fins, traced anticlockwise. */
const FINS = [
  [-1.04, 0],
  [1.04, 0],
  ...[0.9, 0.45, 0, -0.45, -0.9].flatMap((x) =>
    [
      [x + 0.14, 0.25],
      [x + 0.09, 1.1],
      [x - 0.09, 1.1],
      [x - 0.14, 0.25],
    ].map((point) => point.map((value) => Number(value.toFixed(2)))),
  ),
];

export default [
  preset(
    'heat-sink',
    GROUP,
    {
      title: 'An extruded heat sink',
      description:
        'A drawing with rounded corners, extruded. Its base is hot and the air cools the rest. Change the cooling, or select the solid and edit its profile.',
      parameters: { biot: { value: 0.3, min: 0.02, max: 2, label: 'Cooling' } },
      domain: {
        type: 'extrude',
        name: 'sink',
        profile: {
          type: 'polygon',
          name: 'fins',
          points: FINS,
          round: FINS.map((_, k) => (k < 2 ? 0 : 0.09)),
        },
        height: 1.2,
        rotate: [90, 0, 0],
      },
      nodes: { count: 12_000 },
      method: { degree: 2 },
      boundary: [
        { on: 'fins.edge1', type: 'dirichlet', value: '1' },
        { type: 'robin', a: 'biot', b: '1', value: '0' },
      ],
      view: { cutAxis: 'none', colorMap: 'inferno' },
    },
    [
      {
        quantity: 'maxError',
        reference: 0,
        tolerance: 1e-6,
        source: 'closed form: a quadratic is reproduced',
        set: {
          'problem.exact': '1 - z^2 + x y',
          'boundary.0.value': undefined,
          'boundary.1.value': undefined,
          'nodes.count': 5000,
        },
      },
    ],
  ),
  preset(
    'gyroid',
    GROUP,
    {
      title: 'Heat through a gyroid',
      description:
        'One formula gives this whole lattice cell, with exact normals and no mesh. Heat winds from the left face to the right. Thicken the struts, or type another formula.',
      parameters: { fill: { value: -0.3, min: -0.9, max: 0.9, label: 'Thickness' } },
      domain: {
        type: 'implicit',
        name: 'cell',
        expression: 'sin(pi x) cos(pi y) + sin(pi y) cos(pi z) + sin(pi z) cos(pi x) < fill',
        min: [-1, -0.5, -1],
        max: [1, 1.5, 1],
        clip: true,
        detail: 0.75,
      },
      method: { degree: 2 },
      boundary: [
        { on: 'cell.left', type: 'dirichlet', value: '1' },
        { on: 'cell.right', type: 'dirichlet', value: '0' },
        { type: 'neumann', value: '0' },
      ],
      view: { cutAxis: 'none', colorMap: 'plasma' },
    },
    [
      {
        quantity: 'mean',
        reference: 0.5,
        tolerance: 0.01,
        source: 'closed form: a half turn swaps the two faces',
      },
    ],
  ),
];
