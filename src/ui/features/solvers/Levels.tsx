import { Text } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type solverLevels from '../../../../workers/queries/solver-levels';
import { formatCount, formatNumber, plural } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { useSection } from '../../forms/OptionsForm';
import { useColoring, useGeometry } from '../../viewport/shown';
import { Table } from '../../forms/Table';
import { Frame, MethodChoice } from './Frame';
import { useSolverViews, useSystem } from './state';

const MOST_LISTED = 14;

function describeRow(weights: Float64Array): string {
  const listed = [...weights]
    .sort((a, b) => Math.abs(b) - Math.abs(a))
    .slice(0, MOST_LISTED)
    .map((weight) => formatNumber(weight, 2));
  return `This coarse node gathers the residuals of ${plural(weights.length, 'node')}, with weights ${listed.join(', ')}${weights.length > MOST_LISTED ? ' and smaller ones' : ''}.`;
}

export default function Levels(): ReactNode {
  const { method, point } = useSolverViews();
  const [level, setLevel] = useState(1);
  const [section, system] = [useSection('solver'), useSystem()];
  const input = { section, method, level, point };
  const { answer, error, pending } = useQuery<typeof solverLevels>(
    'solver-levels',
    system ? input : undefined,
    [system, ...Object.values(input)],
    { follow: true },
  );
  const picture = useGeometry()?.id === answer?.picture?.geometryId ? answer?.picture : undefined;
  useColoring(
    useMemo(
      () => picture && { label: 'Colours of the aggregates', range: picture.range, onNodes: picture.onNodes },
      [picture],
    ),
  );
  useEffect(() => {
    useSolverViews.setState({ picture });
    return () => useSolverViews.setState({ picture: undefined });
  }, [picture]);

  const sizes = answer?.sizes ?? [];
  const rows = sizes.map(({ unknowns, nonzeros }, k): [string, ...string[]] => [
    k === 0 ? 'Finest' : `Level ${k}`,
    formatCount(unknowns),
    k === 0 ? '' : (sizes[k - 1].unknowns / unknowns).toFixed(1),
    (nonzeros / (unknowns || 1)).toFixed(1),
  ]);
  return (
    <Frame methods={[method]} choices={<MethodChoice />} error={error} pending={pending}>
      <Table
        label="Levels"
        columns={['', 'unknowns', 'times fewer', 'entries per row']}
        rows={rows}
        chosen={picture?.level}
        onChoose={setLevel}
        first={1}
      />
      <Text size="xs" c="dimmed" data-testid="level-note">
        {sizes.length === 1
          ? 'This system is small enough to be solved by LU at once. Use more nodes, or a smaller coarsest level.'
          : picture?.row
            ? describeRow(picture.row.weights)
            : 'Each patch of one colour becomes one unknown of the chosen level. Click a patch to see its restriction weights.'}
      </Text>
    </Frame>
  );
}
