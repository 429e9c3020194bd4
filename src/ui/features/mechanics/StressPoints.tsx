import type { ReactNode } from 'react';
import { Group } from 'three';
import type pointsQuery from '../../../../workers/queries/body-points';
import { lineLayer } from '../../../viewer/line-layer';
import { PointLayer } from '../../../viewer/point-layer';
import { useQuery } from '../../engine/use-query';
import { useLab } from '../../state/lab';
import { useLayer, useViewer } from '../../viewport/hooks';
import { POINT_COLORS } from './colors';

/** The stress points, and a stroke from each boundary node to its shifted point. */
export function StressPoints(): ReactNode {
  const { look } = useViewer();
  const runId = useLab((state) => state.solved?.runId);
  const { answer } = useQuery<typeof pointsQuery>('body-points', true, [runId], { follow: true });
  useLayer(
    () =>
      answer &&
      new Group().add(
        lineLayer(answer.shifts, POINT_COLORS.shifted, 1.5),
        ...(['others', 'shifted'] as const).map(
          (kind) =>
            new PointLayer(answer[kind].positions, answer[kind].spacing, look, {
              fill: 'color',
              color: POINT_COLORS[kind],
              size: kind === 'shifted' ? [0.34, 2, 9] : [0.18, 1, 6],
            }),
        ),
      ),
    answer?.origin,
    [answer],
  );
  const count = answer && answer.others.spacing.length + answer.shifted.spacing.length;
  return <span hidden data-testid="stress-points" data-count={count} />;
}
