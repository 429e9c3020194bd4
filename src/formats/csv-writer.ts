import { INTERIOR } from '../engine/nodes/node-set';
import type { Write } from './writers';

const ROWS_PER_PIECE = 10_000;

/** A text cell that no spreadsheet takes for a formula. */
export function textCell(text: string): string {
  const inert = /^[\s=+\-@]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const write: Write = function* ({ nodes, fields }) {
  const { dimension, positions, part, count } = nodes;
  yield `${[...'xyz'.slice(0, dimension), 'kind', ...fields.map(({ name }) => textCell(name))].join(',')}\n`;
  for (let from = 0; from < count; from += ROWS_PER_PIECE) {
    const rows: string[] = [];
    for (let i = from; i < Math.min(count, from + ROWS_PER_PIECE); i++) {
      const kind = part[i] === INTERIOR ? 'interior' : 'boundary';
      rows.push(
        [
          ...positions.subarray(3 * i, 3 * i + dimension),
          kind,
          ...fields.map(({ values }) => values[i]),
        ].join(','),
      );
    }
    yield `${rows.join('\n')}\n`;
  }
};
