import { Badge, Stack, Text, Tooltip } from '@mantine/core';
import { memo, type ReactNode } from 'react';
import type { Examination } from '../../../engine/microscope/examine';
import { formatNumber } from '../../../engine/text';
import { Figures } from '../../forms/Figures';

const VERDICTS = {
  determining: {
    color: 'teal.9',
    label: 'Determining',
    help: 'No polynomial of this degree vanishes on all the nodes.',
  },
  deficient: {
    color: 'indigo.8',
    label: 'Deficient but usable',
    help: 'Some polynomial vanishes on all the nodes, so the matrix is singular. The operator gives it 0, so the weights exist all the same.',
  },
  inconsistent: {
    color: 'red.9',
    label: 'Inconsistent',
    help: 'Some polynomial vanishes on all the nodes, yet the operator does not give it 0. No weights can be exact for it.',
  },
};

const BARE = {
  color: 'gray.7',
  label: 'Kernel alone',
  help: 'The weights are not made exact for any polynomial.',
};

/** The few figures that say whether a stencil is good. */
export const Verdict = memo(function Verdict({
  seen,
  count,
}: {
  seen: Examination;
  count: number;
}): ReactNode {
  const { color, label, help } = seen.terms === 0 ? BARE : VERDICTS[seen.verdict];
  const { weights, exactDegree, dominance } = seen;
  const known = (text: string): string => (weights ? text : '–');
  return (
    <Stack gap={6} className="scope-verdict">
      <Tooltip label={help}>
        <Badge color={color} tt="none" size="lg" fullWidth data-testid="verdict" tabIndex={0}>
          {label}
        </Badge>
      </Tooltip>
      <Figures
        rows={[
          ['nodes', count],
          ['polynomial rank', `${seen.rank} of ${seen.terms}`],
          ['exact to degree', known(exactDegree < 0 ? 'none' : String(exactDegree))],
          ['condition number', seen.condition < Number.MAX_VALUE ? formatNumber(seen.condition) : '–'],
          ['weight norm', known(formatNumber(seen.weightNorm, 4))],
          ['dominance', dominance === undefined ? '–' : formatNumber(dominance)],
        ]}
      />
      {seen.warning && (
        <Text size="xs" c="var(--mantine-color-error)">
          {seen.warning}
        </Text>
      )}
    </Stack>
  );
});
