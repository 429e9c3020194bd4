import { Group, Loader, Stack, Switch, Text, Tooltip } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { METHODS } from '../../../engine/methods';
import { withMethodDefaults } from '../../../engine/methods/settings';
import { problemOf } from '../../../engine/problems';
import type { Measured, MethodRow } from '../../../engine/studies/method-table';
import { formatCount } from '../../../engine/text';
import { Fault } from '../../forms/Labelled';
import { formatSeconds } from '../../shell/StatusLine';
import { useDimension } from '../../state/lab';
import { setKey, useScene } from '../../state/scene';
import './method-table.css';
import { useRows } from './use-rows';

interface Column {
  name: string;
  help: string;
  value(row: Measured): number | undefined;
  text(value: number): string;
  /** Its bars have a logarithmic scale. */
  log?: true;
}

const brief = (value: number): string => (value === 0 ? '0' : value.toExponential(1).replace('-', '−'));

const COLUMNS: readonly Column[] = [
  { name: 'nodes', help: 'Boundary points included.', value: (row) => row.nodes, text: formatCount },
  {
    name: 'max error',
    help: 'Over the nodes. The bars are logarithmic.',
    value: (row) => row.error?.max,
    text: brief,
    log: true,
  },
  {
    name: 'rms error',
    help: 'Over the nodes. The bars are logarithmic.',
    value: (row) => row.error?.rms,
    text: brief,
    log: true,
  },
  {
    name: 'factorisations',
    help: 'Of local matrices: one per stencil or patch.',
    value: (row) => row.factorisations,
    text: formatCount,
  },
  { name: 'non-zeros', help: 'In the sparse operators.', value: (row) => row.nonzeros, text: formatCount },
  {
    name: 'time',
    help: 'The whole run on one thread. A short run is the best of four.',
    value: (row) => row.seconds.total,
    text: formatSeconds,
  },
];

/** How much of its cell a value's bar fills, beside the others of its column. */
function shareOf(value: number, all: readonly number[], log = false): number {
  const [least, most] = [Math.min(...all.filter((other) => other > 0)), Math.max(...all)];
  if (value <= 0) return 0;
  return log ? Math.log10((10 * value) / least) / Math.log10((10 * most) / least) : value / most;
}

function Cells({ row, all }: { row: MethodRow | undefined; all: readonly Measured[] }): ReactNode {
  if (!row || !('nodes' in row)) {
    return (
      <td colSpan={COLUMNS.length} className="why">
        {!row ? (
          <Loader size={14} type="dots" aria-label="Running" />
        ) : 'reason' in row ? (
          row.reason
        ) : (
          `Failed. ${row.failure}`
        )}
      </td>
    );
  }
  return COLUMNS.map(({ name, value: valueOf, text, log }, k) => {
    const value = valueOf(row);
    const others = all.flatMap((other) => valueOf(other) ?? []);
    const share = value === undefined || k === 0 ? 0 : shareOf(value, others, log);
    const best = k > 0 && others.length > 1 && value === Math.min(...others);
    return (
      <td
        key={name}
        data-figure={`${row.method} ${name}`}
        data-best={best || undefined}
        style={{ backgroundSize: `${90 * share}% 3px` }}
      >
        {value === undefined ? 'unknown' : text(value)}
      </td>
    );
  });
}

function Doubts({ warnings }: Measured): ReactNode {
  const text = warnings.join(' ');
  return (
    text && (
      <Tooltip label={text} multiline maw={420} events={{ hover: true, focus: true, touch: true }}>
        <IconAlertTriangle
          size={14}
          color="var(--mantine-color-orange-7)"
          tabIndex={0}
          role="img"
          aria-label={text}
        />
      </Tooltip>
    )
  );
}

export default function MethodTable(): ReactNode {
  const [defaults, setDefaults] = useState(false);
  const { rows, error } = useRows(defaults);
  const { method, problem } = useScene((state) => state.scene);
  const dimension = useDimension();
  const chosen =
    withMethodDefaults(method, dimension, problemOf(problem).methodDefaults?.(dimension)).type ??
    METHODS[0].id;
  const all = Object.values(rows).flatMap((entry) => (entry && 'nodes' in entry.row ? entry.row : []));
  const reference = all.find((row) => row.reference)?.reference;
  const busy = !error && METHODS.some(({ id }) => rows[id]?.stale ?? true);
  const choose = (type: string): void =>
    defaults ? setKey('method', { type }) : setKey('method.type', type);
  return (
    <Stack px="sm" pb={4} gap={4}>
      <table className="figures row-table method-table" aria-label="Methods" aria-busy={busy}>
        <thead>
          <tr>
            <th>method</th>
            {COLUMNS.map(({ name, help }) => (
              <th key={name} title={help}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {METHODS.map(({ id, label, help }) => {
            const { row, stale } = rows[id] ?? {};
            const applies = !row || !('reason' in row);
            return (
              <tr
                key={id}
                data-chosen={id === chosen || undefined}
                data-choosable={applies || undefined}
                data-stale={stale || undefined}
                onClick={applies ? () => choose(id) : undefined}
              >
                <th scope="row">
                  <Group gap={6} wrap="nowrap">
                    <button type="button" title={help} disabled={!applies} aria-pressed={id === chosen}>
                      {label}
                    </button>
                    {row && 'nodes' in row && <Doubts {...row} />}
                  </Group>
                </th>
                <Cells row={row} all={all} />
              </tr>
            );
          })}
        </tbody>
      </table>
      <Fault notice={error} />
      <Group justify="space-between" gap="xs">
        <Text size="xs" c="dimmed">
          Click a row to switch to its method.
          {reference !== undefined &&
            ` With no exact solution, errors are against a run on ${formatCount(reference)} nodes.`}
        </Text>
        <Switch
          size="xs"
          label="Each with its own defaults"
          checked={defaults}
          onChange={(event) => setDefaults(event.currentTarget.checked)}
        />
      </Group>
    </Stack>
  );
}
