import { Button, Group, Stack, Text } from '@mantine/core';
import { IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { BoundaryRule } from '../../../engine/experiment';
import { ON_BOUNDARY } from '../../../engine/expression/field';
import type { Problem } from '../../../engine/problems/problem';
import { ExpressionInput } from '../../forms/ExpressionInput';
import { Fault, Folded } from '../../forms/Labelled';
import { IconButton } from '../../shell/IconButton';
import { useErrorAt } from '../../state/lab';
import { setKey } from '../../state/scene';
import { RuleForm } from '../../steps/RuleForm';

interface Common {
  /** The problem whose conditions the rules choose from. */
  problem: Problem;
  path: string;
  /** What one of them is called, such as "flow rule". */
  noun: string;
}

function NestedRule({ problem, path, noun, rule }: Common & { rule: BoundaryRule }): ReactNode {
  const fault = useErrorAt(`${path}.where`);
  return (
    <Stack gap={6}>
      <Group justify="space-between" wrap="nowrap">
        <Text size="xs" fw={600} truncate>
          {[rule.on ?? (rule.where === undefined ? 'elsewhere' : 'where')].flat().join(', ')}
        </Text>
        <IconButton
          small
          label={`Delete the ${noun}`}
          icon={IconTrash}
          onClick={() => setKey(path, undefined)}
        />
      </Group>
      {rule.where !== undefined && (
        <ExpressionInput
          label={`Where the ${noun} holds`}
          value={rule.where}
          variables={ON_BOUNDARY}
          onChange={(where) => setKey(`${path}.where`, where ?? '')}
          fault={fault}
        />
      )}
      <RuleForm problem={problem} rule={rule} path={path} onChange={(next) => setKey(path, next)} />
    </Stack>
  );
}

/** The boundary rules of a second equation, folded away under `label`. A new one starts as `fresh`. */
export function NestedRules({
  label,
  rules,
  fresh,
  ...common
}: Common & { label: string; rules: readonly BoundaryRule[]; fresh: BoundaryRule }): ReactNode {
  const { path, noun } = common;
  const error = useErrorAt(path);
  return (
    <Folded label={label} forced={error !== undefined}>
      {rules.map((rule, index) => (
        <NestedRule key={index} {...common} rule={rule} path={`${path}.${index}`} />
      ))}
      {error?.path === path && <Fault notice={error} />}
      <Button
        size="compact-xs"
        variant="subtle"
        w="fit-content"
        leftSection={<IconPlus size={14} />}
        onClick={() => setKey(path, [fresh, ...rules])}
      >
        Add a {noun}
      </Button>
    </Folded>
  );
}
