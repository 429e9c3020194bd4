import { Group, Text, type GroupProps } from '@mantine/core';
import type { ReactNode } from 'react';

/** A bar under the picture. Its controls go on to another line where the picture is narrow. */
export function Bar({ label, ...props }: { label: string } & GroupProps): ReactNode {
  return (
    <Group
      role="group"
      className="bar"
      aria-label={label}
      gap="4px 10px"
      px="sm"
      py={4}
      mih={38}
      flex="none"
      bg="var(--lab-panel)"
      style={{
        borderTop: '1px solid var(--lab-line)',
        isolation: 'isolate',
        fontVariantNumeric: 'tabular-nums',
      }}
      {...props}
    />
  );
}

export interface Reading {
  id: string;
  label: string;
  value: string;
  /** After the value, such as what it should be, and where that comes from. */
  note?: string;
  source?: string;
}

/** Named numbers in one line, so that the picture keeps its size as they change. Those that do not fit are left out. */
export function Readings({ readings }: { readings: readonly Reading[] }): ReactNode {
  return (
    <Group gap="0 16px" flex="1 1 190px" miw={0} h={18} style={{ overflow: 'hidden', whiteSpace: 'nowrap' }}>
      {readings.map(({ id, label, value, note, source }) => (
        <Text key={id} size="xs" lh="18px" c="dimmed" truncate title={source}>
          {label}{' '}
          <Text span inherit fw={600} c="var(--lab-ink)" data-figure={id}>
            {value}
          </Text>
          {note && ` (${note})`}
        </Text>
      ))}
    </Group>
  );
}
