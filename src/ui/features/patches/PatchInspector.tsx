import { Group, SegmentedControl, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { NodePatches } from '../../../engine/methods/patches/report';
import { formatNumber } from '../../../engine/text';
import { Table } from '../../forms/Table';
import { patchColor, usePatches } from './state';

type Curve = 'weight' | 'laplacian';

const [WIDTH, HEIGHT, MARGIN] = [248, 84, 8];

/** The patches' weight functions, or their Laplacians, on a line through the node. */
function Profiles({ node, curve, chosen }: { node: NodePatches; curve: Curve; chosen: number }): ReactNode {
  const curves = node.patches.map(({ profile }) => profile?.[curve] ?? []);
  const [low, high] = [Math.min(0, ...curves.flat()), curve === 'weight' ? 1 : Math.max(0, ...curves.flat())];
  const y = (value: number): number =>
    HEIGHT - MARGIN - ((HEIGHT - 2 * MARGIN) * (value - low)) / (high - low || 1);
  const path = (values: number[]): string =>
    values.map((value, k) => [(WIDTH * k) / (values.length - 1), y(value)]).join('L');
  return (
    <svg
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={curve === 'weight' ? 'The weight functions' : 'The Laplacians of the weight functions'}
      style={{ flex: 'none', background: 'var(--lab-stage)', borderRadius: 8 }}
      fill="none"
    >
      <path
        d={`M0,${y(0)}L${path(curves[chosen] ?? [])}V${y(0)}`}
        fill={patchColor(chosen)}
        fillOpacity={0.2}
      />
      {curves.map((values, rank) => (
        <path
          key={rank}
          d={`M${path(values)}`}
          stroke={patchColor(rank)}
          strokeWidth={rank === chosen ? 2.2 : 1.3}
        />
      ))}
      <path d={`M${WIDTH / 2},0V${HEIGHT}`} stroke="var(--lab-ink)" strokeDasharray="3 3" />
      <text
        x={4}
        y={MARGIN + 4}
        fontSize={11}
        fill="var(--lab-quiet)"
        stroke="var(--lab-stage)"
        strokeWidth={4}
        paintOrder="stroke"
      >
        {formatNumber(high, 2)}
      </text>
    </svg>
  );
}

export default function PatchInspector({ node }: { node: NodePatches }): ReactNode {
  const chosen = usePatches((state) => state.chosen);
  const [wanted, setCurve] = useState<Curve>('weight');
  const { patches, hermiteRadius, along } = node;
  if (patches[0].members.length === 0) return null;
  const smooth = patches[0].profile?.laplacian !== undefined;
  const curve = smooth ? wanted : 'weight';
  const compact = hermiteRadius !== undefined;
  return (
    <>
      <Table
        label="Patches"
        columns={['patch', 'nodes', ...(compact ? ['Hermite'] : []), 'weight']}
        rows={patches.map(({ members, weight }, rank) => [
          <span key={rank}>
            <span style={{ color: patchColor(rank) }} aria-hidden>
              ●
            </span>{' '}
            {rank + 1}
          </span>,
          members.length,
          ...(compact ? [members.filter(({ hermite }) => hermite).length] : []),
          formatNumber(weight),
        ])}
        chosen={chosen}
        onChoose={(row) => usePatches.setState({ chosen: row })}
      />
      {compact && (
        <Text size="xs" c="dimmed">
          The boxed nodes on the shaded ring lend their Δu as well as their value.
        </Text>
      )}
      {along.length > 0 && (
        <>
          <Group justify="space-between" wrap="nowrap">
            <Text size="xs" fw={600}>
              Weight functions along x
            </Text>
            {smooth && (
              <SegmentedControl<Curve>
                size="xs"
                aria-label="Curve"
                transitionDuration={0}
                data={[
                  { value: 'weight', label: 'w' },
                  { value: 'laplacian', label: 'Δw' },
                ]}
                value={curve}
                onChange={setCurve}
              />
            )}
          </Group>
          <Profiles node={node} curve={curve} chosen={chosen} />
          {curve === 'laplacian' && (
            <Text size="xs" c="dimmed">
              Δw grows like 1 / overlap². RBF-PUM has it in its matrix, so thin overlaps make that stiff. The
              direct method never uses it.
            </Text>
          )}
        </>
      )}
    </>
  );
}
