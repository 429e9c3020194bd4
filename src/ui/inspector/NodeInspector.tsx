import { Button, ColorSwatch, CopyButton, Group, SegmentedControl, Text } from '@mantine/core';
import { useEffect, type ReactNode } from 'react';
import type inspectNode from '../../../workers/queries/inspect-node';
import { distance, type Vec3 } from '../../engine/geometry/vector';
import type { NodeReport, StencilEntry } from '../../engine/picture/node-report';
import { formatNumber, formatPoint } from '../../engine/text';
import { useQuery } from '../engine/use-query';
import { slot } from '../features';
import { Figures } from '../forms/Figures';
import { Fault } from '../forms/Labelled';
import { Tex } from '../forms/Tex';
import { useDimension, useLab } from '../state/lab';
import { shownStencil, useInspected, weightColor } from './node-selection';
import { MagnifiedStencil } from './StencilOverlay';

function WeightTable({ report, entries }: { report: NodeReport; entries: StencilEntry[] }): ReactNode {
  const dimension = useDimension();
  const text = [
    [...'xyz'.slice(0, dimension), 'weight'],
    ...entries.map(({ point, weight }) => [...point.slice(0, dimension), weight]),
  ]
    .map((row) => row.join('\t'))
    .join('\n');
  return (
    <>
      <Group justify="space-between">
        <Text size="xs" c="dimmed" data-testid="stencil-size">
          {entries.length} nodes
        </Text>
        <CopyButton value={text}>
          {({ copied, copy }) => (
            <Button size="compact-xs" variant="subtle" onClick={copy}>
              {copied ? 'Copied' : 'Copy'}
            </Button>
          )}
        </CopyButton>
      </Group>
      <table
        className="figures"
        aria-label="Weights"
        onPointerLeave={() => useInspected.setState({ entry: undefined })}
      >
        <thead>
          <tr>
            <th>node</th>
            <th>distance / h</th>
            <th>weight</th>
          </tr>
        </thead>
        <tbody>
          {entries.map(({ point, weight, kind }, entry) => (
            <tr
              key={entry}
              data-point={point.join()}
              data-weight={weight}
              onPointerEnter={() => useInspected.setState({ entry })}
            >
              <th scope="row">
                <Group gap={6} wrap="nowrap">
                  <ColorSwatch size={9} color={weightColor(weight)} withShadow={false} />
                  {kind === 'node' ? entry : kind}
                </Group>
              </th>
              <td>{(distance(point, report.point) / report.spacing).toFixed(2)}</td>
              <td>{formatNumber(weight, 5)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function NodeInspector({ point }: { point: Vec3 }): ReactNode {
  const fields = useLab((state) => state.fields);
  const dimension = useDimension();
  const { answer: report, error } = useQuery<typeof inspectNode>('inspect-node', point, [point, fields], {
    follow: true,
  });
  const chosen = useInspected((state) => state.stencil);
  useEffect(() => {
    useInspected.setState({ report });
    return () => useInspected.setState({ report: undefined });
  }, [report]);
  if (!report) return <Fault notice={error} />;

  const { boundary, stencils } = report;
  const stencil = shownStencil({ report, stencil: chosen });
  const rows: [string, string][] = [
    ['position', formatPoint(report.point, dimension, 4)],
    ['spacing', formatNumber(report.spacing)],
    ...report.values.map(({ label, value }): [string, string] => [label, formatNumber(value, 6)]),
  ];
  if (report.normal) rows.push(['normal', formatPoint(report.normal, 3)]);
  if (boundary)
    rows.push(
      ['boundary', boundary.part],
      [
        'normal',
        formatPoint(
          boundary.normal.map((value) => Number(value.toFixed(6))),
          dimension,
        ),
      ],
    );
  return (
    <>
      <Figures rows={rows} />
      {slot((feature) => feature.nodeInspector, { report })}
      {!stencil && (
        <Text size="xs" c="dimmed">
          Its value is fixed by the boundary condition, so it needs no stencil.
        </Text>
      )}
      {stencils.length === 1 && (
        <Text size="xs" fw={600}>
          Weights of <Tex>{stencils[0].tex}</Tex>
        </Text>
      )}
      {stencil && stencils.length > 1 && (
        <SegmentedControl
          size="xs"
          flex="none"
          aria-label="Operator"
          transitionDuration={0}
          data={stencils.map(({ tex }, index) => ({ value: String(index), label: <Tex>{tex}</Tex> }))}
          value={String(stencils.indexOf(stencil))}
          onChange={(index) => useInspected.setState({ stencil: Number(index) })}
        />
      )}
      {stencil && <MagnifiedStencil />}
      {stencil && <WeightTable report={report} entries={stencil.entries} />}
    </>
  );
}
