import { Button, Group, Stack, Text } from '@mantine/core';
import { memo, useState, type ReactNode } from 'react';
import type { Quantity } from '../../engine/expression/field';
import { QuantityInput } from './QuantityInput';
import { useStable } from './use-stable';

interface Props<Value> {
  label: string;
  value: Value;
  onChange(value: Value): void;
}

/** One box per coordinate. A box that is emptied keeps its last value in the scene. */
export function PointInput({ label, value, onChange }: Props<readonly Quantity[]>): ReactNode {
  return (
    <Group gap={4} wrap="nowrap" flex={1}>
      {value.map((entry, axis) => (
        <QuantityInput
          key={axis}
          label={value.length > 1 ? `${label} ${'xyz'[axis]}` : label}
          value={entry}
          onChange={(next) => next !== undefined && onChange(value.with(axis, next))}
        />
      ))}
    </Group>
  );
}

const PAGE = 8;

interface RowProps extends Omit<Props<readonly Quantity[]>, 'onChange'> {
  index: number;
  onChange(index: number, point: readonly Quantity[]): void;
}

const Row = memo(function Row({ label, index, value, onChange }: RowProps): ReactNode {
  return (
    <Group gap={4} wrap="nowrap">
      <Text size="xs" c="dimmed" miw={20}>
        {index + 1}
      </Text>
      <PointInput label={`${label} ${index + 1}`} value={value} onChange={(next) => onChange(index, next)} />
    </Group>
  );
});

export function PointsInput({ label, value, onChange }: Props<readonly (readonly Quantity[])[]>): ReactNode {
  const [shown, setShown] = useState(PAGE);
  const change = useStable((index: number, point: readonly Quantity[]) => onChange(value.with(index, point)));
  return (
    <Stack gap={4}>
      {value.slice(0, shown).map((point, index) => (
        <Row key={index} label={label} index={index} value={point} onChange={change} />
      ))}
      {value.length > shown && (
        <Button size="compact-xs" variant="subtle" onClick={() => setShown(4 * shown)}>
          Show more of {value.length}
        </Button>
      )}
    </Stack>
  );
}
