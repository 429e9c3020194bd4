import { INTERIOR } from '../engine/nodes/node-set';
import { nodeLines, type Write } from './writers';

/** A text cell that no spreadsheet takes for a formula. */
export function textCell(text: string): string {
  const inert = /^[\s=+\-@]/.test(text) ? `'${text}` : text;
  return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const write: Write = function* ({ nodes, fields }) {
  const { dimension, positions, part } = nodes;
  yield `${[...'xyz'.slice(0, dimension), 'kind', ...fields.map(({ name }) => textCell(name))].join(',')}\n`;
  yield* nodeLines(nodes, (i) =>
    [
      ...positions.subarray(3 * i, 3 * i + dimension),
      part[i] === INTERIOR ? 'interior' : 'boundary',
      ...fields.map(({ values }) => values[i]),
    ].join(','),
  );
};
