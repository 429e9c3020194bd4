import { Box, ColorSwatch, Stack, Text, UnstyledButton } from '@mantine/core';
import { IconArrowUp, IconTrash } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import type { BoundaryRule } from '../../engine/experiment';
import { ON_BOUNDARY } from '../../engine/expression/field';
import type { Problem } from '../../engine/problems/problem';
import { isCatchAll } from '../../scene/boundary-edits';
import { isUnder } from '../../scene/key-paths';
import { ExpressionInput } from '../forms/ExpressionInput';
import { Labelled } from '../forms/Labelled';
import { IconButton } from '../shell/IconButton';
import { useErrorAt } from '../state/lab';
import { setKey, useScene } from '../state/scene';
import { conditionColor } from './condition-colors';
import { RuleForm } from './RuleForm';

const placeOf = ({ on, where }: BoundaryRule): string =>
  [...[on ?? []].flat(), ...(where === undefined ? [] : [where])].join(', ');

export function RuleList({ problem }: { problem: Problem }): ReactNode {
  const given = useScene((state) => state.scene.boundary) ?? [];
  const error = useErrorAt('boundary');
  const [opened, setOpened] = useState<number>();
  // The condition that holds where no rule matches is listed too. Editing it makes it a rule.
  const rules = given.some(isCatchAll) ? given : [...given, {}];
  const types = Object.keys(problem.conditions);

  return rules.map((rule, index) => {
    const path = `boundary.${index}`;
    const fault = isUnder(error?.path, path) ? error : undefined;
    const open = opened === index || fault !== undefined;
    const type = rule.type ?? types[0];
    const raise = (): void => {
      setKey('boundary', given.with(index, given[index - 1]).with(index - 1, rule));
      setOpened(index - 1);
    };
    return (
      <Box key={index}>
        <div className="list-row" data-selected={open || undefined}>
          <UnstyledButton
            className="row-button"
            data-hint="Shows this condition, to change it."
            aria-expanded={open}
            onClick={() => setOpened(open ? undefined : index)}
          >
            <ColorSwatch size={10} color={conditionColor(problem, type)} withShadow={false} />
            <Text size="xs" flex={1} truncate>
              {placeOf(rule) || (index > 0 ? 'elsewhere' : 'everywhere')}
            </Text>
            <Text size="xs" c="dimmed">
              {types.includes(type) ? problem.conditions[type].label : type}
            </Text>
          </UnstyledButton>
          {open && index > 0 && !isCatchAll(rule) && (
            <IconButton small label="Move the rule up" icon={IconArrowUp} onClick={raise} />
          )}
          {open && index < given.length && (
            <IconButton
              small
              label="Delete the rule"
              icon={IconTrash}
              onClick={() => setKey(path, undefined)}
            />
          )}
        </div>
        {open && (
          <Stack gap="xs" p={6}>
            {(rule.where !== undefined || fault?.path === `${path}.where`) && (
              <Labelled label="Where" help="A condition on x, y, z and the normal nx, ny, nz.">
                <ExpressionInput
                  label="Where"
                  value={rule.where}
                  variables={ON_BOUNDARY}
                  onChange={(where) => setKey(`${path}.where`, where ?? '')}
                  fault={fault?.path === `${path}.where` ? fault : undefined}
                />
              </Labelled>
            )}
            <RuleForm problem={problem} rule={rule} path={path} onChange={(next) => setKey(path, next)} />
          </Stack>
        )}
      </Box>
    );
  });
}
