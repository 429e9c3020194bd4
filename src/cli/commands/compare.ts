import { InputError } from '../../engine/errors';
import { METHODS } from '../../engine/methods';
import { planRun } from '../../engine/pipeline/run';
import { Stages } from '../../engine/pipeline/stages';
import { compareMethods, type MethodRow } from '../../engine/studies/method-table';
import { alternatives, formatCount, formatNumber, quote } from '../../engine/text';
import { experimentOf } from '../../scene/studies';
import { columns, report, textFlag, type Arguments, type Command } from '../command';
import { SCENE_FLAGS, SCENE_USAGE, sceneFrom } from '../scene-input';
import { THREAD_FLAGS, withThreads } from '../threads';

const IDS = METHODS.map(({ id }) => id);

function methodsOf(args: Arguments): string[] | undefined {
  const methods = textFlag(args, 'methods')
    ?.split(',')
    .map((id) => id.trim());
  const unknown = methods?.find((id) => !IDS.includes(id));
  if (unknown !== undefined)
    throw new InputError(`There is no method ${quote(unknown)}. Use ${alternatives(IDS)}.`);
  return methods;
}

function describe(rows: readonly MethodRow[]): string {
  const solved = rows.filter((row) => 'nodes' in row);
  const table = columns([
    ['method', 'nodes', 'max error', 'rms error', 'factorisations', 'non-zeros', 'seconds'],
    ...solved.map(({ method, nodes, error, factorisations, nonzeros, seconds }) => [
      method,
      formatCount(nodes),
      ...[error?.max, error?.rms].map((norm) => (norm === undefined ? 'unknown' : formatNumber(norm, 2))),
      formatCount(factorisations),
      formatCount(nonzeros),
      seconds.total.toFixed(3),
    ]),
  ]);
  const reference = solved.find((row) => row.reference)?.reference;
  return [
    ...(solved.length > 0 ? [table] : []),
    ...(reference ? [`The errors are differences from a run on ${formatCount(reference)} nodes.`] : []),
    ...rows.flatMap((row) => ('reason' in row ? `${row.method} does not apply: ${row.reason}` : [])),
    ...rows.flatMap((row) => ('failure' in row ? `${row.method} failed: ${row.failure}` : [])),
  ].join('\n');
}

export const compare: Command = {
  usage: `${SCENE_USAGE} [--methods ID,ID,…] [--defaults] [--threads N]`,
  summary: 'Solves a scene by every method, and lists error, factorisations, non-zeros and time.',
  positionals: [0, 1],
  flags: { ...SCENE_FLAGS, ...THREAD_FLAGS, methods: { type: 'string' }, defaults: { type: 'boolean' } },
  async run(args) {
    const wishes = { methods: methodsOf(args), defaults: args.flags.defaults === true };
    const { scene, warnings } = await sceneFrom(args);
    // A fault in the domain or the spacing is said once, and not once for every method.
    await planRun(scene, new Stages());
    const rows: MethodRow[] = [];
    await withThreads(args, (control) =>
      compareMethods(experimentOf(scene), wishes, control, (row) => rows.push(row)),
    );
    rows.sort((a, b) => IDS.indexOf(a.method) - IDS.indexOf(b.method));
    const doubts = rows.flatMap((row) =>
      'warnings' in row ? row.warnings.map((text) => `${row.method}: ${text}`) : [],
    );
    for (const warning of [...warnings, ...doubts]) report(`Warning: ${warning}`);
    const status = rows.some((row) => 'nodes' in row) ? 0 : rows.some((row) => 'failure' in row) ? 1 : 2;
    return { json: rows, text: describe(rows), status };
  },
};
