import type { Shape } from '../../engine/experiment';
import { NAMED_SURFACES } from '../../engine/surface/shapes';
import type { Scene } from '../../scene/scene';
import { check, preset, REGRESSION, slow, slowIfChanged, type Check } from '../preset';

type Content = Omit<Scene, 'format' | 'version' | 'title' | 'description'>;

const GROUP = 'Surfaces and patterns';
const { sphere, torus, cell, tooth } = NAMED_SURFACES;
const BAND = '0.5 noise (abs(z) < 0.05)';
/** The run of the paper, on a sphere. */
const ON_SPHERE = { domain: sphere, 'nodes.count': 1000, 'parameters.ratio.value': 0.516 };

const degree = (l: number, set?: Check['set']): Check =>
  slowIfChanged(
    check(
      l === 1 ? 'firstEigenvalue' : `eigenvalue${l * l + 1}`,
      -l * (l + 1),
      1e-3 * l * (l + 1),
      'closed form: −l(l + 1) / radius²',
      set,
    ),
  );

/** The model of Barrio et al. (1999), as Mir and Mirzaei (2023) give it. */
const turing = (domain: Shape, delta: number, tau1: number, tau2: number, ratio: number): Content => ({
  domain,
  nodes: { count: 5000 },
  surface: true,
  parameters: {
    delta: { value: delta, min: 0.001, max: 0.01, label: 'Diffusivity of v' },
    ratio: { value: ratio, min: 0.35, max: 0.6, label: 'Diffusivity of u over v' },
    tau1: { value: tau1, min: 0.02, max: 3.5, label: 'Cubic term' },
    tau2: { value: tau2, min: 0, max: 0.3, label: 'Quadratic term' },
  },
  problem: {
    type: 'reaction-diffusion',
    reactionU: '0.899 u (1 - tau1 v^2) + v (1 - tau2 u)',
    reactionV: '-0.91 v + 0.899 tau1 u v^2 + u (tau2 v - 0.899)',
    diffusivityU: 'ratio delta',
    diffusivityV: 'delta',
    initialU: BAND,
    initialV: BAND,
    endTime: 400,
  },
});

/** Barkley's excitable medium. A front that ends where v is high curls into a spiral. */
const barkley = (delta: number, count: number, front: string): Content => ({
  parameters: {
    a: { value: 0.75, min: 0.5, max: 1, label: 'Excitability' },
    b: { value: 0.02, min: 0, max: 0.08, label: 'Threshold' },
    delta: { value: delta, min: 0.005, max: 0.06, label: 'Diffusivity' },
  },
  domain: sphere,
  surface: true,
  nodes: { count },
  problem: {
    type: 'reaction-diffusion',
    reactionU: 'u (1 - u) (u - (v + b) / a) / 0.02',
    reactionV: 'u - v',
    diffusivityU: 'delta',
    diffusivityV: 0,
    initialU: `(1 + tanh(${front})) / 2`,
    initialV: '(1 - tanh(3z)) / 2',
    endTime: 21,
    periodAt: [0.6, 0, 0.8],
  },
  view: { colorMap: 'inferno', contours: false, field: 'v' },
});

export default [
  preset(
    'turing-spots',
    GROUP,
    {
      title: 'Turing spots',
      description:
        'A band of noise grows into spots, because v spreads faster than u. Change δ while it runs, paint with the brush, or choose another surface.',
      ...turing(tooth, 0.0045, 0.02, 0.2, 0.516),
      view: { colorMap: 'plasma', contours: false, rescale: true },
    },
    [
      slow(check('wavenumber', 11.9, 1.2, REGRESSION, ON_SPHERE)),
      slow(check('maxU', 13.7, 2.7, REGRESSION, ON_SPHERE)),
      slow(check('minU', -6.9, 1.4, REGRESSION, ON_SPHERE)),
    ],
  ),
  preset(
    'turing-stripes',
    GROUP,
    {
      title: 'Turing stripes',
      description:
        'The reactions that make spots make stripes once their quadratic term is gone. Raise τ₂ and lower τ₁ to break them up.',
      ...turing(torus, 0.0021, 3.5, 0, 0.44),
      view: { colorMap: 'cividis', contours: false, rescale: true },
    },
    [
      slow(check('wavenumber', 14, 1.5, 'closed form: in linear theory degrees 12 to 15 grow', ON_SPHERE)),
      slow(check('maxU', 0.19, 0.038, REGRESSION, ON_SPHERE)),
    ],
  ),
  preset(
    'spiral-wave',
    GROUP,
    {
      title: 'A spiral wave',
      description:
        'An excitable medium, like heart muscle: u fires and v makes it rest. Paint across a front to break it into new spirals.',
      ...barkley(0.03948, 4000, 'x + 2y'),
    },
    [slow(check('period', 3.2, 0.15, REGRESSION))],
  ),
  preset(
    'tight-spiral',
    GROUP,
    {
      title: 'A tight spiral',
      description:
        'Less diffusion winds the wave more tightly, and hardly changes its period. Turn the sphere to find its other end.',
      ...barkley(0.012, 8000, '3x + 6y'),
    },
    [slow(check('period', 3.2, 0.15, REGRESSION))],
  ),
  preset(
    'gray-scott',
    GROUP,
    {
      title: 'Coral in a dish',
      description:
        'Gray and Scott’s reaction feeds on u and branches out from a ring. Paint new seeds, or move the feed and the removal a little for worms or dividing cells.',
      parameters: {
        F: { value: 0.055, min: 0.02, max: 0.07, label: 'Feed' },
        k: { value: 0.062, min: 0.055, max: 0.067, label: 'Removal' },
      },
      domain: { type: 'ball', name: 'dish', center: [0, 0], radius: 1 },
      nodes: { count: 8000 },
      problem: {
        type: 'reaction-diffusion',
        reactionU: 'F (1 - u) - u v^2',
        reactionV: 'u v^2 - (F + k) v',
        diffusivityU: 4e-5,
        diffusivityV: 2e-5,
        initialU: 1,
        initialV: '0.5 (abs(hypot(x, y) - 0.5 - 0.2 cos(6 atan2(y, x))) < 0.04)',
        endTime: 3000,
      },
      view: { colorMap: 'inferno', contours: false, field: 'v' },
    },
    [
      {
        quantity: 'meanU',
        reference: 1 - Math.exp(-0.055 * 20),
        tolerance: 1e-5,
        source: 'closed form: without v, u relaxes at the rate F',
        set: { 'nodes.count': 200, 'problem.initialU': 0, 'problem.initialV': 0, 'problem.endTime': 20 },
      },
    ],
  ),
  preset(
    'sphere-eigenmodes',
    GROUP,
    {
      title: 'Spherical harmonics',
      description:
        'The modes of a sphere have the eigenvalues −l(l + 1) / radius², 2l + 1 times each. Choose one beside the colour bar, or try another surface.',
      parameters: { radius: { value: 1, min: 0.5, max: 3, label: 'Radius' } },
      domain: { ...sphere, radius: 'radius' },
      surface: true,
      nodes: { count: 2000 },
      problem: { type: 'eigenmodes', modes: 36 },
      view: { field: 'mode31' },
    },
    [
      ...[1, 2, 5].map((l) => degree(l)),
      degree(1, { 'method.type': 'rbf-fd', 'problem.modes': 4 }),
      degree(1, { 'method.laplacian': 'standard', 'problem.modes': 4 }),
      degree(1, { 'method.weight': 'smooth', 'problem.modes': 4 }),
      {
        ...degree(1, { 'parameters.radius.value': 2.5, 'problem.modes': 4 }),
        reference: -0.32,
        tolerance: 3.2e-4,
      },
      {
        ...degree(1, { domain: torus, 'problem.modes': 4 }),
        reference: -1.03194,
        tolerance: 1e-3,
        source: 'closed form: separation of variables on the torus',
      },
    ],
  ),
  preset(
    'surface-convection',
    GROUP,
    {
      title: 'A steady problem on a surface',
      description:
        'Δu + b·∇u + u = f, with every derivative taken along the surface. Under Stencils, compare patches with RBF-FD, and click a node to see its patch.',
      domain: cell,
      surface: true,
      nodes: { count: 5000 },
      problem: {
        type: 'linear',
        uxx: 1,
        uyy: 1,
        uzz: 1,
        ux: 1,
        uy: 2,
        uz: -1,
        u: 1,
        exact: 'cos(10z + 3) exp(-x^2) - sin(4x + 5y)',
      },
      view: { colorMap: 'plasma' },
    },
    [slow(check('maxError', 0, 0.01, 'closed form'))],
  ),
];
