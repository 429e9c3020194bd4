import { formatNumber, formatPoint } from '../../engine/text';
import { inspect as inspectGeometry } from '../../formats/inspect';
import { columns, report, type Command } from '../command';
import { readGeometry } from '../files';

export const inspect: Command = {
  usage: 'FILE',
  summary: 'Reads a geometry or node file and says what it holds.',
  positionals: [1, 1],
  flags: {},
  async run({ positionals: [file] }) {
    const found = inspectGeometry(await readGeometry(file));
    const { dimension, measure, closed, bounds, warnings } = found;
    for (const warning of warnings) report(`Warning: ${warning}`);
    const text = columns([
      ['dimension', String(dimension)],
      [dimension === 2 ? 'area' : 'volume', measure === null ? 'none' : formatNumber(measure, 7)],
      ['closed', closed ? 'yes' : 'no'],
      ['bounds', `${formatPoint(bounds.min, dimension, 7)} to ${formatPoint(bounds.max, dimension, 7)}`],
    ]);
    return { json: found, text };
  },
};
