import { Checkbox, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import { setView } from '../state/ui';
import { useSliders } from './sliders';

/** Chooses the sliders of a presentation or an embed. They are saved with the scene. */
export function PinChooser({ columns }: { columns: number }): ReactNode {
  const { all, pinned } = useSliders();
  const toggle = (path: string): void =>
    setView(
      'pinned',
      all.filter((slider) => pinned.includes(slider) !== (slider.path === path)).map((slider) => slider.path),
    );
  return (
    <SimpleGrid cols={columns} spacing={8} role="group" aria-label="Pinned sliders">
      {all.map((slider) => (
        <Checkbox
          key={slider.path}
          size="xs"
          radius="sm"
          label={
            slider.name && slider.label ? `${slider.label} (${slider.name})` : (slider.label ?? slider.name)
          }
          checked={pinned.includes(slider)}
          onChange={() => toggle(slider.path)}
        />
      ))}
    </SimpleGrid>
  );
}
