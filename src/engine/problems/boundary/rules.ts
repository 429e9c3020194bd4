import { InputError } from '../../errors';
import type { BoundaryRule } from '../../experiment';
import { Field, ON_BOUNDARY, readExpression, type Quantity, type Scope } from '../../expression/field';
import type { Domain } from '../../geometry/domain';
import { partsNamed } from '../../geometry/part-names';
import { alternatives, quote } from '../../text';
import type { Problem } from '../problem';

/** A boundary rule with its expressions read. */
export interface Rule {
  /** Its key path; empty for the default that ends the list. */
  path: string;
  type: string;
  /** 1 for each boundary part that it names. Absent if it names none. */
  parts?: Uint8Array;
  where?: Field;
  a?: Field;
  b?: Field;
  /** One field, or one per axis. Absent if left to the exact solution or to zero. */
  value?: Field[];
}

export function readRules(
  given: readonly BoundaryRule[],
  problem: Problem,
  domain: Domain,
  shapeNames: readonly string[],
  scope: Scope,
): Rule[] {
  const types = Object.keys(problem.conditions);
  const rules = given.map((rule, index): Rule => {
    const path = `boundary.${index}`;
    const type = rule.type ?? types[0];
    if (!types.includes(type)) {
      throw new InputError(
        `${quote(type)} is not a condition for this equation. Use ${alternatives(types)}.`,
        {
          path: `${path}.type`,
          remedy: { label: 'Clear the boundary conditions', set: { boundary: undefined } },
        },
      );
    }
    const { keys, vector } = problem.conditions[type];
    const field = (text: Quantity, key: string, label: string): Field =>
      new Field(readExpression(text, scope, ON_BOUNDARY, `${path}.${key}`), `${path}.${key}`, label);
    const unread = (['a', 'b', 'value'] as const).find(
      (key) => rule[key] !== undefined && !keys.includes(key),
    );
    if (unread)
      throw new InputError(`A ${type} condition has no "${unread}".`, { path: `${path}.${unread}` });

    // A lone 0 is also the zero vector.
    const values =
      vector && String(rule.value) === '0'
        ? new Array<Quantity>(domain.dimension).fill(0)
        : [rule.value ?? []].flat();
    if (rule.value !== undefined && values.length !== (vector ? domain.dimension : 1)) {
      throw new InputError(
        `The value of this condition must be ${vector ? `a list of ${domain.dimension} components` : 'one expression, not a list'}.`,
        {
          path: `${path}.value`,
          remedy: { label: 'Clear the value', set: { [`${path}.value`]: undefined } },
        },
      );
    }
    return {
      path,
      type,
      parts:
        rule.on === undefined
          ? undefined
          : partsNamed([rule.on].flat(), domain, shapeNames, { path: `${path}.on` }),
      where: rule.where === undefined ? undefined : field(rule.where, 'where', 'The selection'),
      a: keys.includes('a') ? field(rule.a ?? 1, 'a', 'The coefficient a') : undefined,
      b: keys.includes('b') ? field(rule.b ?? 1, 'b', 'The coefficient b') : undefined,
      value:
        rule.value === undefined
          ? undefined
          : values.map((text, axis) => field(text, vector ? `value.${axis}` : 'value', 'The boundary value')),
    };
  });
  return [...rules, { path: '', type: types[0] }];
}
