import { Stack, Switch, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { plural } from '../../../engine/text';
import { useSummary } from '../../state/lab';
import { setKeys, useScene } from '../../state/scene';
import { freeze, isFrozen, useCloudSpacing } from './freezing';

export default function FreezePanel(): ReactNode {
  const frozen = useScene(({ scene }) => isFrozen(scene));
  const { spacing } = useCloudSpacing();
  const summary = useSummary();
  if (!summary) return null;
  const { insideNodes, constraints } = summary.quantities;
  const thaw = (): void => setKeys({ 'nodes.spacing': undefined, 'nodes.count': summary.nodes });
  return (
    <Stack gap={6}>
      {spacing !== undefined && (
        <Switch
          size="xs"
          label="Freeze the cloud"
          description="Keeps the spacing, and not the count, when the shape changes."
          checked={frozen}
          onChange={() => (frozen ? thaw() : freeze(spacing))}
        />
      )}
      <Text size="xs" c="dimmed">
        {plural(insideNodes, 'node')} inside carry the unknowns, and {plural(constraints, 'orange point')} on
        the boundary the constraints. The default generator stands for an endless scattered cloud; any other
        fills a box.
      </Text>
    </Stack>
  );
}
