import { errorBelow, preset } from '../preset';

const GROUP = 'Poisson';

/** An outline with `count` rounded teeth between two radii. */
function cog(count: number, root: number, tip: number): string {
  const at = (radius: number, turns: number): string =>
    [Math.cos, Math.sin].map((f) => (radius * f((2 * Math.PI * turns) / count)).toFixed(4)).join(' ');
  const teeth = Array.from(
    { length: count },
    (_, k) =>
      `C${at(root, k + 0.3)} ${at(tip, k + 0.15)} ${at(tip, k + 0.5)}C${at(tip, k + 0.85)} ${at(root, k + 0.7)} ${at(root, k + 1)}`,
  );
  return `M${at(root, 0)}${teeth.join('')}Z`;
}

export default [
  preset(
    'heated-plate',
    GROUP,
    {
      title: 'Heated plate',
      description:
        'A hot pipe and a cold pipe pass through a plate whose rim is insulated. Drag a pipe, or draw a slot between them, and watch the heat find its way round.',
      parameters: { hot: { value: 1, min: 0, max: 2, label: 'Hot pipe' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'box', name: 'plate', min: [-1.5, -1], max: [1.5, 1] },
          { type: 'ball', name: 'hot', center: [-0.75, -0.3], radius: 0.26 },
          { type: 'ball', name: 'cold', center: [0.75, 0.3], radius: 0.26 },
        ],
      },
      nodes: { count: 4000 },
      boundary: [
        { on: 'hot', type: 'dirichlet', value: 'hot' },
        { on: 'cold', type: 'dirichlet', value: '0' },
        { type: 'neumann', value: '0' },
      ],
      view: { colorMap: 'inferno' },
    },
    [
      {
        quantity: 'mean',
        reference: 0.5,
        tolerance: 3e-3,
        source: 'closed form: a half turn swaps the pipes',
      },
    ],
  ),
  preset(
    'plate-convergence',
    GROUP,
    {
      title: 'A known solution',
      description:
        'The source and three kinds of boundary data are derived from a typed solution. Show the error, then change the degree or the node count and see it fall.',
      parameters: { k: { value: 2, min: 1, max: 6, label: 'Wave number' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'box', name: 'plate', min: [-1, -1], max: [1, 1] },
          { type: 'ball', name: 'hole', center: [0, 0], radius: 0.3 },
        ],
      },
      nodes: { count: 4000 },
      problem: { type: 'poisson', exact: 'sin(k pi x) cos(pi y)' },
      boundary: [
        { on: 'hole', type: 'neumann' },
        { on: 'plate.right', type: 'robin', a: '1', b: '0.5' },
        { type: 'dirichlet' },
      ],
    },
    [errorBelow('max', 1e-3)],
  ),
  preset(
    'torsion-triangle',
    GROUP,
    {
      title: 'Torsion of a triangular bar',
      description:
        "Prandtl's stress function, shown as the soap film that has the same shape. Its slope is the shear stress: greatest in the middle of each side, and zero at the corners.",
      domain: {
        type: 'polygon',
        name: 'bar',
        points: [
          ['-sqrt(3)', -1],
          ['sqrt(3)', -1],
          [0, 2],
        ],
      },
      problem: { type: 'poisson', source: '2' },
      view: { height: true },
    },
    [
      { quantity: 'max', reference: 2 / 3, tolerance: 1e-3, source: 'closed form: 2a²/27 for height a' },
      {
        quantity: 'integral',
        reference: (9 * Math.sqrt(3)) / 10,
        tolerance: 0.02,
        source: 'closed form: half the torsion constant',
      },
    ],
  ),
  preset(
    'coaxial-cable',
    GROUP,
    {
      title: 'Coaxial cable, graded nodes',
      description:
        'The potential round a thin wire is steep near the wire, so the spacing grows with the radius. Clear the spacing to see what uniform nodes lose.',
      domain: {
        type: 'difference',
        shapes: [
          { type: 'ball', name: 'shield', center: [0, 0], radius: 1 },
          { type: 'ball', name: 'wire', center: [0, 0], radius: 0.04 },
        ],
      },
      nodes: { spacing: '0.004 + 0.06 hypot(x, y)', count: 3000 },
      problem: { type: 'poisson', source: '0', exact: 'ln(hypot(x, y)) / ln(0.04)' },
      view: { nodes: true, colorMap: 'plasma' },
    },
    [errorBelow('max', 2e-3)],
  ),
  preset(
    'cog',
    GROUP,
    {
      title: 'A cog cooled by its teeth',
      description:
        'Heat enters at the axle and leaves by convection, a Robin condition. Raise the Biot number and the teeth go cold.',
      parameters: { Bi: { value: 1, min: 0, max: 10, label: 'Biot number' } },
      domain: {
        type: 'difference',
        shapes: [
          { type: 'path', name: 'teeth', d: cog(9, 0.68, 1) },
          { type: 'ball', name: 'axle', center: [0, 0], radius: 0.2 },
        ],
      },
      nodes: { count: 6000 },
      boundary: [
        { on: 'axle', type: 'dirichlet', value: '1' },
        { type: 'robin', a: 'Bi', b: '1', value: '0' },
      ],
      view: { colorMap: 'inferno' },
    },
    [
      {
        quantity: 'min',
        reference: 1,
        tolerance: 1e-8,
        source: 'closed form: an insulated cog is uniform',
        set: { 'parameters.Bi.value': 0 },
      },
    ],
  ),
  preset(
    'insulated-square',
    GROUP,
    {
      title: 'Flux conditions all round',
      description:
        'With only Neumann data the solution is fixed by its mean, and exists only if the sources balance. Add 5 to the source to see the imbalance reported.',
      domain: { type: 'box', name: 'square', min: [0, 0], max: [1, 1] },
      problem: { type: 'poisson', source: '5 pi^2 cos(2 pi x) cos(pi y)', exact: 'cos(2 pi x) cos(pi y)' },
      boundary: [{ type: 'neumann', value: '0' }],
    },
    [errorBelow('max', 2e-4)],
  ),
  preset(
    'heated-ball',
    GROUP,
    {
      title: 'A ball heated from within',
      description:
        'A uniform source, and convection at the surface. Move the cutting plane to look inside, and click a node to see a stencil in 3D.',
      domain: { type: 'ball', name: 'ball', center: [0, 0, 0], radius: 1 },
      problem: { type: 'poisson', source: '6', exact: '2 - x^2 - y^2 - z^2' },
      boundary: [{ type: 'robin', a: '2', b: '1', value: '0' }],
      view: { colorMap: 'inferno' },
    },
    [errorBelow('max', 1e-8)],
  ),
  preset(
    'bracket',
    GROUP,
    {
      title: 'Heat through a bracket',
      description:
        'A block with two round pockets, hot at one end and cold at the other. The contours meet the insulated faces at right angles.',
      domain: {
        type: 'difference',
        shapes: [
          { type: 'box', name: 'block', min: [-1, -0.5, -0.35], max: [1, 0.5, 0.35] },
          { type: 'ball', name: 'front', center: [-0.35, -0.5, 0.35], radius: 0.5 },
          { type: 'ball', name: 'back', center: [0.35, 0.5, 0.35], radius: 0.5 },
        ],
      },
      boundary: [
        { on: 'block.left', type: 'dirichlet', value: '1' },
        { on: 'block.right', type: 'dirichlet', value: '0' },
        { type: 'neumann', value: '0' },
      ],
      view: { cutAxis: 'none', colorMap: 'plasma' },
    },
    [
      {
        quantity: 'mean',
        reference: 0.5,
        tolerance: 0.01,
        source: 'closed form: a half turn swaps the ends',
      },
    ],
  ),
];
