import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../errors';
import { domainOf } from '../geometry/build-domain';
import { distance } from '../geometry/vector';
import { ball, box, disc, minus, PLATE, SQUARE } from '../testing';
import { forecastNodes, planNodes } from './plan';
import { generated } from './quality/testing';
import { readNodeSettings } from './settings';

const settingsOf = (section) => readNodeSettings(section, new Map());
const plan = (shape, section) => planNodes(domainOf(shape), settingsOf(section));
const CUBE = box([0, 0, 0], [1, 1, 1]);

function refusal(shape, section) {
  try {
    plan(shape, section);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return { message: error.message, ...error.details };
  }
  throw new Error('The spacing was accepted');
}

describe('the integral of the density', () => {
  it.each([
    ['(1 + (y + 1)/2)/64', 9459.31],
    ['(1 + x^2 + y^2)/64', 8233.57],
  ])('of %s is the close-packed count in Zamolo (2019)', (spacing, count) => {
    expect((2 / Math.sqrt(3)) * plan(box([-1, -1], [1, 1]), { spacing }).survey.volumeLoad).toBeCloseTo(
      count,
      0,
    );
  });

  it.each([
    [
      'a boundary layer',
      disc(),
      '0.002 + 0.2*d',
      2 * Math.PI * ((1.01 / 0.2) * (500 - 1 / 0.202) - 25 * Math.log(101)),
    ],
    ['a graded cube', CUBE, '0.01 + 0.1*z', 5 * (1e4 - 0.11 ** -2)],
    ['a ball', ball(), '0.1/(1 + x^2 + y^2 + z^2)^(1/3)', 4000 * Math.PI * (1 / 3 + 1 / 5)],
    ['a thin ring', minus(disc(1), disc(0.995)), '0.001/sqrt(2 + x)', 2e6 * Math.PI * (1 - 0.995 ** 2)],
    [
      'a dip 0.001 wide',
      SQUARE,
      '0.1/sqrt(1 + 1e7*exp(-1e6*((x - 0.31)^2 + (y - 0.77)^2)))',
      100 + 1000 * Math.PI,
    ],
  ])('matches the closed form for %s', (_, shape, spacing, exact) => {
    expect(Math.abs(plan(shape, { spacing }).survey.volumeLoad / exact - 1)).toBeLessThan(0.03);
  });

  it('over the faces of a graded cube matches the closed form', () => {
    const exact = 1e2 + 25 + 4 * 10 * (10 - 5);
    expect(plan(CUBE, { spacing: '0.1 + 0.1*z' }).survey.boundaryLoad / exact).toBeCloseTo(1, 1);
  });
});

describe('the predicted count', () => {
  it.each([
    [PLATE, { spacing: 0.03 }],
    [PLATE, { spacing: '0.01 + 0.15*d' }],
    [
      PLATE,
      {
        spacing: 0.05,
        attractors: [{ on: 'hole' }],
        brush: [
          {
            points: [
              [-0.8, 0.8],
              [0.8, 0.7],
            ],
          },
        ],
      },
    ],
    [ball(), { spacing: '0.08 + 0.05*(z + 1)' }],
  ])('is within a tenth of the nodes that are made (%#)', async (shape, section) => {
    const { nodes } = await generated(shape, section);
    expect(Math.abs(plan(shape, section).expected / nodes.count - 1)).toBeLessThan(0.1);
  });

  it.each([
    [1e-6, 0],
    [1e6, 0],
    [1, 2e6],
  ])('does not change on scaling by %d and shifting by %d', (size, shift) => {
    const expected = (a, b) =>
      plan(disc(a, [b, b]), { spacing: `${0.01 * a} + 0.1*d`, gradientLimit: 0.3 }).expected;
    expect(expected(size, shift) / expected(1, 0)).toBeCloseTo(1, 1);
  });

  it('of ready-made nodes is their number, whatever the scene asks', () => {
    const givenNodes = {
      positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0),
      spacing: Float64Array.of(1, 2, 3),
    };
    const given = planNodes({ ...domainOf(SQUARE), givenNodes }, settingsOf({ count: 500, spacing: '-1' }));
    expect([given.expected, given.target, given.spacing.at(0.9, 0, 0)]).toEqual([3, undefined, 2]);
  });
});

describe('a bad spacing is refused, naming a point', () => {
  it.each([
    [0, /^Spacing is 0 at \(/],
    [1e-200, /^Spacing is 1e−200 at \(0.5, 0.5\), which is out of all proportion/],
    [-0.02, /^Spacing is −0.02 at \(/],
    ['0/0*x + sqrt(-1)', /^Spacing is undefined at \(/],
    ['sqrt(x - 0.5) + 0.1', /^Spacing is undefined at \(/],
    ['0.1/x', /^Spacing is ∞ at \(0, /],
    ['x - 0.01', /^Spacing is −0.01 at \(0, /],
  ])('%s', (spacing, message) => {
    expect(refusal(SQUARE, { spacing })).toMatchObject({
      message: expect.stringMatching(message),
      path: 'nodes.spacing',
    });
  });

  const R = 'sqrt((x - a)^2 + (y - b)^2)';
  it.each([
    `0.1*${R}`,
    `0.1*${R}^2`,
    `0.05*${R}^0.25`,
    `min(0.05, 500*${R})`,
    `0.05*(1 - exp(-1e7*${R}^2))`,
    `0.05 - 0.06*exp(-1e7*${R}^2)`,
    `0.05*tanh(1000*${R})`,
  ])('at a point, wherever it is: %s', (form) => {
    const inner = fc.integer({ min: 50, max: 950 }).map((k) => k / 1000 + 1e-4 / 3);
    fc.assert(
      fc.property(inner, inner, fc.boolean(), (a, b, counted) => {
        const spacing = form.replace(/\ba\b/g, a).replace(/\bb\b/g, b);
        const { marks } = refusal(SQUARE, { spacing, count: counted ? 1000 : undefined });
        expect(distance(marks, [a, b, 0])).toBeLessThan(1e-3);
      }),
      { seed: 1, numRuns: 3 },
    );
  });

  it.each([
    [SQUARE, '0.1*abs(x - 0.37)', ([x]) => x - 0.37],
    [SQUARE, '0.1*sqrt(abs(x + 2*y - 1.1))', ([x, y]) => x + 2 * y - 1.1],
    [SQUARE, 'min(0.05, 1000*abs(x^2 + y^2 - 0.3))', ([x, y]) => x * x + y * y - 0.3],
    [CUBE, '0.2*sqrt((x - 0.3)^2 + (y - z)^2)', ([x, y, z]) => Math.hypot(x - 0.3, y - z)],
    [disc(), '0.1*d', ([x, y]) => Math.hypot(x, y) - 1],
    [disc(), '0.1*d^0.25', ([x, y]) => Math.hypot(x, y) - 1],
    [disc(), '0.1*(1 - x^2 - y^2)', ([x, y]) => Math.hypot(x, y) - 1],
    [disc(), '0.1*(1 - 0.6*x - 0.8*y)', ([x, y]) => 1 - 0.6 * x - 0.8 * y],
    [ball(), '0.3*sqrt(d)', (point) => Math.hypot(...point) - 1],
    [SQUARE, '0.1*(x + y)', ([x, y]) => x + y],
  ])('along a line or on the boundary (%#)', (shape, spacing, offset) => {
    const { message, marks } = refusal(shape, { spacing, count: 2000, gradientLimit: 0.2 });
    expect(message).toMatch(/must be positive throughout/);
    expect(Math.abs(offset(marks))).toBeLessThan(1e-4);
  });

  it('but a jump, a steep well with a floor, and a zero in a hole are accepted', () => {
    expect(plan(SQUARE, { spacing: '0.02 + 0.08*(x > 0.4)' }).survey.least).toBe(0.02);
    expect(plan(SQUARE, { spacing: '1e-5 + 0.2*sqrt((x - 0.3)^2 + (y - 0.4)^2)' }).survey.least).toBeCloseTo(
      1e-5,
      9,
    );
    expect(plan(PLATE, { spacing: '0.1*sqrt(x^2 + y^2)' }).survey.least).toBeCloseTo(0.04, 4);
  });

  it('when the fill reaches a cusp that no survey saw', () => {
    const { spacing } = plan(SQUARE, {
      spacing: '0.05*(1.00000001 - (abs(x - 0.3) + 1 < 1.000000001)*(y > 0.9)*(y < 0.9001))',
    });
    expect(() => spacing.at(0.3, 0.90005, 0)).toThrow('Spacing falls to 0 at (0.3, 0.9)');
  });
});

describe('the limit of 2,000,000 nodes', () => {
  it.each([1e-4, 1e-100])('refuses a spacing of %d, and its remedy works', (spacing) => {
    const { message, remedy } = refusal(SQUARE, { spacing });
    expect(message).toMatch(/The limit is 2,000,000\.$/);
    const mended = plan(SQUARE, { spacing, count: remedy.set['nodes.count'] });
    expect(mended.factorFor(20_000) * spacing).toBeCloseTo(0.007, 3);
  });

  it('names the finest point of a narrow dip that passes it', () => {
    const { message } = refusal(SQUARE, {
      spacing: '0.05/sqrt(1 + 1e11*exp(-1e6*((x - 0.31)^2 + (y - 0.77)^2)))',
    });
    expect(message).toMatch(/about 120,000,000 nodes.* at \(0.31, 0.77\)/);
  });

  it('does not stop a forecast', () => {
    expect(forecastNodes(domainOf(SQUARE), settingsOf({ spacing: 1e-4 })).expected).toBeGreaterThan(9e7);
  });
});
