import { Stack } from '@mantine/core';
import { areaY, lineY, type PlotOptions } from '@observablehq/plot';
import { useCallback, type ReactNode } from 'react';
import type bandQuery from '../../../../workers/queries/uncertainty-band';
import type { BandPoint } from '../../../engine/uncertainty/band';
import { useQuery } from '../../engine/use-query';
import { Fault, Labelled } from '../../forms/Labelled';
import { PlotBox } from '../../forms/PlotBox';
import { PointInput } from '../../forms/PointInput';
import { useDimension } from '../../state/lab';
import { setView } from '../../state/ui';
import { axis } from './OutputCharts';
import { useSampling } from './sampling';
import { useLine, useSubject } from './state';

/** The mean of the field on screen along a line, within two deviations. */
export function BandChart(): ReactNode {
  const runId = useSampling((state) => state.runId);
  const [subject, line, dimension] = [useSubject(), useLine(), useDimension()];
  const [field, label] = [subject?.name, subject?.label];
  const request = runId !== undefined && field !== undefined && line ? { field, line } : undefined;
  const { answer, error } = useQuery<typeof bandQuery>('uncertainty-band', request, [runId, field, line], {
    follow: true,
  });
  const options = useCallback((): PlotOptions => {
    const edge =
      (by: number) =>
      ({ mean, deviation }: BandPoint): number =>
        mean + by * deviation;
    return {
      marginTop: 22,
      marginLeft: 52,
      marginBottom: 38,
      x: { ...axis('distance along the line'), labelAnchor: 'center', grid: true },
      y: { ...axis(`${label}: mean ± 2 deviations`), grid: true },
      marks: [
        areaY(answer ?? [], {
          x: 'distance',
          y1: edge(-2),
          y2: edge(2),
          fill: 'var(--lab-accent)',
          fillOpacity: 0.3,
        }),
        lineY(answer ?? [], { x: 'distance', y: 'mean', stroke: 'var(--lab-accent)', strokeWidth: 2 }),
      ],
    };
  }, [answer, label]);
  const ends = line?.map((end) => end.slice(0, dimension)) ?? [];
  return (
    <>
      <PlotBox label="Band along the line" options={options} />
      <Stack w={55 * dimension + 20} gap={8}>
        {ends.map((end, k) => (
          <Labelled key={k} label={k === 0 ? 'From' : 'To'}>
            <PointInput
              label={k === 0 ? 'Line from' : 'Line to'}
              value={end}
              onChange={(next) =>
                next.every((entry) => typeof entry === 'number') &&
                setView('lineCut', ends.with(k, [...next]))
              }
            />
          </Labelled>
        ))}
        <Fault notice={error} />
      </Stack>
    </>
  );
}
