import { Popover, Stack } from '@mantine/core';
import { IconEye, IconFocusCentered, IconMountain } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Options } from '../../engine/options';
import { VIEW_OPTIONS } from '../../scene/view-options';
import { OptionControl } from '../forms/OptionControl';
import { IconButton, IconTarget, ToolGroup } from '../shell/IconButton';
import { chooseTool, setView, useUi } from '../state/ui';
import { useViewer } from './hooks';
import { useGeometry } from './shown';

const LISTED = Object.entries(VIEW_OPTIONS as Options).filter(([, option]) => option.level !== 'hidden');

export function ViewTools(): ReactNode {
  const viewer = useViewer();
  const geometry = useGeometry();
  const view = useUi((state) => state.view);
  const lift = (): void => {
    chooseTool(undefined);
    setView('height', !view.height);
  };
  return (
    <ToolGroup label="View" right>
      {geometry?.dimension === 2 && (
        <IconButton
          label="Height surface"
          icon={IconMountain}
          pressed={view.height === true}
          onClick={lift}
        />
      )}
      <IconButton
        label="Fit to the window"
        icon={IconFocusCentered}
        onClick={() => viewer.fit(geometry?.bounds)}
      />
      <Popover position="bottom-end" width={220} shadow="md">
        <Popover.Target>
          <IconTarget label="Layers and colours" icon={IconEye} />
        </Popover.Target>
        <Popover.Dropdown p="sm">
          <Stack gap="sm">
            {LISTED.map(([key, option]) => (
              <OptionControl
                key={key}
                option={option}
                value={view[key]}
                onChange={(value) => setView(key, value)}
              />
            ))}
          </Stack>
        </Popover.Dropdown>
      </Popover>
    </ToolGroup>
  );
}
