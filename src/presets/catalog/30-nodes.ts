import { errorBelow, preset } from '../preset';

const GROUP = 'Nodes';

export default [
  preset(
    'tree-and-repel',
    GROUP,
    {
      title: 'A tree, then repulsion',
      description:
        'A dithered quadtree gets the count right in every box, and repulsion then tidies each neighbourhood. In the Nodes step, press Play to watch both. Then set the sweeps to 0 and switch dithering off: the density falls into bands.',
      domain: {
        type: 'difference',
        shapes: [
          { type: 'box', name: 'plate', min: [-1, -1], max: [1, 1] },
          { type: 'ball', name: 'hole', center: [-0.3, -0.2], radius: 0.2 },
        ],
      },
      nodes: {
        generator: 'dithered-tree',
        spacing: '0.014 + 0.05*sqrt((x + 0.3)^2 + (y + 0.2)^2)',
        repel: 40,
      },
      problem: { type: 'poisson', exact: 'log((x + 0.3)^2 + (y + 0.2)^2)' },
      view: { nodes: true },
    },
    [errorBelow('max', 2e-3)],
  ),
  preset(
    'pivoted-band',
    GROUP,
    {
      title: 'Nodes by pivoted QR',
      description:
        'A lattice cut off at a curved boundary interpolates badly there. Pivoted QR picks the nodes of the outer band afresh from thousands of candidates. In the Nodes step, press Play to watch the pivots, and colour the nodes by the Lebesgue function.',
      domain: { type: 'ball', name: 'disc', center: [0, 0], radius: 1 },
      nodes: { generator: 'hexagonal', spacing: 0.08, pivotPasses: 2 },
      problem: { type: 'poisson', exact: 'sin(2*x)*cos(3*y)' },
      view: { nodes: true },
    },
    [errorBelow('max', 5e-4)],
  ),
];
