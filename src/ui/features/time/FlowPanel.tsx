import { Button, Group, Stack, Switch, Text } from '@mantine/core';
import { IconDroplet, IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { BoundaryRule } from '../../../engine/experiment';
import { ON_BOUNDARY } from '../../../engine/expression/field';
import { problemOf } from '../../../engine/problems';
import { ExpressionInput } from '../../forms/ExpressionInput';
import { Fault, Folded, Labelled } from '../../forms/Labelled';
import { useSection } from '../../forms/OptionsForm';
import { IconButton } from '../../shell/IconButton';
import { useErrorAt, useLab } from '../../state/lab';
import { edit, setKey } from '../../state/scene';
import { RuleForm } from '../../steps/RuleForm';
import { throughFlow, withDye } from './dye';

const STOKES = problemOf({ type: 'stokes' });

function FlowRule({ rule, path }: { rule: BoundaryRule; path: string }): ReactNode {
  const fault = useErrorAt(`${path}.where`);
  return (
    <Stack gap={6}>
      <Group justify="space-between" wrap="nowrap">
        <Text size="xs" fw={600} truncate>
          {[rule.on ?? (rule.where === undefined ? 'elsewhere' : 'where')].flat().join(', ')}
        </Text>
        <IconButton
          small
          label="Delete the flow rule"
          icon={IconTrash}
          onClick={() => setKey(path, undefined)}
        />
      </Group>
      {rule.where !== undefined && (
        <ExpressionInput
          label="Where the flow rule holds"
          value={rule.where}
          variables={ON_BOUNDARY}
          onChange={(where) => setKey(`${path}.where`, where ?? '')}
          fault={fault}
        />
      )}
      <RuleForm problem={STOKES} rule={rule} path={path} onChange={(next) => setKey(path, next)} />
    </Stack>
  );
}

/** Joins advection and Stokes flow: from either one to a dye in a computed flow. */
export default function FlowPanel(): ReactNode {
  const problem = useSection('problem') ?? {};
  const bounds = useLab((state) => state.geometry?.bounds);
  const error = useErrorAt('problem.flow');
  if (!bounds) return null;
  if (problem.type === STOKES.id) {
    // Only its boundary rules go with the flow.
    const driven = problem.force !== undefined || problem.exact !== undefined;
    return (
      !driven && (
        <Button
          size="xs"
          variant="light"
          flex="none"
          leftSection={<IconDroplet size={15} />}
          onClick={() => edit((scene) => withDye(scene, bounds))}
        >
          Carry a dye in this flow
        </Button>
      )
    );
  }
  const flow = problem.flow as BoundaryRule[] | undefined;
  const label = 'Computed Stokes flow';
  return (
    <>
      <Labelled
        label={label}
        help="Solves for a slow viscous flow through the domain, in place of a typed velocity."
        beside={
          <Switch
            size="xs"
            aria-label={label}
            checked={flow !== undefined}
            onChange={() => setKey('problem.flow', flow ? undefined : throughFlow(bounds))}
          />
        }
      />
      {flow && (
        <Folded label="Inlets, outlets and walls" forced={error !== undefined}>
          {flow.map((rule, index) => (
            <FlowRule key={index} rule={rule} path={`problem.flow.${index}`} />
          ))}
          {error?.path === 'problem.flow' && <Fault notice={error} />}
          <Button
            size="compact-xs"
            variant="subtle"
            w="fit-content"
            leftSection={<IconPlus size={14} />}
            onClick={() => setKey('problem.flow', [{ where: 'y > 0', type: 'moving' }, ...flow])}
          >
            Add a flow rule
          </Button>
        </Folded>
      )}
    </>
  );
}
