import type { ReactNode } from 'react';
import type flowSources from '../../../../workers/queries/flow-sources';
import { formatCount, formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { Figures } from '../../forms/Figures';
import { useLab, useSummary } from '../../state/lab';
import { useView } from '../../state/ui';
import { Card } from './Card';
import { SourceLayers } from './SourceLayers';

/** The question has no input, and `undefined` would mean not to ask. */
type Asking = (context: never, input: null) => ReturnType<typeof flowSources>;

const digits =
  (count: number) =>
  (value: number): string =>
    formatNumber(value, count);

const ROWS: readonly [name: string, label: string, format: (value: number) => string][] = [
  ['sources', 'Sources', formatCount],
  ['slip', 'Slip', digits(2)],
  ['condition', 'Condition number', digits(1)],
  ['drag', 'Drag', digits(6)],
  ['rbfDrag', 'Drag by RBF-FD', digits(6)],
  ['rmsDifference', 'RMS difference', digits(2)],
];

/** The sources of a Stokes flow, and how well they do. */
export default function Sources(): ReactNode {
  const fields = useLab((state) => state.fields);
  const quantities = useSummary()?.quantities ?? {};
  const { height } = useView();
  const { answer } = useQuery<Asking>('flow-sources', fields.length > 0 ? null : undefined, [fields], {
    follow: true,
  });
  if (!answer) return null;
  const rows = ROWS.filter(([name]) => name in quantities);
  return (
    <>
      {!height && <SourceLayers picture={answer} />}
      <Card title="Boundary sources">
        <Figures rows={rows.map(([name, label, format]) => [label, format(quantities[name])])} />
      </Card>
    </>
  );
}
