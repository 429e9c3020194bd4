import { indicesWhere } from '../../arrays';
import { InputError } from '../../errors';
import { normalDerivative } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { add, mul, ONE, ZERO, type Expr } from '../../expression/tree';
import { pointAt } from '../../geometry/vector';
import { formatPoint } from '../../text';
import type { Setting } from '../problem';
import { cornerWarning } from './corners';
import type { Rule } from './rules';
import { assignRules } from './sides';

/** a·u + direction·∇u = value at every boundary node. Arrays have one entry per node. */
export interface Conditions {
  /** Where the value is fixed: b is 0. */
  fixed: Int32Array;
  /** Where a derivative enters. */
  flux: Int32Array;
  a: Float64Array;
  /** The normal where b is not 0, one array per axis. Such conditions are divided by b. */
  direction: Float64Array[];
  ruleOf: Int32Array;
  /** Whether any value depends on t. */
  unsteady: boolean;
  values(t?: number): Float64Array;
}

function coefficientsOf({ type, a, b }: Rule): [Expr, Expr] {
  return a && b ? [a.expr, b.expr] : type === 'neumann' ? [ZERO, ONE] : [ONE, ZERO];
}

/** The rule's value; failing that, what the exact solution gives; failing that, zero. */
function valueOf(rule: Rule, exact: Field | undefined, dimension: number, component: number): Field {
  if (rule.value) return rule.value[component];
  if (!exact) return new Field(ZERO);
  const [a, b] = coefficientsOf(rule);
  return new Field(
    add(mul(a, exact.expr), mul(b, normalDerivative(exact.expr, dimension))),
    exact.path,
    'The boundary value of the exact solution',
  );
}

/**
 * The conditions on one scalar field, or on one component of a vector. Where faces meet, a fixed value wins;
 * otherwise the node takes the mean of the faces' conditions, each with its own normal, which stays exact.
 */
export async function conditionsOf(setting: Setting, exact?: Field, component = 0): Promise<Conditions> {
  const { nodes, rules } = setting;
  const { count, dimension } = nodes;
  const { sides, ruleOfSide } = await assignRules(setting);
  const sample = (fields: Field[], chosen: (side: number) => boolean): ((t: number) => Float64Array) => {
    const rowsOf = fields.map((_, index) =>
      indicesWhere(ruleOfSide.length, (side) => ruleOfSide[side] === index && chosen(side)),
    );
    return (t) => {
      const out = new Float64Array(ruleOfSide.length);
      fields.forEach((field, index) =>
        field
          .over(sides, { rows: rowsOf[index], values: { t } })
          .forEach((value, k) => (out[rowsOf[index][k]] = value)),
      );
      return out;
    };
  };
  const [sideA, sideB] = (['a', 'b'] as const).map((key, k) =>
    sample(
      rules.map((rule) => rule[key] ?? new Field(coefficientsOf(rule)[k])),
      () => true,
    )(0),
  );

  // Each node's leading side: a fixed one if there is any, and the earliest rule among equals.
  const leader = new Int32Array(count).fill(-1);
  const priority = (side: number): number => ruleOfSide[side] + (sideB[side] === 0 ? 0 : rules.length);
  sides.node.forEach((node, side) => {
    if (sideA[side] === 0 && sideB[side] === 0) {
      const point = pointAt(nodes.positions, node);
      throw new InputError(
        `Both a and b are 0 at ${formatPoint(point, dimension)}, so the condition says nothing there.`,
        { path: `${rules[ruleOfSide[side]].path}.a`, marks: [...point] },
      );
    }
    if (leader[node] < 0 || priority(side) < priority(leader[node])) leader[node] = side;
  });
  const isFixed = (node: number): boolean => sideB[leader[node]] === 0;
  const counts = (side: number): boolean => !isFixed(sides.node[side]) || leader[sides.node[side]] === side;
  const shares = new Float64Array(count);
  sides.node.forEach((node, side) => (shares[node] += +counts(side)));
  // Flux conditions are divided by b, so that those of different faces weigh alike.
  const average = (perSide: (side: number) => number): Float64Array => {
    const out = new Float64Array(count);
    sides.node.forEach((node, side) => {
      if (counts(side)) out[node] += perSide(side) / (shares[node] * (sideB[side] || 1));
    });
    return out;
  };

  const fields = rules.map((rule) => valueOf(rule, exact, dimension, component));
  const valuesAt = sample(fields, counts);
  const flux = nodes.boundary.filter((node) => !isFixed(node));
  // With an exact solution the error is measured, and needs no guessing.
  const corners = exact ? undefined : cornerWarning(setting, sides, flux);
  if (corners) setting.stages.warnings.push(corners);
  const ruleOf = leader.slice();
  for (const node of sides.node) ruleOf[node] = ruleOfSide[leader[node]];
  return {
    fixed: nodes.boundary.filter(isFixed),
    flux,
    a: average((side) => sideA[side]),
    direction: Array.from({ length: dimension }, (_, axis) =>
      average((side) => sideB[side] * sides.normals[3 * side + axis]),
    ),
    ruleOf,
    unsteady: fields.some((field, index) => field.uses('t') && ruleOfSide.includes(index)),
    values(t = 0) {
      const perSide = valuesAt(t);
      return average((side) => perSide[side]);
    },
  };
}
