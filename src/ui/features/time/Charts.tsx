import { Button, Center, Group, NativeSelect, Text } from '@mantine/core';
import { useThrottledValue } from '@mantine/hooks';
import { memo, useState, type ReactNode } from 'react';
import type historyQuery from '../../../../workers/queries/history';
import type { History } from '../../../engine/session/history';
import { formatNumber } from '../../../engine/text';
import type { Playhead } from '../../../engine/time/player';
import { usePlayback } from '../../engine/playback';
import { useQuery } from '../../engine/use-query';
import { Fault } from '../../forms/Labelled';
import { useLab } from '../../state/lab';
import { chooseTool, useView } from '../../state/ui';
import { ACCENT, Curves, Panel, REFRESH_MS } from './Curves';
import { probeColor, probeName, useInstruments } from './state';

/** The total that is plotted first is the first of these that the problem has. */
const PREFERRED = ['lift', 'nusselt', 'energy', 'rmsError', 'integral'];

const Offer = ({ tool, label }: { tool: string; label: string }): ReactNode => (
  <Center flex={1}>
    <Button size="xs" variant="light" onClick={() => chooseTool(tool)}>
      {label}
    </Button>
  </Center>
);

const spaced = (name: string): string => name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

const Panels = memo(function Panels({
  history,
  playhead,
  label,
}: {
  history: History;
  playhead: Playhead;
  label: string;
}): ReactNode {
  const [chosen, setChosen] = useState('');
  const { times, totals, probes, line } = history;
  const names = Object.keys(totals);
  const total = [chosen, ...PREFERRED, ...names].find((name) => names.includes(name));
  const present = times.findLastIndex((time) => time <= playhead.time);
  const axis = {
    xs: times,
    xLabel: playhead.clock,
    domain: [playhead.start, playhead.end] as [number, number],
    now: playhead.time,
  };
  return (
    <Group mih="100%" gap={4} px={4} align="stretch">
      {total && (
        <Panel
          label="Total"
          heading={
            <>
              <NativeSelect
                size="xs"
                aria-label="Quantity"
                data={names.map((value) => ({ value, label: spaced(value) }))}
                value={total}
                onChange={(event) => setChosen(event.currentTarget.value)}
              />
              <span data-testid="total">{formatNumber(totals[total][present] ?? NaN, 4)}</span>
            </>
          }
        >
          <Curves {...axis} curves={[{ values: totals[total], color: ACCENT }]} />
        </Panel>
      )}
      <Panel
        label={`${label} at probes`}
        heading={probes.map((values, k) => (
          <span key={k} data-testid="probe-value">
            <span style={{ color: probeColor(k) }}>●</span> {probeName(k)}{' '}
            {Number.isNaN(values[present]) ? 'outside' : formatNumber(values[present] ?? NaN)}
          </span>
        ))}
      >
        {probes.length > 0 ? (
          <Curves {...axis} curves={probes.map((values, k) => ({ values, color: probeColor(k) }))} />
        ) : (
          <Offer tool="probe" label="Place probes" />
        )}
      </Panel>
      <Panel
        label={`${label} along a line`}
        heading={
          line && (
            <Text inherit c="dimmed">
              earlier is fainter
            </Text>
          )
        }
      >
        {line ? (
          <Curves
            xs={line.distances}
            xLabel="distance from the dot"
            domain={[0, line.distances[line.distances.length - 1]]}
            curves={line.profiles.map(({ values }, k, { length }) =>
              k === length - 1
                ? { values, color: ACCENT }
                : { values, color: 'currentColor', opacity: 0.15 + (0.4 * k) / length },
            )}
          />
        ) : (
          <Offer tool="line-cut" label="Draw a line cut" />
        )}
      </Panel>
    </Group>
  );
});

/** Totals, probes and the line cut of the run on screen. */
export default function Charts(): ReactNode {
  const playhead = useThrottledValue(
    usePlayback((state) => state.playhead),
    REFRESH_MS,
  );
  const { field: wanted } = useView();
  const field = useLab(({ fields }) => fields.find(({ name }) => name === wanted) ?? fields.at(0));
  const instruments = useInstruments();
  const request = playhead && field && { field: field.name, ...instruments };
  const { answer, error } = useQuery<typeof historyQuery>(
    'history',
    request,
    [playhead, field?.name, instruments],
    { follow: true },
  );
  if (playhead && field && answer) return <Panels history={answer} playhead={playhead} label={field.label} />;
  return (
    <Center h="100%">
      {playhead ? (
        <Fault notice={error} />
      ) : (
        <Text size="sm" c="dimmed">
          This problem does not depend on time.
        </Text>
      )}
    </Center>
  );
}
