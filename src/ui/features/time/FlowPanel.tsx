import { Button, Switch } from '@mantine/core';
import { IconDroplet } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { BoundaryRule } from '../../../engine/experiment';
import { problemOf } from '../../../engine/problems';
import { Labelled } from '../../forms/Labelled';
import { useSection } from '../../forms/OptionsForm';
import { useLab } from '../../state/lab';
import { edit, setKey } from '../../state/scene';
import { throughFlow, withDye } from './dye';
import { NestedRules } from './NestedRules';

const STOKES = problemOf({ type: 'stokes' });

/** Joins advection and Stokes flow: from either one to a dye in a computed flow. */
export default function FlowPanel(): ReactNode {
  const problem = useSection('problem') ?? {};
  const bounds = useLab((state) => state.geometry?.bounds);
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
        <NestedRules
          label="Inlets, outlets and walls"
          problem={STOKES}
          path="problem.flow"
          noun="flow rule"
          rules={flow}
          fresh={{ where: 'y > 0', type: 'moving' }}
        />
      )}
    </>
  );
}
