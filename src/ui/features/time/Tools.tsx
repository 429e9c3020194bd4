import { Group, NumberInput, Slider, Text } from '@mantine/core';
import { IconBrush, IconLine, IconMapPin } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { usePlayback } from '../../engine/playback';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { chooseTool, useUi } from '../../state/ui';
import { useBrush } from './state';

const TOOLS = [
  { id: 'field-brush', label: 'Paint into the field', icon: IconBrush, hint: undefined },
  { id: 'probe', label: 'Probes', icon: IconMapPin, hint: 'Click to add or remove.' },
  { id: 'line-cut', label: 'Line cut', icon: IconLine, hint: 'Drag; a click removes it.' },
];

function BrushControls(): ReactNode {
  const { size, value } = useBrush();
  return (
    <Group gap={8} px={6} wrap="nowrap">
      <NumberInput
        size="xs"
        w={64}
        hideControls
        aria-label="Brush value"
        placeholder="value"
        defaultValue={value}
        onChange={(typed) =>
          useBrush.setState({
            value: typed === '' || !Number.isFinite(Number(typed)) ? undefined : Number(typed),
          })
        }
      />
      <Slider
        w={70}
        thumbLabel="Brush size"
        min={0.02}
        max={0.2}
        step={0.005}
        value={size}
        onChange={(next) => useBrush.setState({ size: next })}
      />
    </Group>
  );
}

/** The brush, the probes and the line cut. */
export default function Tools(): ReactNode {
  const tool = useUi((state) => state.tool);
  const paintable = usePlayback((state) => Boolean(state.playhead?.paintable.length));
  const chosen = TOOLS.find(({ id }) => id === tool);
  // These tools go when the run does.
  useEffect(
    () => () => void (TOOLS.some(({ id }) => id === useUi.getState().tool) && chooseTool(undefined)),
    [],
  );
  return (
    <ToolGroup label="Instruments">
      {TOOLS.slice(paintable ? 0 : 1).map(({ id, label, icon }) => (
        <IconButton
          key={id}
          label={label}
          icon={icon}
          pressed={tool === id}
          onClick={() => chooseTool(tool === id ? undefined : id)}
        />
      ))}
      {chosen?.hint && (
        <Text size="xs" c="dimmed" px={6}>
          {chosen.hint}
        </Text>
      )}
      {tool === 'field-brush' && <BrushControls />}
    </ToolGroup>
  );
}
