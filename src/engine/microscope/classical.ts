import { seededRandom } from '../random';
import { radicalInverse } from '../nodes/generators/halton';
import type { Specimen } from './specimen';

/** The integer points with squared norm at most `most`, nearest first. */
export function gridPoints(dimension: number, most: number): number[][] {
  const reach = Math.floor(Math.sqrt(most));
  const line = Array.from({ length: 2 * reach + 1 }, (_, k) => k - reach);
  const square = (point: number[]): number => point.reduce((sum, x) => sum + x * x, 0);
  let points: number[][] = [[]];
  for (let axis = 0; axis < dimension; axis++)
    points = points
      .flatMap((point) => line.map((x) => [...point, x]))
      .filter((point) => square(point) <= most);
  return points.sort((a, b) => square(a) - square(b));
}

/** The origin and Halton points in [−1, 1]². */
export function haltonPoints(count: number): number[][] {
  return Array.from({ length: count }, (_, i) => [2, 3].map((base) => i && 2 * radicalInverse(i, base) - 1));
}

/** 32 points within 1e-6 of a line, an ellipse and a hyperbola, or of three lines (after Davydov and Schaback 2016). */
export function nearCurves(kind: 'conics' | 'lines'): number[][] {
  return haltonPoints(32).map(([t, u], i) => {
    const conics = [
      [t, t / 2],
      [0.9 * Math.cos(Math.PI * t), 0.6 * Math.sin(Math.PI * t)],
      [Math.sign(u) * Math.sqrt(0.1 + 0.8 * t * t), t],
    ];
    const [x, y] = kind === 'conics' ? conics[i % 3] : [t, 0.6 * (((i + 1) % 3) - 1)];
    return [x + 1e-6 * Math.sin(i ** 2), y + 1e-6 * Math.sin(i ** 3)];
  });
}

export const ELLIPSE_HEIGHT = 0.75;
export const ELLIPSE_TEST = 'sin(pi*x) * sin(pi*y)';

export const onEllipse = (t: number): [number, number] => [Math.cos(t), ELLIPSE_HEIGHT * Math.sin(t)];

/** Interpolation by r^power on an ellipse (Davydov 2020). `shift` moves node i along it, in steps. */
export function ellipseSpecimen(
  count: number,
  power: number,
  shift = (i: number) => 0.3 * Math.sin(i * i),
): Specimen {
  const step = (2 * Math.PI) / count;
  return {
    nodes: Array.from({ length: count }, (_, i) => onEllipse(step * (i + shift(i)))),
    center: onEllipse(step / 2),
    operator: 'value',
    method: { power, degree: (power - 1) / 2 },
    spacing: step,
    test: ELLIPSE_TEST,
  };
}

const TESTS = ['exp(x/2) * sin(x + 1)', 'exp(x/2) * sin(y + 1)', 'exp(x/2) * sin(y + z/2 + 1)'];

function laplacianOn(nodes: number[][], method: Specimen['method'], spacing = 1): Specimen {
  const center = nodes[0];
  return { nodes, center, operator: 'laplacian', method, spacing, test: TESTS[center.length - 1] };
}

/** The Laplacian by r⁷ and cubics on a ball of grid points (Davydov 2020). */
export const gridSpecimen = (dimension: number, most: number): Specimen =>
  laplacianOn(gridPoints(dimension, most), { power: 7, degree: 3 });

/** Moves every node but the one at the centre by up to `amount` spacings along each axis. */
export function jittered(
  { nodes, center, spacing }: Pick<Specimen, 'nodes' | 'center' | 'spacing'>,
  amount: number,
  seed: number,
): number[][] {
  const random = seededRandom(seed);
  return nodes.map((node) =>
    node.every((x, axis) => x === center[axis])
      ? node
      : node.map((x) => x + amount * spacing * (2 * random() - 1)),
  );
}

function scattered(dimension: number, count: number, method: Specimen['method']): Specimen {
  const grid = laplacianOn(gridPoints(dimension, 13).slice(0, count), method);
  return { ...grid, nodes: jittered(grid, 0.22, 4) };
}

const HEXAGON = [0, 1, 2, 3, 4, 5].map((k) => [Math.cos((k * Math.PI) / 3), Math.sin((k * Math.PI) / 3)]);
const GAUSSIAN = { kernel: 'gaussian', epsilon: 2, degree: -1 };
const square = (reach: number): number[][] =>
  gridPoints(2, 2 * reach * reach).filter((point) => point.every((x) => Math.abs(x) <= reach));

export interface Classic {
  id: string;
  group: 'Blank' | 'Classical' | 'Experiments';
  label: string;
  make(): Specimen;
}

const classic = (group: Classic['group'], id: string, label: string, make: () => Specimen): Classic => ({
  id,
  group,
  label,
  make,
});

export const CLASSICS: readonly Classic[] = [
  classic('Blank', 'blank-1d', 'Blank in 1D', () => scattered(1, 5, { degree: 2 })),
  classic('Blank', 'blank-2d', 'Blank in 2D', () => scattered(2, 13, { degree: 2 })),
  classic('Blank', 'blank-3d', 'Blank in 3D', () => scattered(3, 19, { degree: 2 })),
  classic('Classical', 'three-point', 'Three-point', () => laplacianOn(gridPoints(1, 1), { degree: 3 })),
  classic('Classical', 'five-point', 'Five-point', () => laplacianOn(gridPoints(2, 1), { degree: 3 })),
  classic('Classical', 'nine-point', 'Nine-point', () => laplacianOn(square(1), { degree: 3 })),
  classic('Classical', 'cross', 'Nine-point cross', () =>
    laplacianOn(
      square(2).filter(([x, y]) => x * y === 0),
      { degree: 5 },
    ),
  ),
  classic('Classical', 'hexagonal', 'Hexagonal', () => laplacianOn([[0, 0], ...HEXAGON], { degree: 3 })),
  classic('Classical', 'seven-point', 'Seven-point in 3D', () =>
    laplacianOn(gridPoints(3, 1), { degree: 3 }),
  ),
  classic('Experiments', 'scattered', '30 scattered nodes', () => scattered(2, 30, { degree: 4 })),
  classic('Experiments', 'halton', '32 Halton points', () => laplacianOn(haltonPoints(32), GAUSSIAN, 0.25)),
  classic('Experiments', 'conics', 'Near three conics', () =>
    laplacianOn(nearCurves('conics'), GAUSSIAN, 0.25),
  ),
  classic('Experiments', 'lines', 'Near three lines', () => laplacianOn(nearCurves('lines'), GAUSSIAN, 0.25)),
  classic('Experiments', 'sparse', 'Pivoted QR on a grid', () =>
    laplacianOn(square(2), { degree: 4, selection: 'qr' }),
  ),
  classic('Experiments', 'grid', 'Deficient grids', () => gridSpecimen(2, 2)),
  classic('Experiments', 'ellipse', 'Nodes on an ellipse', () => ellipseSpecimen(20, 5)),
];
