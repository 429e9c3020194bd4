import { Button, Group } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode, RefObject } from 'react';
import { textCell } from '../../../formats/csv-writer';
import { regionSvg } from '../exports/region-svg';
import { download } from '../files/download';

export type Rows = readonly (readonly unknown[])[];

const cellOf = (value: unknown): string =>
  typeof value === 'string' ? textCell(value) : String(value ?? '');
const csvOf = (rows: Rows): string => rows.map((row) => `${row.map(cellOf).join()}\n`).join('');

interface Props {
  /** Of the files, without an extension. */
  name: string;
  /** The table, header first. Absent while there is nothing to export. */
  rows?: () => Rows;
  plots: RefObject<HTMLElement | null>;
}

export function Exports({ name, rows, plots }: Props): ReactNode {
  const formats = [
    { label: 'CSV', type: 'text/csv', write: () => csvOf(rows?.() ?? []) },
    {
      label: 'SVG',
      type: 'image/svg+xml',
      write: () => (plots.current ? regionSvg(plots.current) : ''),
    },
  ];
  return (
    <Group gap={4} wrap="nowrap" flex="none">
      {formats.map(({ label, type, write }) => (
        <Button
          key={label}
          size="compact-xs"
          variant="default"
          leftSection={<IconDownload size={13} />}
          disabled={!rows}
          onClick={() => download(`${name}.${label.toLowerCase()}`, new Blob([write()], { type }))}
        >
          {label}
        </Button>
      ))}
    </Group>
  );
}
