import { Text } from '@mantine/core';
import { IconChartDots, IconFingerprint, IconLayoutGrid, IconSnowflake } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { useScene } from '../../state/scene';
import { chooseTool, openDrawer, useUi } from '../../state/ui';
import { SEED_TOOL, useCrystalView } from './state';

const TOGGLES = [
  ['earlier', 'Earlier outlines', IconFingerprint],
  ['points', 'Nodes in use and sources', IconChartDots],
  ['leaves', 'Quadtree leaves', IconLayoutGrid],
] as const;

export default function Tools(): ReactNode {
  const view = useCrystalView();
  const seeding = useUi((state) => state.tool === SEED_TOOL);
  const adaptive = useScene((state) => state.scene.problem?.adaptive === true);
  useEffect(
    () => () => {
      const { tool, drawer } = useUi.getState();
      if (tool === SEED_TOOL) chooseTool(undefined);
      if (drawer === 'dendrite-race') openDrawer(undefined);
    },
    [],
  );
  return (
    <ToolGroup label="Crystal">
      <IconButton
        label="Place seeds"
        icon={IconSnowflake}
        pressed={seeding}
        onClick={() => chooseTool(seeding ? undefined : SEED_TOOL)}
      />
      {seeding && (
        <Text size="xs" c="dimmed" px={6}>
          Click to add or remove.
        </Text>
      )}
      {TOGGLES.filter(([key]) => key !== 'leaves' || adaptive).map(([key, label, icon]) => (
        <IconButton
          key={key}
          label={label}
          icon={icon}
          pressed={view[key]}
          onClick={() => useCrystalView.setState({ [key]: !view[key] })}
        />
      ))}
    </ToolGroup>
  );
}
