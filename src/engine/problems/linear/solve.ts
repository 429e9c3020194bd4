import { InputError } from '../../errors';
import { Field } from '../../expression/field';
import { mul, sum, ZERO, type Expr } from '../../expression/tree';
import type { OperatorName } from '../../methods/operators';
import type { Values } from '../../options';
import { marksAt } from '../../remedies';
import { formatNumber, formatPoint, plural } from '../../text';
import { conditionsOf } from '../boundary/conditions';
import { collocate, layoutOf } from '../boundary/layout';
import { derivedSource, partialIn } from '../derived';
import type { Setting, Solution } from '../problem';
import { solveSteady } from '../steady';
import { COEFFICIENTS, type OPTIONS } from './definition';

/** Beyond this cell Péclet number, central stencils oscillate in a boundary layer. */
const MOST_PECLET = 2;
/** With fewer nodes to a wavelength, the stencils give waves the wrong length. */
const FEWEST_PER_WAVE = 6;

/** Warns where the equation is not elliptic, or varies too fast for the nodes. `at` gives a coefficient at a node. */
function warnOfType({ stages, nodes }: Setting, at: (axes: string, node: number) => number): void {
  const { dimension, interior, positions, spacing } = nodes;
  const warn = (bad: Int32Array, what: string, why: string, path: string): void => {
    if (bad.length === 0) return;
    const marks = marksAt(positions, bad, 1000);
    stages.warnings.push({
      message: `${what} at ${plural(bad.length, 'node')}, first at ${formatPoint(marks, dimension)}. ${why}`,
      path,
      marks,
    });
  };
  const isElliptic = (i: number): boolean => {
    const [a, b, c, d, e, f] = ['xx', 'xy', 'yy', 'xz', 'yz', 'zz'].map(
      (axes) => at(axes, i) / (axes[0] === axes[1] ? 1 : 2),
    );
    // Sylvester's criterion, for a matrix of either sign.
    return (
      a * c > b * b &&
      (dimension === 2 || a * (a * (c * f - e * e) - b * (b * f - e * d) + d * (b * e - c * d)) > 0)
    );
  };
  const peclet = (i: number): number =>
    Math.max(...[...'xyz'].map((axis) => Math.abs((at(axis, i) * spacing[i]) / at(axis + axis, i)) || 0));
  /** Radians per spacing of the shortest wave along an axis, or 0 where the equation has no waves. */
  const phaseStep = (i: number): number =>
    spacing[i] *
    Math.sqrt(Math.max(0, ...[...'xyz'.slice(0, dimension)].map((axis) => at('', i) / at(axis + axis, i))));
  warn(
    interior.filter((i) => !isElliptic(i)),
    'The equation is not elliptic',
    'Conditions on the whole boundary may then not determine a solution.',
    'problem.uxx',
  );
  warn(
    interior.filter((i) => peclet(i) > MOST_PECLET && isElliptic(i)),
    `The cell Péclet number exceeds ${formatNumber(MOST_PECLET)}`,
    'The solution may oscillate: use finer nodes, or the advection problem, which is stabilised.',
    'nodes.spacing',
  );
  warn(
    interior.filter((i) => phaseStep(i) > (2 * Math.PI) / FEWEST_PER_WAVE && isElliptic(i)),
    `A wavelength spans fewer than ${FEWEST_PER_WAVE} spacings`,
    'The waves may be wrong: use finer nodes.',
    'nodes.spacing',
  );
}

/** Σ coefficient · derivative of u = f. */
export async function solve(setting: Setting, values: Values<typeof OPTIONS>): Promise<Solution> {
  const { nodes } = setting;
  const { source, exact } = values;
  const parts = (Object.keys(COEFFICIENTS) as (keyof typeof COEFFICIENTS)[])
    .map((key) => ({ axes: key.slice(1), field: values[key] }))
    .filter(({ axes, field }) => field.constant !== 0 && (nodes.dimension === 3 || !axes.includes('z')));
  const derived = parts.filter(({ axes }) => axes !== '');
  if (derived.length === 0)
    throw new InputError('The equation has no derivative in it. Give one a coefficient.', {
      path: 'problem.uxx',
    });

  const conditions = await conditionsOf(setting, exact);
  const layout = await layoutOf(setting, conditions);
  const operators = await layout.operators(derived.map(({ axes }): OperatorName => `d${axes}`));
  const terms = parts.map((part) => ({
    operator: operators[derived.indexOf(part)],
    factor: part.field.over(nodes),
  }));
  const factors = new Map(parts.map(({ axes }, k) => [axes, terms[k].factor]));
  warnOfType(setting, (axes, node) => factors.get(axes)?.[node] ?? 0);

  const applied = (u: Expr): Expr =>
    sum(
      parts.map(({ axes, field }) =>
        mul(
          field.expr,
          [...axes].reduceRight((inner, axis) => partialIn(setting, inner, 'xyz'.indexOf(axis)), u),
        ),
      ),
    );
  return solveSteady(setting, {
    conditions,
    layout,
    inputs: terms,
    assemble: () => collocate(layout, terms),
    source: source ?? (exact ? derivedSource(setting, applied(exact.expr), exact) : new Field(ZERO)),
    exact,
    inspected: derived.map(({ axes }, k) => ({ tex: `\\partial_{${axes}}`, matrix: operators[k] })),
  });
}
