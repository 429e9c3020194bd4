import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type nodeFigures from '../../../../workers/queries/node-figures';
import { figureRows, MEASURES } from '../../../engine/nodes/quality/measures';
import type { NodeReport } from '../../../engine/picture/node-report';
import { formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { Figures } from '../../forms/Figures';
import { Fault, Folded } from '../../forms/Labelled';
import { useLab } from '../../state/lab';
import { useMeasureName, useQuality } from './state';

function SetFigures(): ReactNode {
  const id = useLab(({ geometry, status }) => (status === 'done' ? geometry?.id : undefined));
  const { answer, error, pending } = useQuery<typeof nodeFigures>('node-figures', id, [id]);
  return error ? <Fault notice={error} /> : <Figures rows={figureRows(pending ? undefined : answer)} />;
}

export function QualityPanel(): ReactNode {
  const name = useMeasureName();
  return (
    <>
      <Folded label="Quality">
        <SetFigures />
      </Folded>
      {name && (
        <Text size="xs" c="dimmed">
          <b>{MEASURES[name].label}.</b> {MEASURES[name].help}
        </Text>
      )}
    </>
  );
}

/** The inspected node's value of the measure on screen. */
export function NodeQuality({ report: { index } }: { report: NodeReport }): ReactNode {
  const name = useMeasureName();
  const value = useQuality(({ report }) => (report?.name === name ? report?.values[index] : undefined));
  return name && value !== undefined && <Figures rows={[[MEASURES[name].label, formatNumber(value)]]} />;
}
