import { Field } from '../../expression/field';
import { mul, ONE, ZERO } from '../../expression/tree';
import type { Rule } from '../boundary/rules';

/** Insulation is ∂u/∂n = 0, and convection to surroundings at a given temperature is ∂u/∂n = a·(value − u). */
export function inGeneralForm(rule: Rule): Rule {
  if (rule.type === 'insulated') return { ...rule, type: 'neumann', value: [new Field(ZERO)] };
  if (rule.type !== 'convective') return rule;
  const value = rule.value?.map(
    ({ expr, path, label }) => new Field(mul(rule.a?.expr ?? ONE, expr), path, label),
  );
  return { ...rule, type: 'robin', b: new Field(ONE), value };
}
