import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { nameToTex } from '../../engine/expression/tex';
import { formatNumber } from '../../engine/text';
import { RangeSlider } from '../forms/RangeSlider';
import { Tex } from '../forms/Tex';
import { useSliders } from './sliders';

export function PinnedSliders(): ReactNode {
  const { pinned } = useSliders();
  if (pinned.length === 0) return null;
  return (
    <section className="pinned scrolling" aria-label="Sliders">
      {pinned.map(({ path, name, label, value, range, set }) => (
        <div key={path}>
          <Group gap={6} wrap="nowrap" align="baseline">
            {name && (
              <Text size="sm">
                <Tex>{nameToTex(name)}</Tex>
              </Text>
            )}
            <Text size="xs" c={name && 'dimmed'} flex={1} truncate>
              {label}
            </Text>
            <Text size="sm" fw={600} data-figure={path}>
              {value === undefined ? 'automatic' : formatNumber(value, 6)}
            </Text>
          </Group>
          <RangeSlider label={name ?? label ?? path} {...range} value={value ?? range.min} onChange={set} />
        </div>
      ))}
    </section>
  );
}
