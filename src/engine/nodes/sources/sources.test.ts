import { describe, expect, it } from 'vitest';
import { domainOf } from '../../geometry/build-domain';
import { distance, pointAt } from '../../geometry/vector';
import { plainJob } from '../../job';
import { seededRandom } from '../../random';
import { ball, box, disc, minus, PLATE, polygon, SQUARE } from '../../testing';
import { planNodes } from '../plan';
import { qualityFigures } from '../quality/figures';
import { generated } from '../quality/testing';
import { readNodeSettings } from '../settings';
import { SPACING_OPTIONS } from '../spacing-options';
import { brushSource, MOST_PAINT } from './brush';
import { facetCurvatures } from './curvature';
import { packColorImage, packImage, unpackImage } from './image';

const CUBE = box([0, 0, 0], [1, 1, 1]);
const spacingOf = (shape, section, names) =>
  planNodes(domainOf(shape), readNodeSettings(section, new Map()), names).spacing.at;

describe('the brush', () => {
  const line = {
    points: [
      [0.2, 0.5],
      [0.8, 0.5],
    ],
    radius: 0.1,
    factor: 0.25,
  };

  it('has its factor along the stroke and fades to nothing at its radius', () => {
    const at = spacingOf(SQUARE, { spacing: 0.04, brush: [line] });
    expect(at(0.4, 0.52, 0)).toBeCloseTo(0.01, 12);
    expect(at(0.4, 0.565, 0)).toBeCloseTo(0.02, 12);
    expect([at(0.4, 0.601, 0), at(0.09, 0.5, 0)]).toEqual([0.04, 0.04]);
  });

  it('counts once where a stroke crosses itself, and is undone by the opposite stroke', () => {
    const back = { ...line, points: [...line.points, line.points[0]] };
    expect(spacingOf(SQUARE, { spacing: 0.04, brush: [back] })(0.5, 0.5, 0)).toBeCloseTo(0.01, 12);
    expect(
      spacingOf(SQUARE, { spacing: 0.04, brush: [line, { ...line, factor: 4 }] })(0.5, 0.56, 0),
    ).toBeCloseTo(0.04, 12);
  });

  it('never paints the spacing away', () => {
    expect(spacingOf(SQUARE, { spacing: 0.1, brush: Array(50).fill(line) })(0.5, 0.5, 0)).toBe(
      0.1 / MOST_PAINT,
    );
  });

  it('with thousands of dabs in 3D is the product of the single dabs', () => {
    const random = seededRandom(2);
    const domain = domainOf(CUBE);
    const point = () => [random(), random(), random()];
    const dabs = Array.from({ length: 3000 }, () => ({
      points: [point()],
      radius: 0.02 + 0.08 * random(),
      factor: 0.7 + 0.6 * random(),
    }));
    const all = brushSource(dabs, domain);
    const singles = dabs.map((dab) => brushSource([dab], domain));
    for (const site of Array.from({ length: 50 }, point))
      expect(all.at(...site)).toBeCloseTo(
        singles.reduce((product, one) => product * one.at(...site), 1),
        10,
      );
  });
});

describe('attractors', () => {
  it('rise linearly from a point, and the least of two holds', () => {
    const attractors = [
      { at: [0.5, 0.5, 0.5], factor: 0.2, radius: 0.4 },
      { at: [0.5, 0.5, 0.6], factor: 0.5, radius: 0.4 },
    ];
    const at = spacingOf(CUBE, { spacing: 0.1, attractors });
    [
      [0.5, 0.02],
      [0.3, 0.06],
      [0.05, 0.1],
      [0.6, 0.04],
      [0.8, 0.075],
    ].forEach(([z, s]) => expect(at(0.5, 0.5, z)).toBeCloseTo(s, 12));
  });

  it('act on the named part of the boundary only, or on all of it', () => {
    const at = spacingOf(PLATE, { spacing: 0.1, attractors: [{ on: 'hole', factor: 0.2, radius: 0.4 }] });
    [
      [0.4, 0.02],
      [0.6, 0.06],
      [1, 0.1],
    ].forEach(([x, s]) => expect(at(x, 0, 0)).toBeCloseTo(s, 4));
    expect(spacingOf(PLATE, { spacing: 0.1, attractors: [{}] })(1, 0, 0)).toBeCloseTo(0.025, 10);
  });

  it('refuse an unknown name, but not that of a shape that has left the domain', () => {
    expect(() => spacingOf(PLATE, { attractors: [{ on: 'hoel' }] })).toThrow('Did you mean "hole"?');
    expect(spacingOf(SQUARE, { spacing: 0.1, attractors: [{ on: 'hole' }] }, ['hole'])(0, 0, 0)).toBe(0.1);
  });

  it('have a point or a name, not both', () => {
    expect(SPACING_OPTIONS.attractors.schema.safeParse([{ at: [0, 0], on: 'hole' }]).success).toBe(false);
  });
});

describe('curvature', () => {
  const ring = (count, radius) =>
    polygon(
      ...Array.from({ length: count }, (_, k) =>
        [Math.cos, Math.sin].map((f) => radius * f((2 * Math.PI * k) / count)),
      ),
    );

  it.each([
    ['a circle', disc(0.25), 4],
    ['a polygon of 60 sides', ring(60, 0.5), 2],
    ['a sphere', ball(2), 0.5],
    ['a square', SQUARE, 0],
    ['a cube', CUBE, 0],
  ])('of %s is the inverse radius', (_, shape, curvature) => {
    for (const value of facetCurvatures(domainOf(shape))) expect(value).toBeCloseTo(curvature, 2);
  });

  it.each([{ spacing: 0.1 }, { count: 1200 }])(
    'gives a small hole its nodes per turn with %o',
    async (size) => {
      const shape = minus(box([-1, -1], [1, 1]), disc(0.02, [0.3, 0.1]));
      const { nodes } = await generated(shape, { ...size, nodesPerTurn: 40 });
      const onHole = nodes.boundary.filter(
        (i) => distance(pointAt(nodes.positions, i), [0.3, 0.1, 0]) < 0.03,
      );
      expect(Math.abs(onHole.length - 40)).toBeLessThanOrEqual(2);
    },
  );

  it('gives way to a count that cannot afford it', async () => {
    const { nodes } = await generated(PLATE, { count: 500, nodesPerTurn: 2000 });
    expect(Math.abs(nodes.count / 500 - 1)).toBeLessThan(0.05);
  });
});

describe('an image', () => {
  it('lies upright and centred, with white beside it', () => {
    const image = packImage(2, 2, Uint8Array.of(0, 255, 255, 255));
    const at = spacingOf(box([0, 0], [4, 2]), { spacing: 0.5, image, imageContrast: 10 });
    [
      [1.4, 1.6, 0.05],
      [2.6, 1.6, 0.5],
      [1.4, 0.4, 0.5],
      [0.5, 1.6, 0.5],
    ].forEach(([x, y, s]) => expect(at(x, y, 0)).toBeCloseTo(s, 12));
  });

  it('of a ramp puts nodes in its quarters as 1 : 3 : 5 : 7', async () => {
    const image = packImage(
      128,
      128,
      new Uint8Array(128 * 128).map((_, k) => 254 - 2 * (k % 128)),
    );
    const { nodes } = await generated(SQUARE, { count: 8000, image, imageContrast: 30 });
    [1, 3, 5, 7].forEach((share, quarter) => {
      const held = nodes.interior.filter((i) => Math.floor(4 * nodes.positions[3 * i]) === quarter).length;
      expect(Math.abs(held / nodes.interior.length - share / 16)).toBeLessThan(0.01);
    });
  });

  it('in colour becomes its luma, and white where it is transparent', () => {
    const image = packColorImage(3, 1, [0, 0, 0, 255, 0, 0, 0, 0, 0, 255, 0, 255]);
    expect([...unpackImage(image)]).toEqual([0, 255, 182]);
  });

  it('that is damaged says so', () => {
    const good = packImage(
      8,
      8,
      new Uint8Array(64).map((_, k) => 3 * k),
    );
    for (const fault of [
      { gray: '%' },
      { gray: '' },
      { gray: good.gray.slice(0, 20) },
      { width: 7 },
      { width: 9 },
    ])
      expect(() => unpackImage({ ...good, ...fault })).toThrow('The spacing image is damaged');
  });
});

describe('the gradient limit', () => {
  it.each([
    [SQUARE, 0.005],
    [CUBE, 0.03],
  ])('turns a jump into a ramp (%#)', (shape, fine) => {
    const at = spacingOf(shape, { spacing: `${fine} + 0.2*(x > 0.4)`, gradientLimit: 0.2 });
    for (let x = 0.01; x < 1; x += 0.013)
      expect(
        Math.abs(at(x, 0.37, shape === CUBE ? 0.6 : 0) - fine - 0.2 * Math.max(0, x - 0.4)),
      ).toBeLessThan(0.2 * fine);
  });

  it('leaves a gentler spacing as it is', () => {
    expect(spacingOf(SQUARE, { spacing: '0.01 + 0.1*x', gradientLimit: 0.11 })(0.456, 0.3, 0)).toBeCloseTo(
      0.0556,
      12,
    );
  });

  it('holds with every source and a count, and the nodes are sound', async () => {
    const { domain, nodes, spacing } = await generated(PLATE, {
      spacing: '1 + 0.3*x',
      count: 5000,
      brush: [
        {
          points: [
            [-0.8, -0.8],
            [0.7, -0.7],
          ],
          radius: 0.05,
          factor: 0.2,
        },
      ],
      attractors: [{ at: [0.8, 0.8], factor: 0.05, radius: 0.05 }],
      image: packImage(
        4,
        4,
        new Uint8Array(16).map((_, k) => (k === 4 ? 0 : 255)),
      ),
      nodesPerTurn: 150,
      gradientLimit: 0.15,
    });
    expect(Math.abs(nodes.count / 5000 - 1)).toBeLessThan(0.05);
    let steepest = 0;
    for (const i of nodes.interior) {
      const [x, y] = pointAt(nodes.positions, i);
      const step = 3 * nodes.spacing[i];
      const other = [x + step * Math.cos(i), y + step * Math.sin(i), 0];
      if (domain.contains(...other))
        steepest = Math.max(steepest, Math.abs(spacing.at(...other) - nodes.spacing[i]) / step);
    }
    expect(steepest).toBeGreaterThan(0.14);
    expect(steepest).toBeLessThan(0.18);
    const { closestPair, largestHole } = await qualityFigures(domain, nodes, plainJob());
    expect(closestPair).toBeGreaterThan(0.6);
    expect(largestHole).toBeLessThan(1.2);
  });
});
