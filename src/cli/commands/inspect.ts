import { InputError } from '../../engine/errors';
import { FILE_OPTIONS, type FileOptions } from '../../engine/geometry/file-options';
import { alternatives, formatCount, formatNumber, formatPoint, quote } from '../../engine/text';
import { inspect as inspectGeometry } from '../../formats/inspect';
import { columns, report, textFlag, type Arguments, type Command } from '../command';
import { readGeometry } from '../files';

function optionsFrom(args: Arguments): FileOptions {
  const [as, region] = (['as', 'region'] as const).map((flag) => {
    const [value, choices] = [textFlag(args, flag), Object.keys(FILE_OPTIONS[flag].choices)];
    if (value === undefined || choices.includes(value)) return value;
    throw new InputError(`--${flag} must be ${alternatives(choices)}, not ${quote(value)}.`);
  });
  return {
    as,
    region,
    columns: textFlag(args, 'columns')?.split(','),
    cap: args.flags.cap === true,
  } as FileOptions;
}

export const inspect: Command = {
  usage: 'FILE [--as outline|nodes] [--columns x,y,…] [--region all|dark|light] [--cap]',
  summary: 'Reads a geometry or node file and says what it holds.',
  positionals: [1, 1],
  flags: {
    as: { type: 'string' },
    columns: { type: 'string' },
    region: { type: 'string' },
    cap: { type: 'boolean' },
  },
  async run(args) {
    const found = inspectGeometry(await readGeometry(args.positionals[0], optionsFrom(args)));
    const { kind, dimension, measure, closed, bounds, nodes, warnings } = found;
    for (const warning of warnings) report(`Warning: ${warning}`);
    const text = columns([
      ['read as', nodes === undefined ? kind : `${formatCount(nodes)} ${kind}`],
      ['dimension', String(dimension)],
      [dimension === 2 ? 'area' : 'volume', measure === null ? 'none' : formatNumber(measure, 7)],
      ['closed', closed ? 'yes' : 'no'],
      ['bounds', `${formatPoint(bounds.min, dimension, 7)} to ${formatPoint(bounds.max, dimension, 7)}`],
    ]);
    return { json: found, text };
  },
};
