import { Center, Group, SegmentedControl, Stack, Text } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import type { ReactNode } from 'react';
import type historyQuery from '../../../../workers/queries/history';
import { formatNumber } from '../../../engine/text';
import type { Setting } from '../../../presets/published';
import { usePlayback } from '../../engine/playback';
import { useQuery } from '../../engine/use-query';
import { Table } from '../../forms/Table';
import { useSummary } from '../../state/lab';
import { setKey } from '../../state/scene';
import { ACCENT, Curves, Panel, REFRESH_MS } from '../time/Curves';
import { LABELS, useMoment, useReferences } from './state';

/** The first of these groups that the flow has is plotted against time. */
const TRACES = [['drag', 'lift'], ['nusselt'], ['reattachment'], ['psiMin'], ['energy']];
/** An impulsive start gives forces that dwarf the rest, so this share of the run so far is left out of a trace. */
const START = 0.04;

function Traces({ names }: { names: readonly string[] }): ReactNode {
  const playhead = useThrottledValue(
    usePlayback((state) => state.playhead),
    REFRESH_MS,
  );
  const request = playhead && { field: 'u', probes: [] };
  const { answer } = useQuery<typeof historyQuery>('history', request, [playhead], { follow: true });
  if (!playhead || !answer) return null;
  const { times, totals } = answer;
  const first = times.findIndex((time) => time >= START * playhead.reached);
  return names
    .filter((name) => name in totals)
    .map((name) => (
      <Panel key={name} label={LABELS[name]} heading={null} least={170}>
        <Curves
          xs={times.slice(first)}
          xLabel="t"
          domain={[0, times[times.length - 1] || playhead.end]}
          now={playhead.time}
          curves={[{ values: totals[name].slice(first), color: ACCENT }]}
        />
      </Panel>
    ));
}

function Wall(): ReactNode {
  const profile = useThrottledValue(useMoment()?.profile, REFRESH_MS);
  if (!profile) return null;
  const { label, axis, places, values } = profile;
  return (
    <Panel label={label} heading={null} least={170}>
      <Curves
        xs={places}
        xLabel={axis}
        domain={[places[0], places[places.length - 1]]}
        curves={[{ values, color: ACCENT }]}
      />
    </Panel>
  );
}

function Published({ settings }: { settings: readonly Setting[] }): ReactNode {
  const quantities = useSummary()?.quantities ?? {};
  const developing = usePlayback(({ playhead }) => playhead?.ended === false);
  const [{ parameter }] = settings;
  const current = settings.find((setting) => setting.current);
  const rows = current?.checks.map(({ quantity, reference }) => {
    const value = quantity in quantities ? quantities[quantity] : undefined;
    const off = value !== undefined && reference !== 0 && `${(100 * (value / reference - 1)).toFixed(1)}%`;
    const computed = value === undefined ? '–' : formatNumber(value, 4);
    return [LABELS[quantity] ?? quantity, computed, formatNumber(reference, 4), off && off.replace('-', '−')];
  });
  return (
    <Stack gap={4} flex="0 0 320px" px={8} py={4}>
      <Group gap={6} wrap="nowrap">
        <Text size="xs" fw={700}>
          {parameter}
        </Text>
        <SegmentedControl
          size="xs"
          flex={1}
          aria-label={`${parameter} with reference values`}
          data={settings.map(({ value }) => ({ value: String(value), label: formatNumber(value) }))}
          value={String(current?.value)}
          onChange={(value) => setKey(`parameters.${parameter}.value`, Number(value))}
          transitionDuration={0}
        />
      </Group>
      {rows && <Table label="Reference values" columns={['', 'computed', 'reference', 'off']} rows={rows} />}
      <Text fz={11} c="dimmed">
        {current
          ? `Source: ${[...new Set(current.checks.map(({ source }) => source))].join('; ')}.${developing ? ' These are values of the developed flow, and the run has not ended.' : ''}`
          : `Choose a value of ${parameter} to compare with its reference values.`}
      </Text>
    </Stack>
  );
}

/** Traces, a profile along a wall, and the reference values beside the computed ones. */
export default function Measurements(): ReactNode {
  const quantities = useSummary()?.quantities ?? {};
  const settings = useReferences();
  if (!('massDefect' in quantities && 'energy' in quantities)) {
    return (
      <Center h="100%">
        <Text size="sm" c="dimmed">
          These are measurements of Navier–Stokes flow.
        </Text>
      </Center>
    );
  }
  const names = TRACES.find(([first]) => first in quantities) ?? [];
  return (
    <Group mih="100%" gap={4} px={4} align="stretch">
      <Traces names={'nusselt' in quantities && names.length > 1 ? [...names, 'nusselt'] : names} />
      {names.length < 2 && <Wall />}
      {settings.length > 0 && <Published settings={settings} />}
    </Group>
  );
}
