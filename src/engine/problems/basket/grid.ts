import { InputError } from '../../errors';
import { nearestBoundaryPoint, type Domain } from '../../geometry/domain';
import { unit, type Vec3 } from '../../geometry/vector';
import type { GeneratedNodes } from '../../nodes/generate';
import { GENERATORS } from '../../nodes/generators';
import { givenNodes } from '../../nodes/given';
import { INTERIOR } from '../../nodes/node-set';
import type { Placing } from '../../nodes/placer';
import { formatNumber } from '../../text';
import type { Basket } from './definition';

/** The fewest lines along an axis that make a sound patch. */
const LEAST_LINES = 9;
/** The usual box is this many times as long as the axis up to the strike. */
const REACH = 1.6;

/** Takes [0, 1] to the prices of one asset. */
export type Axis = (share: number) => number;

/** The price at which equal assets make the basket worth the strike. */
export const atTheMoney = ({ strike, weights }: Basket): number => strike / (weights[0] + weights[1]);

/** Refuses a contract or a domain on which the problem has no meaning. */
function checkBox(
  { dimension, bounds: { min, max }, measure, givenNodes: given }: Domain,
  basket: Basket,
): void {
  const { strike, weights, dividends } = basket;
  if (weights.some((weight) => weight <= 0))
    throw new InputError('The weights of the basket must be positive.', { path: 'problem.weights' });
  if (dividends.some((yearly) => yearly < 0 || yearly > 1))
    throw new InputError('A dividend yield must lie between 0 and 1.', { path: 'problem.dividends' });
  const side = Number((REACH * (strike / Math.min(...weights))).toPrecision(2));
  const details = {
    path: 'domain',
    remedy: {
      label: `Use the box [0, ${side}]²`,
      set: {
        domain: { type: 'box', name: 'prices', min: [0, 0], max: [side, side] },
        nodes: undefined,
        boundary: undefined,
      },
    },
  };
  const tolerance = 1e-9 * max[0];
  if (
    dimension !== 2 ||
    given ||
    Math.hypot(...min) > tolerance ||
    Math.abs(measure / max[1] - max[0]) > tolerance
  )
    throw new InputError(
      'An option on two assets needs a 2D box from (0, 0): x and y are their prices.',
      details,
    );
  const short = [0, 1].find((axis) => weights[axis] * max[axis] <= strike);
  if (short === undefined) return;
  throw new InputError(
    `The box must reach beyond ${'xy'[short]} = ${formatNumber(strike / weights[short])}, up to which the put pays.`,
    details,
  );
}

/** Even, or S = E + l sinh ξ with l = E/2 and ξ even (Safdari-Vaighani, Heryudono and Larsson 2015, eq. 7.1). */
export function axesOf({ bounds }: Domain, basket: Basket): Axis[] {
  const centre = atTheMoney(basket);
  return bounds.max.slice(0, 2).map((length) => {
    if (basket.grid === 'uniform') return (share) => share * length;
    const [from, to] = [0, length].map((price) => Math.asinh((2 * (price - centre)) / centre));
    return (share) =>
      share % 1 === 0 ? share * length : centre * (1 + Math.sinh(from + share * (to - from)) / 2);
  });
}

function gridOf(domain: Domain, axes: readonly Axis[], intervals: number[]): GeneratedNodes {
  const [xs, ys] = axes.map((axis, k) =>
    Array.from({ length: intervals[k] + 1 }, (_, i) => axis(i / intervals[k])),
  );
  const gap = (lines: number[], i: number): number => (i > 0 ? lines[i] - lines[i - 1] : lines[1]);
  const side = (lines: number[], i: number): number => (i === 0 ? -1 : +(i === lines.length - 1));
  const [positions, normals, spacing, part]: number[][] = [[], [], [], []];
  ys.forEach((y, j) =>
    xs.forEach((x, i) => {
      const outward: Vec3 = [side(xs, i), side(ys, j), 0];
      const inside = outward[0] === 0 && outward[1] === 0;
      positions.push(x, y, 0);
      normals.push(...(inside ? outward : unit(outward)));
      spacing.push(Math.sqrt(gap(xs, i) * gap(ys, j)));
      part.push(inside ? INTERIOR : nearestBoundaryPoint(domain, [x, y, 0]).part);
    }),
  );
  return givenNodes(
    {
      positions: Float64Array.from(positions),
      normals: Float64Array.from(normals),
      spacing: Float64Array.from(spacing),
      part: Int32Array.from(part),
    },
    2,
  );
}

/** A tensor grid on the box, with the scene's count, or with as many nodes as its spacing gives a uniform one. */
export function gridNodes(
  { stages, domain, settings, plan }: Placing,
  basket: Basket,
): Promise<GeneratedNodes> {
  checkBox(domain, basket);
  const [width, height] = domain.bounds.max;
  const spacing = plan.target ? undefined : plan.spacing.constant;
  const count = plan.target ?? plan.expected;
  const across = Math.round(spacing ? width / spacing + 1 : Math.sqrt((count * width) / height));
  const lines = [across, Math.round(spacing ? height / spacing + 1 : count / across)];
  if (Math.min(...lines) < LEAST_LINES) {
    throw new InputError(
      `A grid of ${lines.join(' × ')} nodes is too coarse. It needs ${LEAST_LINES} along each side.`,
      {
        path: spacing ? 'nodes.spacing' : 'nodes.count',
        remedy: { label: 'Use the usual nodes', set: { nodes: undefined } },
      },
    );
  }
  const { generator, jitter, repel, pivotPasses } = settings;
  if (
    ![GENERATORS[0].id, 'grid'].includes(generator.id) ||
    !plan.spacing.constant ||
    jitter + repel + pivotPasses > 0
  ) {
    stages.warnings.push({
      message: 'The option has a grid of its own. Of the settings for the nodes, only their number counts.',
      path: 'nodes',
      remedy: { label: 'Keep only the count', set: { nodes: { count: lines[0] * lines[1] } } },
    });
  }
  const inputs = [domain, lines, basket.grid === 'clustered' && atTheMoney(basket)];
  return stages.cached('nodes', 'option grid', inputs, () =>
    gridOf(
      domain,
      axesOf(domain, basket),
      lines.map((size) => size - 1),
    ),
  );
}
