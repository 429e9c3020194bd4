import { Box, Group, Stack, Text } from '@mantine/core';
import { useEffect, useRef, type ReactNode } from 'react';
import type sparsityQuery from '../../../../workers/queries/sparsity';
import type { Portrait } from '../../../engine/studies/sparsity';
import { formatCount, formatNumber } from '../../../engine/text';
import { useQuery } from '../../engine/use-query';
import { Figures } from '../../forms/Figures';
import { useDark } from '../../viewport/hooks';
import { paletteOf } from './plot-parts';
import { useRunId, Waiting } from './Waiting';

const REMARKS = [
  'As scattered nodes may come',
  'As the lab numbers them',
  'For band solvers',
  'For the direct solver',
];

export function Spy({
  portrait: { label, side, counts },
  size = 200,
}: {
  portrait: Portrait;
  size?: number;
}): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [color] = paletteOf(useDark()).series;
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    const fullest = counts.reduce((most, count) => Math.max(most, count), 1);
    context.clearRect(0, 0, side, side);
    context.fillStyle = color;
    counts.forEach((count, cell) => {
      if (count === 0) return;
      context.globalAlpha = 0.3 + 0.7 * Math.sqrt(count / fullest);
      context.fillRect(cell % side, Math.floor(cell / side), 1, 1);
    });
  }, [side, counts, color]);
  return (
    <Box bd="1px solid var(--lab-line)" lh={0} w="fit-content" my={4}>
      <canvas
        ref={canvas}
        width={side}
        height={side}
        role="img"
        aria-label={`The matrix's entries: ${label}`}
        style={{ width: size, height: size, imageRendering: size < side ? 'auto' : 'pixelated' }}
      />
    </Box>
  );
}

export default function Sparsity(): ReactNode {
  const runId = useRunId();
  const { answer, error } = useQuery<typeof sparsityQuery>('sparsity', runId, [runId]);
  if (!answer) return <Waiting error={error} />;
  const { size, entries, note, portraits } = answer;
  return (
    <Stack px="sm" pb={4} gap={8}>
      <Text size="xs" data-testid="sparsity">
        {formatCount(size)} unknowns and {formatCount(entries)} entries: {formatNumber(entries / size)} in a
        row, or {formatNumber((100 * entries) / size ** 2, 2)}% of the matrix. {note}
      </Text>
      <Group justify="space-around" align="start">
        {portraits.map((portrait, k) => (
          <Box key={portrait.label} role="group" aria-label={portrait.label}>
            <Text size="sm" fw={600}>
              {portrait.label}
            </Text>
            <Text size="xs" c="dimmed">
              {REMARKS[k]}
            </Text>
            <Spy portrait={portrait} />
            <Figures
              rows={[
                ['bandwidth', formatCount(portrait.bandwidth)],
                ['mean off the diagonal', formatCount(portrait.meanDistance)],
              ]}
            />
          </Box>
        ))}
      </Group>
    </Stack>
  );
}
