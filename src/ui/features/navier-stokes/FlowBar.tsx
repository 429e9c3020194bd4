import { Button, Group, Text } from '@mantine/core';
import { IconChartDots, IconStack2 } from '@tabler/icons-react';
import { useEffect, type ReactNode } from 'react';
import { formatNumber } from '../../../engine/text';
import { isPlaying, pause, usePlayback } from '../../engine/playback';
import { useSummary } from '../../state/lab';
import { openDrawer, useUi } from '../../state/ui';
import { Stages } from './Stages';
import { LABELS, useReferences, useStage } from './state';

/** The bar shows the first of these groups whose first quantity the flow has. */
const HEADLINES = [
  ['nusselt', 'nusseltMax'],
  ['period', 'meanDrag', 'lift'],
  ['drag', 'lift', 'inflow', 'outflow'],
  ['reattachment', 'inflow', 'outflow'],
  ['inflow', 'outflow'],
  ['probeV', 'probeU', 'energy'],
  ['psiMin', 'vortexX', 'vortexY'],
  ['energy'],
];

function Figures(): ReactNode {
  const quantities = useSummary()?.quantities ?? {};
  const checks = useReferences().find(({ current }) => current)?.checks ?? [];
  const names = HEADLINES.find(([first]) => first in quantities) ?? [];
  return (
    <Group
      gap="0 16px"
      flex={1}
      miw={0}
      h={18}
      style={{ overflow: 'hidden', fontVariantNumeric: 'tabular-nums' }}
    >
      {names
        .filter((name) => name in quantities)
        .map((name) => {
          const check = checks.find(({ quantity }) => quantity === name);
          return (
            <Text key={name} size="xs" lh="18px" c="dimmed" title={check?.source}>
              {LABELS[name]}{' '}
              <Text span inherit fw={600} c="var(--lab-ink)" data-figure={`flow ${name}`}>
                {formatNumber(quantities[name], 4)}
              </Text>
              {check &&
                ` (${isPublished(check) ? 'published' : 'reference'} ${formatNumber(check.reference, 4)})`}
            </Text>
          );
        })}
    </Group>
  );
}

const isPublished = ({ source }: { source: string }): boolean => !/^(regression|closed form)/.test(source);

const putTogether = (): void => useStage.setState({ stage: undefined });

/** The main figures of the flow beside the published ones, or the stages of a step. */
export default function FlowBar(): ReactNode {
  const stage = useStage((state) => state.stage);
  const running = usePlayback((state) => state.playhead !== undefined);
  const playing = usePlayback(isPlaying);
  const charts = useUi((state) => state.drawer === 'flow-measurements');
  useEffect(() => (playing ? putTogether() : putTogether), [playing]);
  if (!running) return null;
  const apart = stage !== undefined;
  return (
    <Group
      role="group"
      aria-label="Flow figures"
      gap="xs"
      px="sm"
      h={38}
      flex="none"
      wrap="nowrap"
      bg="var(--lab-panel)"
      style={{ borderTop: '1px solid var(--lab-line)', whiteSpace: 'nowrap', overflowX: 'auto' }}
    >
      {apart ? <Stages stage={stage} /> : <Figures />}
      <Button
        size="compact-xs"
        flex="none"
        variant={apart ? 'filled' : 'light'}
        aria-pressed={apart}
        leftSection={<IconStack2 size={14} />}
        onClick={() => {
          pause();
          useStage.setState({ stage: apart ? undefined : 0 });
        }}
      >
        Inside a step
      </Button>
      {!apart && (
        <Button
          size="compact-xs"
          flex="none"
          variant={charts ? 'filled' : 'light'}
          aria-pressed={charts}
          leftSection={<IconChartDots size={14} />}
          onClick={() => openDrawer(charts ? undefined : 'flow-measurements')}
        >
          Measurements
        </Button>
      )}
    </Group>
  );
}
