import { Box, SegmentedControl, Switch } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type solverRace from '../../../../workers/queries/solver-race';
import { Cancelled, noticeOf, type Notice } from '../../../engine/errors';
import type { Lap } from '../../../engine/linalg/views/race';
import { formatCount, formatNumber } from '../../../engine/text';
import { ask } from '../../engine/client';
import { useSection } from '../../forms/OptionsForm';
import { formatSeconds } from '../../shell/StatusLine';
import { Chart } from '../../forms/Chart';
import { Frame } from './Frame';
import { useSystem } from './state';

const COLORS = ['#868e96', '#f08c00', '#e64980', '#12b886', '#4c6ef5', '#ae3ec9'];

/** Where a solver stands after k iterations, by each measure of cost. */
const COSTS: Readonly<Record<string, (lap: Lap, k: number) => number>> = {
  Iterations: (_, k) => k,
  'Work units': ({ work, residuals }, k) => (work * k) / (residuals.length - 1 || 1),
  Seconds: ({ seconds }, k) => seconds[k],
};

/** Each new run takes the place of its solver's old one, so that the chart does not blink during a drag. */
function useRace(alone: boolean): { laps: readonly Lap[]; error?: Notice; pending: boolean } {
  const [section, system] = [useSection('solver'), useSystem()];
  const [state, setState] = useState<ReturnType<typeof useRace>>({ laps: [], pending: true });
  useEffect(() => {
    if (!system) return undefined;
    const running = new AbortController();
    let finished = 0;
    const onUpdate = (lap: Lap): void => {
      const place = finished++;
      setState(({ laps }) => ({ laps: laps.toSpliced(place, 1, lap), pending: true }));
    };
    setState(({ laps }) => ({ laps, pending: true }));
    ask<typeof solverRace>('solver-race', { section, alone }, { signal: running.signal, onUpdate }).then(
      () => setState(({ laps }) => ({ laps, pending: false })),
      (error) => error instanceof Cancelled || setState({ laps: [], error: noticeOf(error), pending: false }),
    );
    return () => running.abort();
  }, [section, system, alone]);
  return state;
}

function Results({ laps }: { laps: readonly Lap[] }): ReactNode {
  return (
    <table className="figures row-table">
      <thead>
        <tr>
          {['', 'iterations', 'work units', 'setup', 'in all', 'residual'].map((name) => (
            <th key={name}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {laps.map(({ label, end, residuals, seconds, work }) => {
          const last = residuals.length - 1;
          return (
            <tr key={label}>
              <th scope="row">{label}</th>
              {end === 'too large' ? (
                <td colSpan={5}>too large to race</td>
              ) : (
                <>
                  <td data-figure={`${label} iterations`}>
                    {end === 'converged' ? formatCount(last) : `${end} at ${formatCount(last)}`}
                  </td>
                  <td>{formatCount(work)}</td>
                  <td>{formatSeconds(seconds[0])}</td>
                  <td>{formatSeconds(seconds[last])}</td>
                  <td>{formatNumber(residuals[last], 2)}</td>
                </>
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export default function Race(): ReactNode {
  const [cost, setCost] = useState('Iterations');
  const [alone, setAlone] = useState(false);
  const { laps, error, pending } = useRace(alone);
  const { ref, height } = useElementSize();
  const chart = useMemo(() => {
    const series = laps.map((lap, place) => ({
      label: lap.label,
      color: COLORS[place],
      points: lap.residuals.map((residual, k): [number, number] => [COSTS[cost](lap, k), residual]),
    }));
    const ends = series
      .filter((_, place) => laps[place].end === 'converged')
      .map(({ points }) => points[points.length - 1][0]);
    // A solver that never arrives would squeeze the others into a corner.
    const reach = ends.length > 2 ? { domain: [0, 1.05 * Math.max(...ends)] } : {};
    return {
      series,
      x: { label: cost.toLowerCase(), ...reach },
      y: { type: 'log' as const, label: 'relative residual', domain: [1e-14, 100] },
    };
  }, [laps, cost]);
  const choices = (
    <>
      <SegmentedControl
        size="xs"
        aria-label="Cost"
        data={Object.keys(COSTS)}
        value={cost}
        onChange={setCost}
      />
      <Switch
        size="xs"
        label="Inside BiCGSTAB"
        checked={!alone}
        onChange={(event) => setAlone(!event.currentTarget.checked)}
      />
    </>
  );
  return (
    <Frame methods={['srmc', 'acmc', 'ilut']} choices={choices} error={error} pending={pending}>
      <Box ref={ref} flex={1} mih={190} pos="relative">
        <Box pos="absolute" inset={0}>
          <Chart label="The residual of each solver" chart={chart} height={Math.max(160, height - 22)} />
        </Box>
      </Box>
      <Results laps={laps} />
    </Frame>
  );
}
