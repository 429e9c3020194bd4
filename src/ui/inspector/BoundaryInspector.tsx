import { NativeSelect, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { BoundaryRule } from '../../engine/experiment';
import { problemOf } from '../../engine/problems';
import { ruleFor, withRule } from '../../scene/boundary-edits';
import { isUnder, withValue } from '../../scene/key-paths';
import { slot } from '../features';
import { Labelled } from '../forms/Labelled';
import { useLab } from '../state/lab';
import { edit, useScene } from '../state/scene';
import { RuleForm } from '../steps/RuleForm';

/** The condition on a clicked boundary part. The first change gives the part a rule of its own. */
export function BoundaryInspector({ id }: { id: string }): ReactNode {
  const scene = useScene((state) => state.scene);
  const part = useLab((state) => state.geometry?.parts.find((candidate) => candidate.id === id));
  const [chosen, setChosen] = useState<string>();
  if (!part)
    return (
      <Text size="xs" c="dimmed">
        This part is no longer on the boundary.
      </Text>
    );

  const index = ruleFor(scene, part);
  const rule = scene.boundary?.[index] ?? {};
  // The part itself, any loop that it is in, and its whole shape.
  const scopes = part.names.filter((name) => isUnder(name, part.shape));
  const on = chosen ?? id;
  const change = (next: BoundaryRule): void =>
    edit((old) =>
      rule.on === on ? withValue(old, `boundary.${index}`, next) : withRule(old, { ...next, on }),
    );
  return (
    <>
      {scopes.length > 1 && (
        <Labelled label="Apply to">
          <NativeSelect
            size="xs"
            aria-label="Apply to"
            value={on}
            data={scopes.map((name) => ({
              value: name,
              label: name === part.shape ? `all of ${name}` : name,
            }))}
            onChange={(event) => setChosen(event.currentTarget.value)}
          />
        </Labelled>
      )}
      <RuleForm problem={problemOf(scene.problem)} rule={rule} path={`boundary.${index}`} onChange={change} />
      {slot((feature) => feature.boundaryInspector, { part: on })}
    </>
  );
}
