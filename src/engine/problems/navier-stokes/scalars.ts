import { NORMAL_AXES } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { call, mul, number, ONE, sub, sum, variable, ZERO, type Expr } from '../../expression/tree';
import { fluxDamping } from '../../time/flux-damping';
import { timed, type Timed } from '../../time/timed';
import { conditionsOf, type Conditions } from '../boundary/conditions';
import { readNestedRules } from '../boundary/nested-rules';
import type { Rule } from '../boundary/rules';
import { inGeneralForm } from '../heat/conditions';
import heat from '../heat/definition';
import type { Setting } from '../problem';
import { carrierOf, type Carrier } from './carrier';
import type { FlowValues, Fluid } from './fluid';

/** A temperature or a dye that the flow carries. */
export interface Scalar {
  name: 'T' | 'dye';
  label: string;
  carrier: Carrier;
  conditions: Conditions;
  /** The right side of its boundary conditions, per node. */
  data: Timed<Float64Array>;
  diffusivity: number;
  initial: Field;
}

/** The viscosity over the diffusivity of a dye. */
const SCHMIDT = 30;

/** 1 where a typed velocity enters the domain at more than a glancing angle. */
function entering(velocity: readonly Field[]): Expr {
  const outward = sum(velocity.map(({ expr }, axis) => mul(expr, variable(NORMAL_AXES[axis]))));
  const size = sum(velocity.map(({ expr }) => call('abs', expr)));
  return call('<', outward, mul(number(-1e-3), size));
}

/** The rules of the flow, turned into those of a scalar: a value where the fluid enters, and no flux elsewhere. */
function followingFlow(rules: readonly Rule[], value: Field): Rule[] {
  return rules.map((rule) => {
    const typed = rule.type === 'dirichlet' && rule.value;
    const a = rule.type === 'inlet' ? ONE : typed ? entering(typed) : ZERO;
    return {
      ...rule,
      type: 'robin',
      a: new Field(a),
      b: new Field(sub(ONE, a)),
      value: [new Field(mul(a, value.expr), value.path, value.label)],
    };
  });
}

async function scalarOf(
  setting: Setting,
  rules: Rule[],
  own: Pick<Scalar, 'name' | 'label' | 'diffusivity' | 'initial'>,
): Promise<Scalar> {
  const { warnings } = setting.stages;
  const before = warnings.length;
  const conditions = await conditionsOf({ ...setting, rules });
  // The flow has had its say on its own rules, and what a corner does to pure conduction is beside the point.
  warnings.push(...warnings.splice(before).filter(({ path }) => path?.startsWith('problem.heat')));
  const damping = own.name === 'T' ? await fluxDamping(setting, conditions.flux, 1) : [];
  return {
    ...own,
    conditions,
    carrier: await carrierOf(setting, conditions, own.name, damping),
    data: timed(conditions.unsteady, conditions.values),
  };
}

/** The temperature and the dye, as far as the scene has them. */
export async function scalarsOf(setting: Setting, values: FlowValues, fluid: Fluid): Promise<Scalar[]> {
  const scalars: Scalar[] = [];
  if (values.heat) {
    // Where no rule of its own applies, the temperature follows the flow and not the default of heat conduction.
    const given = readNestedRules(setting, 'heat', values.heat, heat).slice(0, -1);
    const rules = [...given.map(inGeneralForm), ...followingFlow(setting.rules, new Field(ZERO))];
    const own = { diffusivity: fluid.diffusivity, initial: values.initialTemperature };
    scalars.push(await scalarOf(setting, rules, { name: 'T', label: 'Temperature', ...own }));
  }
  if (values.dye) {
    const own = { diffusivity: fluid.viscosity / SCHMIDT, initial: values.dye };
    const rules = followingFlow(setting.rules, values.dye);
    scalars.push(await scalarOf(setting, rules, { name: 'dye', label: 'Dye', ...own }));
  }
  return scalars;
}
