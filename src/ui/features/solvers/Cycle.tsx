import { Button, Group, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type solverCycle from '../../../../workers/queries/solver-cycle';
import { formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { useSection } from '../../forms/OptionsForm';
import { useLab } from '../../state/lab';
import { useColoring, useGeometry } from '../../viewport/shown';
import { Table } from '../../forms/Table';
import { Frame, MethodChoice } from './Frame';
import { useSolverViews, useSystem } from './state';

const STEPS = {
  start: ['Start', 'The first cycle starts from a random error between 0 and 1.'],
  before: [
    'Sweep before',
    'A sweep removes the rough part of the error, and barely touches the smooth part.',
  ],
  corrected: [
    'Coarse correction',
    'The coarse levels remove the smooth part. Their correction is constant on each aggregate, so it leaves steps.',
  ],
  after: ['Sweep after', 'Another sweep smooths the steps away.'],
};

export default function Cycle(): ReactNode {
  const method = useSolverViews((state) => state.method);
  const [{ cycle, step }, setMoment] = useState({ cycle: 1, step: 0 });
  const [section, system] = [useSection('solver'), useSystem()];
  const cut = useLab((state) => state.cut);
  const input = { section, method, cycle, step };
  const { answer, error, pending } = useQuery<typeof solverCycle>(
    'solver-cycle',
    system ? input : undefined,
    [system, cut, ...Object.values(input)],
    { follow: true },
  );
  const current = useGeometry()?.id === answer?.geometryId;
  // Without its name, the picture is not taken for a field of the solution.
  useColoring(
    useMemo(
      () => (answer && current ? { ...answer.picture, name: undefined } : undefined),
      [answer, current],
    ),
  );

  const steps = answer?.steps ?? [];
  const advance = (): void =>
    setMoment(step + 1 < steps.length ? { cycle, step: step + 1 } : { cycle: cycle + 1, step: 1 });
  return (
    <Frame methods={[method]} choices={<MethodChoice />} error={error} pending={pending}>
      <Table
        label="Steps of the cycle"
        columns={[`Cycle ${cycle}`, 'rms error', 'rms residual']}
        rows={steps.map((moment) => [
          STEPS[moment.step][0],
          formatNumber(moment.rms),
          formatNumber(moment.residual),
        ])}
        chosen={answer?.step}
        onChoose={(row) => setMoment({ cycle, step: row })}
      />
      <Group gap="xs">
        <Button size="compact-sm" onClick={advance} disabled={!answer}>
          Next step
        </Button>
        <Button size="compact-sm" variant="default" onClick={() => setMoment({ cycle: 1, step: 0 })}>
          Start again
        </Button>
      </Group>
      <Text size="xs" c="dimmed">
        {answer && STEPS[steps[answer.step].step][1]}
      </Text>
    </Frame>
  );
}
