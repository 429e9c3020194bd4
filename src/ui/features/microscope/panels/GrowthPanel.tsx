import { useMemo, useState, type ReactNode } from 'react';
import type growthQuery from '../../../../../workers/queries/microscope-growth';
import { formatNumber } from '../../../../engine/text';
import { useQuery } from '../../../engine/use-query';
import { Tex } from '../../../forms/Tex';
import { useDecor } from '../scope';
import { Table } from '../../../forms/Table';
import { Failure, Note, type PanelProps } from './parts';

export function GrowthPanel({ specimen }: PanelProps): ReactNode {
  const { answer = [], error } = useQuery<typeof growthQuery>('microscope-growth', specimen, [specimen], {
    follow: true,
  });
  const [wanted, setWanted] = useState(1);
  const chosen = Math.min(
    wanted,
    answer.findLastIndex((row) => row.weights),
  );
  const { order, weights } = answer[chosen] ?? {};
  const backdrop = useMemo(() => (order ? ({ type: 'extremal', order } as const) : undefined), [order]);
  useDecor(useMemo(() => ({ backdrop, weights }), [backdrop, weights]));
  return (
    <>
      <div className="typeset">
        <Tex>
          {
            '\\displaystyle \\rho_q = \\min_{w \\text{ exact below degree } q} \\; \\sum_j |w_j|\\, r_j^{\\,q}'
          }
        </Tex>
      </div>
      <Note>
        The growth function belongs to the nodes alone. No weights on them have a smaller error bound of order
        q, and a kernel’s weights are about as good as the best order allows.
      </Note>
      <Table
        label="Growth function"
        columns={['order q', <Tex key="rho">{'\\rho_q'}</Tex>, 'nodes it needs', 'your weights', 'ratio']}
        chosen={chosen}
        onChoose={setWanted}
        rows={answer.map((row) => [
          row.order,
          <span key="rho" data-figure={`growth ${row.order}`}>
            {formatNumber(row.value, 6)}
          </span>,
          row.weights?.filter(Boolean).length ?? '–',
          row.own === undefined ? '–' : formatNumber(row.own, 4),
          row.own === undefined || !row.value ? '–' : formatNumber(row.own / row.value),
        ])}
      />
      <Failure error={error} />
      <Note>
        Choose an order to see its ℓ1-minimal weights, over the polynomial that proves them minimal: it is as
        large as it may be at exactly the nodes that they use. Slide the nodes onto a few lines and the high
        orders blow up.
      </Note>
    </>
  );
}
