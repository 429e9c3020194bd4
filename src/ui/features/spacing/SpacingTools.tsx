import { Group, Slider, Text } from '@mantine/core';
import { useFileDialog } from '@mantine/hooks';
import { IconBrush, IconEraser, IconMagnet, IconPhoto, IconTrash, type Icon } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type spacingImage from '../../../../workers/queries/spacing-image';
import { noticeOf } from '../../../engine/errors';
import { ask } from '../../engine/client';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { setKey } from '../../state/scene';
import { chooseTool, setView, tell, useUi } from '../../state/ui';
import { chooseSubject, TOOLS, useSource, useSpacingState } from './state';

async function loadImage(file: File): Promise<void> {
  try {
    setKey('nodes.image', await ask<typeof spacingImage>('spacing-image', file));
    chooseSubject(undefined);
  } catch (error) {
    tell({ tone: 'error', title: 'The picture was not loaded', lines: [noticeOf(error).message] });
  }
}

function Tool({ id, label, icon }: { id: string; label: string; icon: Icon }): ReactNode {
  const pressed = useUi(({ tool }) => tool === id);
  const toggle = (): void => {
    chooseTool(pressed ? undefined : id);
    if (pressed) return;
    setView('height', undefined);
    chooseSubject('spacing');
  };
  return <IconButton label={label} icon={icon} pressed={pressed} onClick={toggle} />;
}

function BrushSlider({
  label,
  name,
  ...range
}: {
  label: string;
  name: 'brushSize' | 'brushStrength';
  min: number;
  max: number;
  step: number;
}): ReactNode {
  const value = useSpacingState((state) => state[name]);
  return (
    <Group gap={6} px={6} wrap="nowrap">
      <Text size="xs" fw={600}>
        {label}
      </Text>
      <Slider
        {...range}
        w={64}
        thumbLabel={`Brush ${label.toLowerCase()}`}
        value={value}
        onChange={(next) => useSpacingState.setState({ [name]: next })}
      />
    </Group>
  );
}

export function SpacingTools(): ReactNode {
  const brushing = useUi(({ tool }) => tool === TOOLS.refine || tool === TOOLS.coarsen);
  const painted = useSource('brush') !== undefined;
  const dialog = useFileDialog({
    accept: 'image/png,image/jpeg,image/webp,image/gif,image/bmp',
    multiple: false,
    resetOnOpen: true,
    onChange: (files) => void (files?.[0] && loadImage(files[0])),
  });
  return (
    <ToolGroup label="Spacing tools">
      <Tool id={TOOLS.refine} label="Brush: refine" icon={IconBrush} />
      <Tool id={TOOLS.coarsen} label="Brush: coarsen" icon={IconEraser} />
      <Tool id={TOOLS.attractor} label="Place an attractor" icon={IconMagnet} />
      <IconButton label="Stipple a picture" icon={IconPhoto} onClick={dialog.open} />
      {brushing && (
        <>
          <BrushSlider label="Size" name="brushSize" min={15} max={200} step={5} />
          <BrushSlider label="Strength" name="brushStrength" min={1.2} max={5} step={0.1} />
          <IconButton
            label="Clear the strokes"
            icon={IconTrash}
            disabled={!painted}
            onClick={() => setKey('nodes.brush', undefined)}
          />
        </>
      )}
    </ToolGroup>
  );
}
