import { NativeSelect, SegmentedControl, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { BoundaryRule } from '../../engine/experiment';
import { ON_BOUNDARY } from '../../engine/expression/field';
import type { Problem } from '../../engine/problems/problem';
import { withConditionType } from '../../scene/boundary-edits';
import { isUnder, withValue } from '../../scene/key-paths';
import { Fault } from '../forms/Labelled';
import { OptionControl } from '../forms/OptionControl';
import { Tex } from '../forms/Tex';
import { useErrorAt } from '../state/lab';
import { useScene } from '../state/scene';

interface Props {
  problem: Problem;
  rule: BoundaryRule;
  /** Where the engine's errors about it point. */
  path: string;
  onChange(rule: BoundaryRule): void;
}

/** The type and the data of one condition. */
export function RuleForm({ problem, rule, path, onChange }: Props): ReactNode {
  const error = useErrorAt(path);
  const hasExact = useScene((state) => state.scene.problem?.exact !== undefined);
  const types = Object.keys(problem.conditions);
  const type = rule.type !== undefined && types.includes(rule.type) ? rule.type : types[0];
  const { keys, tex, vector, value: named } = problem.conditions[type];
  const data = types.map((value) => ({ value, label: problem.conditions[value].label }));
  const choose = (next: string): void => onChange(withConditionType(rule, problem, next));
  const own = (key: string): boolean => isUnder(error?.path, `${path}.${key}`);
  return (
    <>
      {types.length <= 3 ? (
        <SegmentedControl
          size="xs"
          fullWidth
          aria-label="Kind of condition"
          data={data}
          value={type}
          onChange={choose}
          transitionDuration={0}
        />
      ) : (
        <NativeSelect
          size="xs"
          aria-label="Kind of condition"
          data={data}
          value={type}
          onChange={(event) => choose(event.currentTarget.value)}
        />
      )}
      <Text ta="center" size="xs">
        <Tex>{keys.includes('value') ? `${tex} = g` : tex}</Tex>
      </Text>
      {keys.map((key) => {
        const isValue = key === 'value';
        const list = isValue && vector;
        return (
          <OptionControl
            key={key}
            option={{
              kind: list ? 'fields' : 'field',
              label: isValue ? (named?.label ?? 'Value') : `Coefficient ${key}`,
              symbol: isValue ? 'g' : key,
              variables: ON_BOUNDARY,
              help: 'It may use x, y, z, t and the outward normal nx, ny, nz.',
            }}
            value={
              list && !Array.isArray(rule.value)
                ? undefined
                : Array.isArray(rule[key]) && !list
                  ? String(rule[key])
                  : rule[key]
            }
            fallback={
              !isValue
                ? 1
                : list
                  ? hasExact
                    ? undefined
                    : [0, 0, 0]
                  : (named?.fallback ?? (hasExact ? 'from the exact solution' : 0))
            }
            onChange={(value) => onChange(withValue({ ...rule, type }, key, value))}
            fault={own(key) ? error : undefined}
          />
        );
      })}
      <Fault notice={[...keys, 'where'].some(own) ? undefined : error} />
    </>
  );
}
