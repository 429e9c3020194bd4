import { SegmentedControl, Text } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import type ellipseQuery from '../../../../../workers/queries/microscope-ellipse';
import type gridsQuery from '../../../../../workers/queries/microscope-grids';
import { ellipseSpecimen, gridSpecimen } from '../../../../engine/microscope/classical';
import { formatNumber } from '../../../../engine/text';
import { useQuery } from '../../../engine/use-query';
import { Figures } from '../../../forms/Figures';
import { Labelled } from '../../../forms/Labelled';
import { RangeSlider } from '../../../forms/RangeSlider';
import { load, useDecor, useScope } from '../scope';
import { Table } from '../../../forms/Table';
import { Failure, Note, type PanelProps } from './parts';

function Choice({
  label,
  values,
  value,
  onChange,
}: {
  label: string;
  values: number[];
  value: number;
  onChange(value: number): void;
}): ReactNode {
  return (
    <Labelled
      label={label}
      beside={
        <SegmentedControl
          size="xs"
          aria-label={label}
          transitionDuration={0}
          data={values.map(String)}
          value={String(value)}
          onChange={(next) => onChange(Number(next))}
        />
      }
    />
  );
}

export function GridPanel({ specimen }: PanelProps): ReactNode {
  const [dimension, setDimension] = useState(specimen.center.length);
  const title = useScope((state) => state.title);
  const { answer = [], error } = useQuery<typeof gridsQuery>('microscope-grids', dimension, [dimension]);
  const show = (inDimension: number, most: number): void =>
    load(gridSpecimen(inDimension, most), title, 'grid');
  const drawable = dimension <= 3;
  return (
    <>
      <Note>
        The Laplacian by r⁷ and cubics, on all grid points within a radius r (Davydov 2020). Cubics vanish on
        the small stencils, so their matrices are singular. The null-space method finds the weights all the
        same, and the worst-case error falls as the stencil grows.
      </Note>
      <Choice
        label="Dimension"
        values={[2, 3, 4, 5]}
        value={dimension}
        onChange={(next) => {
          setDimension(next);
          if (next <= 3) show(next, 2);
        }}
      />
      <Table
        label="Grid stencils"
        columns={['r²', 'nodes', 'vanishing', 'free', 'error', 'Σ|w|', 'condition']}
        chosen={drawable ? answer.findIndex(({ count }) => count === specimen.nodes.length) : undefined}
        onChoose={drawable ? (row) => show(dimension, row + 1) : undefined}
        rows={answer.map((row) => [
          row.most,
          row.count,
          row.vanishing,
          row.freedom,
          formatNumber(row.error, 6),
          formatNumber(row.weightNorm, 6),
          row.freedom > 0 ? formatNumber(row.condition, 2) : '–',
        ])}
      />
      <Failure error={error} />
      <Note>
        “Vanishing” counts the independent cubics that are 0 at every node, and “free” the weights that
        exactness leaves to the kernel. The condition is that of the null-space system.{' '}
        {drawable
          ? 'Choose a row to see it. The Matrix panel shows what plain LU makes of it.'
          : 'The picture stops at three dimensions.'}
      </Note>
    </>
  );
}

export function EllipsePanel({ specimen }: PanelProps): ReactNode {
  const title = useScope((state) => state.title);
  const [jitter, setJitter] = useState(0.3);
  const [multiple, setMultiple] = useState(0);
  const { answer, error } = useQuery<typeof ellipseQuery>('microscope-ellipse', specimen, [specimen], {
    follow: true,
  });
  useDecor(useMemo(() => ({ weights: null, backdrop: { type: 'error', multiple } }), [multiple]));
  const [count, power] = [
    specimen.nodes.length,
    [5, 7, 9].find((known) => known === specimen.method.power) ?? 5,
  ];
  const show = (nodes: number, exponent: number, amount: number): void => {
    setJitter(amount);
    load(
      ellipseSpecimen(nodes, exponent, (i) => amount * Math.sin(i * i)),
      title,
      'ellipse',
    );
  };
  return (
    <>
      <Note>
        Interpolation of sin πx sin πy on an ellipse (Davydov 2020). The ellipse’s own equation vanishes at
        every node, so the interpolant is unique on the curve and nowhere else.
      </Note>
      <Choice
        label="Nodes"
        values={[5, 10, 20, 40, 80, 160]}
        value={count}
        onChange={(next) => show(next, next < power ? 5 : power, jitter)}
      />
      <Choice
        label="Power of r"
        values={[5, 7, 9]}
        value={power}
        onChange={(next) => show(count < next ? 10 : count, next, jitter)}
      />
      <Labelled label="Jitter along the curve" beside={<Text size="xs">{jitter}</Text>}>
        <RangeSlider
          label="Jitter"
          min={0}
          max={0.45}
          step={0.05}
          value={jitter}
          onChange={(next) => show(count, power, next)}
        />
      </Labelled>
      <Labelled
        label="Add a multiple of the ellipse’s equation"
        beside={<Text size="xs">{formatNumber(multiple)}</Text>}
      >
        <RangeSlider label="Multiple" min={-2} max={2} step={0.05} value={multiple} onChange={setMultiple} />
      </Labelled>
      {answer && (
        <Figures
          rows={[
            ['largest error on the curve', formatNumber(answer.value)],
            ['largest error of the slope along it', formatNumber(answer.slope)],
          ]}
        />
      )}
      <Failure error={error} />
      <Note>
        The multiple changes the picture everywhere but on the curve, and leaves both errors as they are.
      </Note>
    </>
  );
}
