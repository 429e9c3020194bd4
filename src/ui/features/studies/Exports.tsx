import { Button, Group } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import type { ReactNode, RefObject } from 'react';
import { textCell } from '../../../formats/csv-writer';
import { useDark } from '../../viewport/hooks';
import { download } from '../files/download';
import { paletteOf, type Palette } from './plot-parts';

export type Rows = readonly (readonly unknown[])[];

const cellOf = (value: unknown): string =>
  typeof value === 'string' ? textCell(value) : String(value ?? '');
const csvOf = (rows: Rows): string => rows.map((row) => `${row.map(cellOf).join()}\n`).join('');

/** The plots within an element, side by side in one picture. */
function svgOf(holder: HTMLElement, { ink, paper }: Palette): string {
  let [width, height] = [0, 0];
  const parts = [...holder.querySelectorAll<SVGSVGElement>('[role=figure] > svg')].map((plot) => {
    const copy = plot.cloneNode(true) as SVGSVGElement;
    copy.setAttribute('x', String(width));
    width += plot.width.baseVal.value;
    height = Math.max(height, plot.height.baseVal.value);
    return new XMLSerializer().serializeToString(copy);
  });
  const size = `width="${width}" height="${height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" color="${ink}" font-family="Helvetica, Arial, sans-serif"><rect ${size} fill="${paper}"/>${parts.join('')}</svg>\n`;
}

interface Props {
  /** Of the files, without an extension. */
  name: string;
  /** The table, header first. Absent while there is nothing to export. */
  rows?: () => Rows;
  plots: RefObject<HTMLElement | null>;
}

export function Exports({ name, rows, plots }: Props): ReactNode {
  const palette = paletteOf(useDark());
  const formats = [
    { label: 'CSV', type: 'text/csv', write: () => csvOf(rows?.() ?? []) },
    {
      label: 'SVG',
      type: 'image/svg+xml',
      write: () => (plots.current ? svgOf(plots.current, palette) : ''),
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
