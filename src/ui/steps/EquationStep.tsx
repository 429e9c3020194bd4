import { Button, Center, Stack, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { choiceOf } from '../../engine/options';
import { PROBLEM_OPTIONS, problemOf, PROBLEMS } from '../../engine/problems';
import { withProblem, withRule } from '../../scene/boundary-edits';
import { Label } from '../forms/Labelled';
import { OptionControl } from '../forms/OptionControl';
import { OptionsForm, useSection } from '../forms/OptionsForm';
import { Tex } from '../forms/Tex';
import { edit, useScene } from '../state/scene';
import { RuleList } from './RuleList';

export function EquationStep(): ReactNode {
  const problem = problemOf(useSection('problem'));
  const surface = useScene(({ scene }) => scene.surface);
  const { label, help } = PROBLEM_OPTIONS.type;
  const offered = PROBLEMS.filter((each) => !surface || each.onSurfaces || each === problem);
  const ruled = useScene(({ scene }) => !scene.surface || Boolean(scene.boundary?.length));
  return (
    <>
      <OptionControl
        option={choiceOf(offered, label, help)}
        value={problem.id}
        onChange={(id) => edit((scene) => withProblem(scene, String(id)))}
      />
      <Center
        className="typeset"
        fz={15}
        py={8}
        bg="var(--lab-stage)"
        bdrs="md"
        flex="none"
        data-help={problem.help}
        style={{ justifyContent: 'safe center' }}
      >
        <Tex>{problem.equation}</Tex>
      </Center>
      <OptionsForm path="problem" options={problem.options} />
      {ruled && (
        <Stack gap={4}>
          <Label label="Boundary conditions" help="The first rule that matches a node holds there." />
          <RuleList problem={problem} />
          <Text size="xs" c="dimmed">
            Click a boundary in the picture to set its condition.
          </Text>
          <Button
            size="compact-xs"
            variant="subtle"
            w="fit-content"
            leftSection={<IconPlus size={14} />}
            onClick={() =>
              edit((scene) => withRule(scene, { where: 'x > 0', type: Object.keys(problem.conditions)[0] }))
            }
          >
            Add a rule by formula
          </Button>
        </Stack>
      )}
    </>
  );
}
