import { InputError } from '../../errors';
import type { BoundaryRule } from '../../experiment';
import { Field } from '../../expression/field';
import type { Problem, Setting } from '../problem';
import { readRules, type Rule } from './rules';

// Some problems hold the rules of a second equation under a key of their own, such as `problem.heat`.

const under = (key: string, path: string): string => path.replace(/^boundary\b/, `problem.${key}`);

/** A fault in such rules, restated so that it points at that key. Any other error stays as it is. */
export function nestedFault(key: string, error: unknown): unknown {
  if (!(error instanceof InputError) || !error.details.path?.startsWith('boundary')) return error;
  const path = under(key, error.details.path);
  return new InputError(`In the ${key}: ${error.message}`, { ...error.details, path, remedy: undefined });
}

export function readNestedRules(
  { domain, shapeNames, scope }: Setting,
  key: string,
  given: readonly BoundaryRule[],
  problem: Problem,
): Rule[] {
  const moved = (field: Field): Field => new Field(field.expr, under(key, field.path), field.label);
  try {
    return readRules(given, problem, domain, shapeNames, scope).map(({ where, a, b, value, ...rule }) => ({
      ...rule,
      path: under(key, rule.path),
      where: where && moved(where),
      a: a && moved(a),
      b: b && moved(b),
      value: value?.map(moved),
    }));
  } catch (error) {
    throw nestedFault(key, error);
  }
}
