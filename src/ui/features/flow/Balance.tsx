import { Group, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { formatCount, formatNumber } from '../../../engine/text';
import { useLab } from '../../state/lab';
import { useScene } from '../../state/scene';

/** Quantities of a flow, with their labels. Those that it lacks are left out. */
const ITEMS: readonly [name: string, label: string, format: (value: number) => string][] = [
  ['inflow', 'Inflow', (value) => formatNumber(value, 4)],
  ['outflow', 'Outflow', (value) => formatNumber(value, 4)],
  ['fluxImbalance', 'Imbalance', (value) => `${formatNumber(Number((100 * value).toFixed(2)), 3)}%`],
  ['massDefect', 'Mass defect γ', (value) => formatNumber(value, 2)],
  ['drag', 'Drag', (value) => formatNumber(value, 4)],
  ['lift', 'Lift', (value) => formatNumber(value, 3)],
  ['eddyCount', 'Eddies', formatCount],
  ['eddyRatio', 'Size ratio', (value) => formatNumber(value, 4)],
  ['eddySpeedRatio', 'Speed ratio', (value) => formatNumber(value, 3)],
  ['iterations', 'Iterations', formatCount],
];

/** The flux balance and the forces, in a line under the picture. */
export default function Balance(): ReactNode {
  const summary = useLab((state) => state.solved?.summary);
  const inertial = useScene(({ scene }) => scene.problem?.type === 'navier-stokes');
  const values: Partial<Record<string, number>> = {
    ...summary?.quantities,
    iterations: summary?.iterations || undefined,
  };
  // A flow with inertia has a bar of its own.
  if (inertial || ITEMS.every(([name]) => values[name] === undefined)) return null;
  return (
    <Group
      role="group"
      aria-label="Flow balance"
      gap="lg"
      px="sm"
      h={28}
      flex="none"
      wrap="nowrap"
      bg="var(--lab-panel)"
      style={{ borderTop: '1px solid var(--lab-line)', whiteSpace: 'nowrap', overflow: 'hidden' }}
    >
      {ITEMS.map(([name, label, format]) => {
        const value = values[name];
        return (
          value !== undefined && (
            <Text key={name} size="xs" c="dimmed">
              {label}{' '}
              <Text span inherit fw={600} c="var(--lab-ink)" data-figure={`flow ${name}`}>
                {format(value)}
              </Text>
            </Text>
          )
        );
      })}
    </Group>
  );
}
