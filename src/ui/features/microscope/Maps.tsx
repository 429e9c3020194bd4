import { Button, Divider, Group, NativeSelect, Text } from '@mantine/core';
import { IconMicroscope } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import type nodeSpecimen from '../../../../workers/queries/node-specimen';
import type stencilMap from '../../../../workers/queries/stencil-map';
import { noticeOf } from '../../../engine/errors';
import type { Vec3 } from '../../../engine/geometry/vector';
import { MAP_KINDS, type MapKind } from '../../../engine/microscope/map-kinds';
import { formatNumber, formatPoint } from '../../../engine/text';
import { ask } from '../../engine/client';
import { useQuery } from '../../engine/use-query';
import { ExpressionInput } from '../../forms/ExpressionInput';
import { Figures } from '../../forms/Figures';
import { Labelled } from '../../forms/Labelled';
import { useLab } from '../../state/lab';
import { select, setView, tell } from '../../state/ui';
import { useViewer } from '../../viewport/hooks';
import { useColoring } from '../../viewport/shown';
import { load, useScope } from './scope';

/** The map on show, its typed test function, and a place that the camera is yet to go to. */
const useMaps = create<{ kind?: MapKind; test?: string; goal?: { point: Vec3; span: number } }>(() => ({}));

/** The camera shows this many spacings round the worst node. */
const SPAN = 30;

export async function openNode(index: number): Promise<void> {
  try {
    const specimen = await ask<typeof nodeSpecimen>('node-specimen', {
      index,
      test: useMaps.getState().test,
    });
    load(specimen, `The node at ${formatPoint(specimen.center, specimen.center.length)}`);
  } catch (error) {
    tell({ tone: 'error', title: 'The stencil could not be opened', lines: [noticeOf(error).message] });
  }
}

export function MapOverlay(): ReactNode {
  const viewer = useViewer();
  const goal = useMaps((state) => state.goal);
  useEffect(() => {
    if (!goal) return;
    viewer.lookAt(goal.point, viewer.mode === 'flat' ? goal.span : undefined);
    useMaps.setState({ goal: undefined });
  }, [viewer, goal]);
  return null;
}

function goTo({ index, point }: { index: number; point: Vec3 }): void {
  const { geometry } = useLab.getState();
  if (!geometry) return;
  if (geometry.dimension === 3) {
    const { min, max } = geometry.bounds;
    setView('cutAxis', 'y');
    setView('cutAt', (point[1] - min[1]) / (max[1] - min[1]));
  }
  select({ kind: 'node', point });
  useMaps.setState({ goal: { point, span: SPAN * geometry.nodes.spacing[index] } });
}

/** Colours the domain by a measure of each node's stencil. */
export function MapsPanel(): ReactNode {
  const { kind, test } = useMaps();
  const solved = useLab((state) => state.solved);
  const plane = useLab(({ cut }) => cut && `${cut.axis} ${cut.at}`);
  const { answer, error, pending } = useQuery<typeof stencilMap>(
    'stencil-map',
    kind && solved && { kind, test },
    [kind, test, solved, plane],
  );
  const map = answer?.geometryId === solved?.geometryId && answer?.kind === kind ? answer : undefined;
  useColoring(map?.picture);
  const data = [
    { value: '', label: 'None' },
    ...Object.entries(MAP_KINDS).map(([value, { label }]) => ({ value, label })),
  ];
  return (
    <>
      <Divider />
      <Labelled
        label="Map of the stencils"
        help="A measure of the Laplacian’s stencil at every node."
        fault={error?.path === 'test' ? undefined : error && { message: error.message }}
      >
        <NativeSelect
          size="xs"
          aria-label="Map of the stencils"
          data={data}
          value={kind ?? ''}
          onChange={(event) =>
            useMaps.setState({ kind: (event.currentTarget.value || undefined) as MapKind | undefined })
          }
        />
      </Labelled>
      {map ? (
        <Group wrap="nowrap" gap="sm">
          <Figures
            rows={[
              ['median', formatNumber(map.median)],
              ['worst', formatNumber(map.worst.value)],
            ]}
          />
          <Button size="xs" flex="none" variant="light" px={10} onClick={() => goTo(map.worst)}>
            Go to the worst
          </Button>
        </Group>
      ) : (
        <Button
          size="xs"
          flex="none"
          variant="light"
          leftSection={<IconMicroscope size={16} />}
          onClick={() => useScope.setState({ open: true })}
        >
          Open the microscope
        </Button>
      )}
      {kind && (
        <Text size="xs" c="dimmed">
          {pending && !map ? 'Measuring every stencil…' : MAP_KINDS[kind].help}
        </Text>
      )}
      {kind === 'truncation' && (
        <ExpressionInput
          label="Test function"
          symbol="f"
          value={test}
          placeholder="the exact solution, or else a wave"
          onChange={(typed) => useMaps.setState({ test: typed === undefined ? undefined : String(typed) })}
          fault={error?.path === 'test' ? error : undefined}
        />
      )}
    </>
  );
}
