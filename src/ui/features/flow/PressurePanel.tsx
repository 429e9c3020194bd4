import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { problemOf } from '../../../engine/problems';
import { formatNumber, plural } from '../../../engine/text';
import { OptionsForm, useSection } from '../../forms/OptionsForm';
import { useLab } from '../../state/lab';

/** The second node set, beside the controls of the first. */
export default function PressurePanel(): ReactNode {
  const { options } = problemOf(useSection('problem'));
  const summary = useLab((state) => state.solved?.summary);
  const count = summary?.quantities.pressureNodes;
  if (!summary || count === undefined || !('pressureRatio' in options)) return null;
  return (
    <OptionsForm path="problem" options={{ pressureRatio: options.pressureRatio }}>
      <Text size="xs" c="dimmed" data-testid="pressure-nodes">
        {plural(count, 'pressure node')}, ringed in orange: {formatNumber(count / summary.nodes, 2)} for each
        velocity node.
      </Text>
    </OptionsForm>
  );
}
