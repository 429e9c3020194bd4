import { Box, Group, SegmentedControl, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { SCHEME_OPTIONS, schemeOf } from '../../../engine/problems/mechanics/scheme-options';
import { useSection } from '../../forms/OptionsForm';
import { RangeSlider } from '../../forms/RangeSlider';
import { setKey } from '../../state/scene';
import { POINT_COLORS } from './colors';

const SCHEMES = Object.entries(SCHEME_OPTIONS.discretisation.choices)
  .filter(([value]) => value !== 'auto')
  .map(([value, label]) => ({ value, label }));

const SLIDERS = [
  ['shift', 'Shift', POINT_COLORS.shifted],
  ['offset', 'Offset', POINT_COLORS.others],
] as const;

/** The scheme and the places of its stress points, within reach of the picture that shows them. */
export function SchemeControls(): ReactNode {
  const problem = useSection('problem') ?? {};
  const scheme = schemeOf(problem);
  return (
    <Group gap="4px 16px" flex="1 1 300px">
      <SegmentedControl
        size="xs"
        flex="none"
        aria-label="Scheme"
        data={SCHEMES}
        value={scheme}
        transitionDuration={0}
        onChange={(value) => setKey('problem.discretisation', value)}
      />
      {SLIDERS.map(([key, label, color]) => {
        const value = problem[key] ?? SCHEME_OPTIONS[key].default;
        if (typeof value !== 'number' || (key === 'offset' && scheme !== 'hybrid')) return null;
        return (
          <Group key={key} gap={6} wrap="nowrap" flex="1 1 150px" maw={240}>
            <Text size="xs" w={84} flex="none">
              <span aria-hidden style={{ color }}>
                ●
              </span>{' '}
              {label} {value.toFixed(2)}
            </Text>
            <Box flex={1}>
              <RangeSlider
                label={label}
                {...SCHEME_OPTIONS[key].slider}
                value={value}
                onChange={(next) => setKey(`problem.${key}`, next)}
              />
            </Box>
          </Group>
        );
      })}
    </Group>
  );
}
