import { indicesWhere } from '../arrays';
import { InputError, type Notice } from '../errors';
import { AXES } from '../expression/calculus';
import { Field } from '../expression/field';
import { call, div, neg, number, pow, sub, sum, variable, ZERO, type Expr } from '../expression/tree';
import { radiusOf } from '../geometry/surface/surface-domain';
import { diagonalOf, dot, pointAt } from '../geometry/vector';
import { maxAbs } from '../linalg/vectors';
import { INTERIOR } from '../nodes/node-set';
import { moreNodes } from '../remedies';
import { formatNumber, formatPoint } from '../text';
import type { Evolution } from '../time/evolution';
import { sampleTimes, timed, type Timed } from '../time/timed';
import type { Conditions } from './boundary/conditions';
import type { Layout } from './boundary/layout';
import { derivedSource } from './derived';
import type { InspectedOperator, Setting, Solution } from './problem';

// What the time-dependent problems for one scalar share.

/** A field's values at the nodes, or at some of them. */
export const sampled = ({ nodes }: Setting, field: Field, rows?: Int32Array): Timed<Float64Array> =>
  timed(field.uses('t'), (t) => field.over(nodes, { rows, values: { t } }));

/** A coefficient at the nodes. One of the wrong sign is refused, naming its point. */
export function withSign(
  setting: Setting,
  field: Field,
  rule: 'positive' | 'at least 0',
): Timed<Float64Array> {
  const { varies, at } = sampled(setting, field);
  return timed(varies, (t) => {
    const values = at(t);
    const bad = values.findIndex((value) => (rule === 'positive' ? value <= 0 : value < 0));
    if (bad < 0) return values;
    const point = pointAt(setting.nodes.positions, bad);
    throw new InputError(
      `${field.label} is ${formatNumber(values[bad])} at ${formatPoint(point, setting.nodes.dimension)}. It must be ${rule}.`,
      { path: field.path, marks: [...point] },
    );
  });
}

/** The radius of a disc or a ball, and a like measure of thickness for any other domain. */
export const thicknessOf = ({ domain }: Setting): number =>
  domain.surface
    ? radiusOf(domain)
    : (domain.dimension * domain.measure) / domain.boundaryMeasure || diagonalOf(domain.bounds) / 2;

const FACING = [0.5, -0.7, 0.5] as const;

/** A Gaussian bump about the node that lies deepest in the domain, or on a surface about one that faces the first view. */
function bump({ domain, nodes }: Setting): Field {
  const stride = Math.ceil(nodes.count / 2000);
  let [centre, depth, width] = [pointAt(nodes.positions, 0), 0, 3 * nodes.spacing[0]];
  for (const i of indicesWhere(nodes.count, (k) => k % stride === 0 && nodes.part[k] === INTERIOR)) {
    const point = pointAt(nodes.positions, i);
    const facing = domain.surface && 1 + dot(pointAt(nodes.normals, i), FACING);
    const room = facing === undefined ? domain.distance(...point) : (facing * radiusOf(domain)) / 2;
    if (room > depth) [centre, depth, width] = [point, room, Math.max(0.4 * room, 3 * nodes.spacing[i])];
  }
  const squares = AXES.slice(0, nodes.dimension).map((axis, k) =>
    pow(div(sub(variable(axis), number(centre[k])), number(width)), number(2)),
  );
  return new Field(call('exp', neg(sum(squares))));
}

/** The initial value that is given or implied. A problem with no data at all starts from a bump, to have something to show. */
export function initialOf(
  setting: Setting,
  { initial, exact }: { initial?: Field; exact?: Field },
  drivers: readonly (Field | undefined)[],
): Field {
  const all = [...drivers, ...setting.rules.flatMap((rule) => rule.value ?? [])];
  const driven = all.some((field) => field && field.constant !== 0);
  return initial ?? exact ?? (driven ? new Field(ZERO) : bump(setting));
}

/**
 * The source that is given, or else the one that the exact solution needs. Where that solves the equation without
 * a source, what is derived cancels to round-off, and is dropped rather than evaluated in every step.
 */
export function sourceOf(
  setting: Setting,
  { source, exact }: { source?: Field; exact?: Field },
  derive: (u: Expr) => Expr,
  end: number,
): Field {
  if (source || !exact) return source ?? new Field(ZERO);
  const { nodes } = setting;
  const derived = derivedSource(setting, derive(exact.expr), exact);
  if (!derived.uses('t')) return derived;
  const size = (field: Field, t: number): number =>
    maxAbs(field.over(nodes, { rows: nodes.interior, values: { t } }));
  const cancels = (t: number): boolean =>
    size(derived, t) * Math.max(end, end ** 2) <= 1e-10 * size(exact, t);
  return sampleTimes(end, 6).every(cancels) ? new Field(ZERO) : derived;
}

/** The solution at the start of a run. */
export function startingSolution(
  { nodes }: Setting,
  evolution: Evolution,
  { points, condition }: Layout,
  { ruleOf }: Conditions,
  inspected: Omit<InspectedOperator, 'sources'>[],
): Solution {
  return {
    ...evolution.observe(evolution.start),
    operators: [...inspected, { tex: '\\text{condition}', matrix: condition }].map((operator) => ({
      ...operator,
      sources: points,
    })),
    ghosts: points.positions.subarray(3 * nodes.count),
    ruleOf,
    evolution,
  };
}

/** Why a diffusive run with a stable step has blown up. */
export function unsoundLaplacian({ method, nodes }: Setting): Notice {
  const message =
    'The discrete Laplacian has a growing mode on these nodes, as can happen in thin walls and at sharp tips.';
  return method.basis.degree > 2 && !nodes.surface
    ? {
        message,
        path: 'method.degree',
        remedy: { label: 'Use degree 2', set: { 'method.degree': 2, 'method.stencilSize': undefined } },
      }
    : { message, ...moreNodes(2 * nodes.count) };
}
