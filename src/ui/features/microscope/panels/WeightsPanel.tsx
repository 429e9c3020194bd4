import { Button, Group } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { memo, useEffect, useRef, type ReactNode, type RefObject } from 'react';
import { formatNumber } from '../../../../engine/text';
import { weightColor } from '../../../inspector/node-selection';
import { selectNode, useScope } from '../scope';
import { Table } from '../../../forms/Table';
import { Note, type PanelProps } from './parts';

const Copy = memo(function Copy({ label, text }: { label: string; text: RefObject<string> }): ReactNode {
  const { copied, copy } = useClipboard({ timeout: 1000 });
  return (
    <Button size="compact-xs" variant="subtle" onClick={() => copy(text.current)}>
      {copied ? 'Copied' : label}
    </Button>
  );
});

function Bar({ share }: { share: number }): ReactNode {
  const style = {
    left: `${50 + 50 * Math.min(0, share)}%`,
    width: `${50 * Math.abs(share)}%`,
    background: weightColor(share),
  };
  return (
    <span className="scope-bar">
      <span style={style} />
    </span>
  );
}

export function WeightsPanel({ specimen, seen }: PanelProps): ReactNode {
  const selected = useScope((state) => state.selected);
  const { nodes, center, spacing, operator, method } = specimen;
  const weights = seen?.weights;
  const axes = [...'xyz'.slice(0, center.length)];
  const largest = Math.max(...(weights ?? []).map(Math.abs)) || 1;
  const table = [[...axes, 'weight'], ...nodes.map((node, j) => [...node, weights?.[j] ?? ''])];
  // The command measures the spacing for itself, so ε is written out.
  const portable = seen?.epsilon ? { ...method, shape: undefined, epsilon: seen.epsilon } : method;
  // Held in refs, so that the buttons are not rendered again during a drag.
  const asTable = useRef('');
  const asJson = useRef('');
  useEffect(() => {
    asTable.current = table.map((row) => row.join('\t')).join('\n');
    asJson.current = JSON.stringify([{ nodes, center, operator, method: portable }]);
  });
  return (
    <>
      <Group justify="space-between" gap={0}>
        <Note>Offsets are in spacings, h = {formatNumber(spacing)}.</Note>
        <Group gap={0}>
          <Copy label="Copy the table" text={asTable} />
          <Copy label="Copy as JSON" text={asJson} />
        </Group>
      </Group>
      <Table
        label="Nodes and weights"
        columns={['node', ...axes, 'weight', 'size']}
        chosen={selected}
        onChoose={selectNode}
        rows={nodes.map((node, j) => [
          j + 1,
          ...node.map((x, axis) =>
            ((x - center[axis]) / spacing)
              .toFixed(2)
              .replace(/^-(?=0\.00)/, '')
              .replace('-', '−'),
          ),
          weights ? (
            <span key="weight" data-weight={weights[j]}>
              {formatNumber(weights[j], 7)}
            </span>
          ) : (
            '–'
          ),
          weights && <Bar key="bar" share={weights[j] / largest} />,
        ])}
      />
    </>
  );
}
