import { dot, minus, plus, unit, type Vec3 } from '../../engine/geometry/vector';
import { packImage } from '../../engine/nodes/sources/image';
import type { SpacingImage } from '../../engine/nodes/spacing-options';
import { errorBelow, preset } from '../preset';

const GROUP = 'Nodes';

const BALLS: { center: Vec3; radius: number }[] = [
  { center: [-0.35, 0.62, 0], radius: 0.62 },
  { center: [0.72, 0.3, 0.65], radius: 0.3 },
];
const LIGHT = unit([-0.62, 0.72, 0.3]);

/** The nearest ball that a ray meets, and how far along. */
function trace(from: Vec3, direction: Vec3): { center: Vec3; along: number } | undefined {
  return BALLS.map(({ center, radius }) => {
    const offset = minus(center, from);
    const ahead = dot(offset, direction);
    return { center, along: ahead - Math.sqrt(radius ** 2 - dot(offset, offset) + ahead ** 2) };
  })
    .filter(({ along }) => along > 1e-6)
    .sort((a, b) => a.along - b.along)[0];
}

/** Two balls and their shadows on a white table, ray traced. */
function stillLife(width: number, height: number): SpacingImage {
  const [view, up] = [unit([0, -0.45, -1]), unit([0, 1, -0.45])];
  const pixels = new Uint8Array(width * height).map((_, k) => {
    const [u, v] = [(k % width) - width / 2, height / 2 - Math.floor(k / width)].map(
      (c) => (2.6 * c) / width,
    );
    const eye = plus(plus([u + 0.12, 0.44, 0], up, v), view, -5);
    const hit = trace(eye, view);
    const point = plus(eye, view, hit?.along ?? -eye[1] / view[1]);
    if (!hit) return trace(point, LIGHT) ? 110 : 255;
    const lit = Math.max(0, dot(unit(minus(point, hit.center)), LIGHT));
    return 4 * Math.round(62 * lit ** 0.8);
  });
  return packImage(width, height, pixels);
}

export default [
  preset(
    'stipple',
    GROUP,
    {
      title: 'Stipple drawing',
      description:
        'The nodes crowd where a picture is dark, and still solve an equation. In the Nodes step, load a picture of your own, or paint on this one.',
      domain: { type: 'box', min: [0, 0], max: [4, 3] },
      nodes: { count: 12_000, image: stillLife(160, 120), imageContrast: 6, gradientLimit: 0.6 },
      problem: { type: 'poisson', exact: 'sin(x)*cos(y)' },
      view: { nodes: true, contours: false },
    },
    [errorBelow('max', 1e-4)],
  ),
  preset(
    'refined-corner',
    GROUP,
    {
      title: 'Refining a singular corner',
      description:
        'The solution’s gradient is infinite at the inner corner, and an attractor gathers nodes there. In the Nodes step, drag it away and watch the error grow at the same node count.',
      domain: {
        type: 'polygon',
        points: [
          [0, 0],
          [0, -1],
          [1, -1],
          [1, 1],
          [-1, 1],
          [-1, 0],
        ],
      },
      nodes: { count: 3000, attractors: [{ at: [0, 0], factor: 0.02, radius: 0.6 }] },
      problem: { type: 'poisson', source: '0', exact: '(x^2 + y^2)^(1/3)*cos(2/3*atan2(y - x, x + y))' },
      view: { nodes: true },
    },
    [
      {
        quantity: 'maxError',
        reference: 0,
        tolerance: 1e-3,
        source: 'closed form: r^(2/3) cos(2θ/3) about the corner’s bisector',
      },
    ],
  ),
];
