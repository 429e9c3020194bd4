import { Box, Button, Center, Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type dendriteRace from '../../../../workers/queries/dendrite-race';
import { extent } from '../../../engine/arrays';
import { Cancelled, noticeOf, type Notice } from '../../../engine/errors';
import { BOUNDARY_OPTIONS } from '../../../engine/methods/boundary-options';
import type { Standing, Variant } from '../../../engine/problems/dendrite/race';
import { formatNumber } from '../../../engine/text';
import { ask } from '../../engine/client';
import { pause, usePlayback } from '../../engine/playback';
import { Chart } from '../../forms/Chart';
import { Fault } from '../../forms/Labelled';
import { Table } from '../../forms/Table';
import { useSummary } from '../../state/lab';
import { useScene } from '../../state/scene';
import { speedChart } from './speed-chart';
import { COLORS } from './state';

interface Contest {
  runners: Readonly<Record<string, Variant>>;
  /** It needs a melt that flows. */
  flow?: true;
}

const varying = (key: string, values: number[], unit: string): Contest['runners'] =>
  Object.fromEntries(values.map((value) => [`${value} ${unit}`, { problem: { [key]: value } }]));

const CONTESTS: Readonly<Record<string, Contest>> = {
  'Wall treatments': {
    runners: Object.fromEntries(
      Object.entries(BOUNDARY_OPTIONS.neumann.choices).map(([neumann, label]) => [
        label,
        { method: { neumann } },
      ]),
    ),
  },
  Adaptivity: {
    runners: { 'All nodes': { problem: { adaptive: false } }, Quadtree: { problem: { adaptive: true } } },
  },
  'Steps between flows': { runners: varying('flowInterval', [8, 32, 128], 'steps'), flow: true },
  'Wall point spacing': { runners: varying('wallSpacing', [2, 8, 32], 'spacings'), flow: true },
};

interface Progress {
  legs: Standing[][];
  running: boolean;
  error?: Notice;
}

/** A race runs from a press of the button until it ends, or the scene or the contest changes. */
function useRace(contest: string): Progress & { toggle(): void } {
  const scene = useScene((state) => state.scene);
  const [progress, setProgress] = useState<Progress>({ legs: [], running: false });
  const [controller, setController] = useState<AbortController>();
  useEffect(() => () => controller?.abort(), [controller, scene, contest]);
  useEffect(() => () => setProgress({ legs: [], running: false }), [contest]);
  const start = async (): Promise<void> => {
    const next = new AbortController();
    setController(next);
    setProgress({ legs: [], running: true });
    pause();
    const onUpdate = (standings: Standing[]): void =>
      setProgress(({ legs }) => ({ legs: [...legs, standings], running: true }));
    const variants = Object.values(CONTESTS[contest].runners);
    const error = await ask<typeof dendriteRace>(
      'dendrite-race',
      { variants },
      { signal: next.signal, onUpdate },
    ).then(
      () => undefined,
      (thrown) => (thrown instanceof Cancelled ? undefined : noticeOf(thrown)),
    );
    setProgress(({ legs }) => ({ legs, running: false, error }));
  };
  return { ...progress, toggle: () => (progress.running ? controller?.abort() : void start()) };
}

function Outlines({ standings }: { standings: readonly Standing[] }): ReactNode {
  const [xs, ys] = [0, 1].map((axis) =>
    standings.flatMap(({ outline }) => outline.filter((_, k) => k % 3 === axis)),
  );
  if (xs.length === 0) return null;
  const [[left, right], [bottom, top]] = [extent(xs), extent(ys)];
  const scale = 200 / Math.max(right - left, top - bottom);
  const pathOf = (outline: number[]): string =>
    Array.from(
      { length: outline.length / 3 },
      (_, k) =>
        `${k % 2 ? 'L' : 'M'}${(scale * (outline[3 * k] - left)).toFixed(1)} ${(scale * (top - outline[3 * k + 1])).toFixed(1)}`,
    ).join('');
  return (
    <svg role="img" aria-label="The outline of each crystal" viewBox="-4 -4 208 208" width={240} height={240}>
      {standings.map(({ outline }, k) => (
        <path key={k} d={pathOf(outline)} stroke={COLORS[k]} strokeWidth={1.3} strokeLinecap="round" />
      ))}
    </svg>
  );
}

/** Variants of the scene, grown side by side. */
export default function Race(): ReactNode {
  const flowing = useSummary()?.quantities.slip !== undefined;
  const [contest, setContest] = useState(Object.keys(CONTESTS)[0]);
  const { legs, running, error, toggle } = useRace(contest);
  const end = usePlayback((state) => state.playhead?.end ?? 1);
  const arm = flowing ? 'upstream' : 'tip';
  const labels = useMemo(() => Object.keys(CONTESTS[contest].runners), [contest]);
  const standings = legs.at(-1)?.slice(0, labels.length);
  const chart = useMemo(() => {
    const series = labels.map((label, k) => ({
      label,
      color: COLORS[k],
      points: legs.map(
        (leg) => [leg.at(k)?.time ?? NaN, leg.at(k)?.quantities[`${arm}Speed`] ?? NaN] as const,
      ),
    }));
    return speedChart(series, legs.at(0)?.[0].quantities.exactSpeed, end);
  }, [labels, legs, arm, end]);
  return (
    <Stack gap={4} px="sm" pb="xs">
      <Group gap="xs">
        <NativeSelect
          size="xs"
          aria-label="What differs"
          data={Object.keys(CONTESTS).filter((name) => flowing || !CONTESTS[name].flow)}
          value={contest}
          onChange={(event) => setContest(event.currentTarget.value)}
        />
        <Button size="xs" variant={running ? 'default' : 'filled'} onClick={toggle}>
          {running ? 'Stop' : 'Start'}
        </Button>
        <Text size="xs" c="dimmed" data-testid="race-time">
          {standings
            ? `t = ${formatNumber(Math.max(...standings.map(({ time }) => time)))}`
            : running && 'Preparing…'}
        </Text>
        <Fault notice={error} />
      </Group>
      {standings ? (
        <Group gap="xs" align="flex-start" justify="center">
          <Outlines standings={standings} />
          <Box flex="1 1 260px">
            <Chart label="The tip speed of each variant" chart={chart} height={225} />
          </Box>
          <Box flex="0 1 300px" pt="md">
            <Table
              label="Standings"
              columns={['', `${arm} speed`, 'reach', 'seconds']}
              rows={standings.map(({ quantities, seconds, failure }, k) => [
                labels[k],
                ...[`${arm}Speed`, `${arm}Position`].map((name) =>
                  failure || !(name in quantities) ? '–' : formatNumber(quantities[name], 4),
                ),
                seconds.toFixed(1),
              ])}
            />
            {standings.map(({ failure }, k) => (
              <Fault key={k} notice={failure ? { message: `${labels[k]}: ${failure}` } : undefined} />
            ))}
          </Box>
        </Group>
      ) : (
        <Center h={200}>
          <Text size="sm" c="dimmed" maw={440} ta="center">
            Grows the scene once for each variant. Walls matter most to a tip that runs along one: race again
            with the crystal turned by 45°, and the gap closes.
          </Text>
        </Center>
      )}
    </Stack>
  );
}
