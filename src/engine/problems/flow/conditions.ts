import { indicesWhere } from '../../arrays';
import { NORMAL_AXES, normalDerivative } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { mul, neg, number, ONE, sub, variable, ZERO, type Expr } from '../../expression/tree';
import { conditionsOf, type Conditions } from '../boundary/conditions';
import { boundaryQuadrature, type Quadrature } from '../boundary/quadrature';
import type { Rule } from '../boundary/rules';
import { assignRules, matchRules } from '../boundary/sides';
import type { Setting } from '../problem';
import type { ExactFlow } from './exact';
import { profilesOf } from './profiles';

/** The boundary data at one time. */
export interface FlowData {
  /** The right side of each component's condition, per node. */
  values: Float64Array[];
  /** The given velocity out of the domain at each point of the surface; 0 at outlets. */
  outwardSpeed: Float64Array;
}

/**
 * All components are fixed at the same nodes. At the others, the outlets, ∂u/∂n − (p/μ) n is given. The data are
 * those of t = 0.
 */
export interface FlowConditions extends FlowData {
  /** What the components share. */
  shared: Conditions;
  surface: Quadrature;
  ruleOfPoint: Int32Array;
  /** Whether any datum depends on t. */
  unsteady: boolean;
  at(t: number): FlowData;
}

const NORMAL = NORMAL_AXES.map(variable);

/** A wall slides about the z axis, unless it faces along that axis, like a lid: then it slides along x. */
function slidingDirection({ normals, weights }: Quadrature, points: Int32Array): Expr[] {
  const [nx, ny, nz] = NORMAL;
  const upwards = points.reduce((sum, k) => sum + weights[k] * (normals[3 * k + 2] ** 2 - 0.5), 0);
  return upwards > 0 ? [nz, ZERO, neg(nx)] : [ny, neg(nx), ZERO];
}

/** The right side of a rule's condition on each component, before any profile is applied. */
function dataOf(
  { type, value, path }: Rule,
  sliding: () => Expr[],
  viscosity: number,
  exact: ExactFlow | undefined,
  dimension: number,
): Field[] {
  const each = (component: (axis: number) => Expr): Field[] =>
    Array.from(
      { length: dimension },
      (_, axis) =>
        new Field(component(axis), value ? `${path}.value` : 'problem.exact', 'The boundary value'),
    );
  const push = (pressure: Expr, axis: number): Expr =>
    mul(number(1 / viscosity), mul(pressure, NORMAL[axis]));
  if (type === 'outflow') {
    return each((axis) =>
      exact && !value
        ? sub(normalDerivative(exact.velocity[axis].expr, dimension), push(exact.pressure.expr, axis))
        : neg(push(value?.[0].expr ?? ZERO, axis)),
    );
  }
  if (type === 'dirichlet') return value ?? exact?.velocity ?? each(() => ZERO);
  if (type === 'wall') return each(() => ZERO);
  const direction = type === 'inlet' ? NORMAL.map(neg) : sliding();
  return each((axis) => mul(value?.[0].expr ?? ONE, direction[axis]));
}

export async function flowConditions(
  setting: Setting,
  viscosity: number,
  exact?: ExactFlow,
): Promise<FlowConditions> {
  const { stages, domain, nodes, rules } = setting;
  const { dimension } = nodes;
  const surface = await stages.cached('solve', 'flow surface', [domain, nodes], (job) =>
    boundaryQuadrature(setting, job),
  );
  const ruleOfPoint = matchRules(surface, rules);
  const pointsOf = rules.map((_, index) => indicesWhere(surface.count, (k) => ruleOfPoint[k] === index));
  const scalarRules = rules.map((rule, index) => ({
    ...rule,
    type: rule.type === 'outflow' ? 'neumann' : 'dirichlet',
    value: dataOf(rule, () => slidingDirection(surface, pointsOf[index]), viscosity, exact, dimension),
  }));
  const components: Conditions[] = [];
  for (let axis = 0; axis < dimension; axis++)
    components.push(await conditionsOf({ ...setting, rules: scalarRules }, undefined, axis));

  const [shared] = components;
  const assignment = { ...(await assignRules(setting)), surface, ruleOfPoint, ruleOfNode: shared.ruleOf };
  const types = rules.map(({ type }) => type);
  const { atNodes, atPoints } = await stages.cached('solve', 'flow profiles', [assignment, types], () =>
    profilesOf(setting, assignment, types),
  );
  const at = (t: number): FlowData => {
    const outwardSpeed = new Float64Array(surface.count);
    scalarRules.forEach(({ type, value }, index) => {
      if (type === 'neumann') return;
      const rows = pointsOf[index];
      value.forEach((field, axis) =>
        field.over(surface, { rows, values: { t } }).forEach((speed, k) => {
          outwardSpeed[rows[k]] += speed * atPoints[rows[k]] * surface.normals[3 * rows[k] + axis];
        }),
      );
    });
    const values = components.map((component) => component.values(t).map((value, i) => value * atNodes[i]));
    return { values, outwardSpeed };
  };
  const unsteady = components.some((component) => component.unsteady);
  return { ...at(0), shared, surface, ruleOfPoint, unsteady, at };
}
