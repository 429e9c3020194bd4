import type { BoundaryRule } from '../engine/experiment';
import type { BoundaryPart } from '../engine/geometry/domain';
import { problemOf } from '../engine/problems';
import type { ConditionType, Problem } from '../engine/problems/problem';
import { valueAt, withValue } from './key-paths';
import type { Scene } from './scene';

export const isCatchAll = ({ on, where }: BoundaryRule): boolean => on === undefined && where === undefined;

const namesOf = ({ on }: BoundaryRule): string[] => [on ?? []].flat();

/** The number of the first rule that takes the whole of a part, or −1. Rules by formula are passed over. */
export function ruleFor({ boundary = [] }: Scene, part: BoundaryPart): number {
  return boundary.findIndex(
    (rule) =>
      rule.where === undefined &&
      (rule.on === undefined || namesOf(rule).some((name) => part.names.includes(name))),
  );
}

/** Adds a rule ahead of the others, so that it takes effect. It replaces one for exactly the same name. */
export function withRule(scene: Scene, rule: BoundaryRule): Scene {
  const replaced = (old: BoundaryRule): boolean =>
    typeof rule.on === 'string' && old.on === rule.on && old.where === undefined;
  return { ...scene, boundary: [rule, ...(scene.boundary ?? []).filter((old) => !replaced(old))] };
}

/** The rule with another type, without the keys that the type does not read. */
export function withConditionType(rule: BoundaryRule, problem: Problem, type: string): BoundaryRule {
  const { keys, vector = false } = problem.conditions[type];
  const fits = (key: 'a' | 'b' | 'value'): boolean =>
    keys.includes(key) && (key !== 'value' || Array.isArray(rule.value) === vector);
  return (['a', 'b', 'value'] as const).reduce<BoundaryRule>(
    (kept, key) => (fits(key) ? kept : withValue(kept, key, undefined)),
    { ...rule, type },
  );
}

/** Changes the equation, keeping the settings and the conditions that still make sense. */
export function withProblem(scene: Scene, type: string): Scene {
  const [before, after] = [problemOf(scene.problem), problemOf({ type })];
  const kept = Object.entries(scene.problem ?? {}).filter(
    ([key]) => key in after.options && after.options[key].kind === before.options[key]?.kind,
  );
  const kindOf = ({ conditions }: Problem, rule: BoundaryRule): string =>
    rule.type ?? Object.keys(conditions)[0];
  const carriesOver = (rule: BoundaryRule): boolean => {
    const [old, next] = [before, after].map(
      ({ conditions }): ConditionType | undefined => conditions[kindOf(before, rule)],
    );
    return next !== undefined && old?.vector === next.vector;
  };
  const boundary = scene.boundary
    ?.filter(carriesOver)
    .map((rule) => withConditionType(rule, after, kindOf(before, rule)));
  return withValue({ ...scene, problem: { type, ...Object.fromEntries(kept) } }, 'boundary', boundary);
}

/** The lists whose entries select boundary parts by `on`. */
const SELECTING_LISTS = ['boundary', 'nodes.attractors', 'problem.flow', 'problem.heat'];

/** Rewrites the names that rules and attractors select by. One whose names all become undefined is dropped. */
export function withRuleNames(scene: Scene, rename: (name: string) => string | string[] | undefined): Scene {
  const renamed = (rule: BoundaryRule): BoundaryRule[] => {
    if (rule.on === undefined) return [rule];
    const names = namesOf(rule).flatMap((name) => rename(name) ?? []);
    return names.length === 0
      ? []
      : [{ ...rule, on: typeof rule.on === 'string' && names.length === 1 ? names[0] : names }];
  };
  return SELECTING_LISTS.reduce(
    (next, path) =>
      withValue(next, path, (valueAt(next, path) as BoundaryRule[] | undefined)?.flatMap(renamed)),
    scene,
  );
}
