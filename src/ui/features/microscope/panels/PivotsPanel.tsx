import { Button, Group, Switch, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type pivotsQuery from '../../../../../workers/queries/microscope-pivots';
import type { Pivots } from '../../../../engine/microscope/pivots';
import { formatNumber } from '../../../../engine/text';
import { useQuery } from '../../../engine/use-query';
import { Figures } from '../../../forms/Figures';
import { RangeSlider } from '../../../forms/RangeSlider';
import { Tex } from '../../../forms/Tex';
import { useDecor, type Decor } from '../scope';
import { Table } from '../../../forms/Table';
import { Failure, Note, type PanelProps } from './parts';

const NAMES = { qr: 'Pivoted QR', l1: 'ℓ1-minimal', l2: 'ℓ2-minimal' };

function decorOf({ picked, steps, rivals }: Pivots, step: number, rival: number): Decor {
  const { weights, id } = rivals[rival];
  if (step === picked.length) return { weights, caption: `${NAMES[id]} weights. Hollow nodes are left out.` };
  const { merits } = steps[step];
  const best = Math.max(...merits);
  const turns = Array.from(merits, (_, j) => picked.slice(0, step).indexOf(j) + 1);
  return {
    weights: null,
    hollow: turns.map((turn) => turn === 0),
    halos: merits.map((merit) => Math.sqrt(merit / best)),
    labels: turns.map((turn) => (turn ? String(turn) : '')),
    caption: 'The node with the largest halo is picked next.',
  };
}

export function PivotsPanel({ specimen }: PanelProps): ReactNode {
  const [byDistance, setByDistance] = useState(true);
  const [wanted, setWanted] = useState(Infinity);
  const [rival, setRival] = useState(0);
  const { answer, error } = useQuery<typeof pivotsQuery>(
    'microscope-pivots',
    { specimen, byDistance },
    [specimen, byDistance],
    { follow: true },
  );
  const last = answer?.picked.length ?? 0;
  const step = Math.min(wanted, last);
  useDecor(useMemo(() => (answer ? decorOf(answer, step, rival) : {}), [answer, step, rival]));
  if (!answer) return <Failure error={error} />;
  const goTo = (next: number): void => {
    setRival(0);
    setWanted(next >= last ? Infinity : next);
  };
  const { rivals, order } = answer;
  return (
    <>
      <Note>
        Pivoted QR builds a sparse stencil of order {order} one node at a time. It takes the node that tells
        it most about the polynomials, and stops as soon as exact weights exist.
      </Note>
      <Group gap="xs" wrap="nowrap">
        <Button size="xs" variant="default" disabled={step === 0} onClick={() => goTo(step - 1)}>
          Back
        </Button>
        <Button size="xs" w={120} onClick={() => goTo(step === last ? 0 : step + 1)}>
          {step === last ? 'Step through' : 'Next pivot'}
        </Button>
        <Text size="xs" ml="auto" data-testid="pivot">
          {step} of {last} pivots
        </Text>
      </Group>
      <RangeSlider label="Pivots" min={0} max={Math.max(1, last)} step={1} value={step} onChange={goTo} />
      <Switch
        size="xs"
        label="Prefer near nodes"
        checked={byDistance}
        onChange={(event) => setByDistance(event.currentTarget.checked)}
      />
      <Figures
        rows={[
          [
            'share of the conditions still unmet',
            step === last ? '0' : formatNumber(answer.steps[step].unmet),
          ],
          ['growth factor F', formatNumber(answer.factor, 5)],
        ]}
      />
      <Table
        label="Polynomial formulas"
        columns={[
          'formula',
          'nodes',
          <Tex key="1">{'\\|w\\|_{1,q}'}</Tex>,
          <Tex key="r">{'\\|w\\|_{1,q} / \\rho_q'}</Tex>,
          <Tex key="2">{'\\|w\\|_{2,q}'}</Tex>,
        ]}
        chosen={step === last ? rival : undefined}
        onChoose={(row) => {
          setWanted(Infinity);
          setRival(row);
        }}
        rows={rivals.map(({ id, size, sum, length }) => [
          NAMES[id],
          size,
          formatNumber(sum, 5),
          formatNumber(sum / rivals[1].sum || 1),
          formatNumber(length, 5),
        ])}
      />
      <Note>Choose a formula to see its weights. Jitter a grid and watch the star gain nodes.</Note>
    </>
  );
}
