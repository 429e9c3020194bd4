import { InputError } from '../../engine/errors';
import type { Experiment } from '../../engine/experiment';
import type { Summary } from '../../engine/pipeline/summary';
import { combinations } from '../../engine/studies/study';
import { sweep as runSweep } from '../../engine/studies/sweep';
import { failedWith, type Failed, type Trial } from '../../engine/studies/trial';
import { formatCount, formatNumber, quote } from '../../engine/text';
import { typedValue } from '../../scene/overrides';
import { experimentOf, withChanges } from '../../scene/studies';
import { validateScene } from '../../scene/validate';
import { splitValues } from '../../scene/value-lists';
import { columns, listFlag, report, textFlag, type Arguments, type Command } from '../command';
import { assignments, SCENE_FLAGS, SCENE_USAGE, sceneFrom } from '../scene-input';
import { THREAD_FLAGS, withThreads } from '../threads';

const MOST_COMBINATIONS = 100_000;

type Values = Record<string, unknown>;

/** `index` is the run's place in the whole sweep, from 0, by which shards are merged. */
type Entry = { index: number; values: Values } & (Summary | Pick<Failed, 'failure'>);

/** Every combination. The last --vary changes fastest. */
function runsOf(args: Arguments): Values[] {
  const axes = assignments(args, 'vary').map(([key, list]) => {
    const texts = splitValues(list);
    if (texts.includes('')) throw new InputError(`--vary ${quote(key)} has an empty value.`);
    return texts.map((text) => [key, typedValue(text) ?? null] as const);
  });
  if (axes.length === 0) throw new InputError('Say what to vary, with --vary KEY.PATH=V1,V2,…');
  const keys = axes.map(([[key]]) => key);
  const twice = keys.find((key, k) => keys.indexOf(key) < k);
  if (twice !== undefined) throw new InputError(`--vary names ${quote(twice)} twice.`);
  const count = axes.reduce((product, axis) => product * axis.length, 1);
  if (count > MOST_COMBINATIONS)
    throw new InputError(
      `That is ${formatCount(count)} runs. The limit is ${formatCount(MOST_COMBINATIONS)}.`,
    );
  return combinations(axes).map((pairs) => Object.fromEntries(pairs));
}

/** Shard I of N takes every Nth run, so that cheap and dear runs are shared evenly. */
function shardOf(args: Arguments): (index: number) => boolean {
  const text = textFlag(args, 'shard') ?? '1/1';
  const [own, count] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [0, 0];
  if (own < 1 || own > count)
    throw new InputError(`--shard needs I/N with I from 1 to N, such as 1/4, not ${quote(text)}.`);
  return (index) => index % count === own - 1;
}

/** A change to the domain may name a file or its options, so the scene is then read again with it. */
async function changedDomain(args: Arguments, values: Values): ReturnType<typeof sceneFrom> {
  const changes = Object.entries(values).map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  return sceneFrom({ ...args, flags: { ...args.flags, set: [...listFlag(args, 'set'), ...changes] } });
}

const labelOf = (values: Values): string =>
  Object.entries(values)
    .map(([key, value]) => `${key}=${JSON.stringify(value)}`)
    .join(' ');

function describe(entries: readonly Entry[]): string {
  if (entries.length === 0) return 'This shard has no runs.';
  const names = [
    ...new Set(entries.flatMap((entry) => ('failure' in entry ? [] : Object.keys(entry.quantities)))),
  ];
  const results = (entry: Entry): string[] =>
    'failure' in entry
      ? ['failed', '', ...names.map(() => '')]
      : [
          formatCount(entry.nodes),
          entry.seconds.total.toFixed(3),
          ...names.map((name) => (name in entry.quantities ? formatNumber(entry.quantities[name], 5) : '')),
        ];
  return columns([
    [...Object.keys(entries[0].values), 'nodes', 'seconds', ...names],
    ...entries.map((entry) => [
      ...Object.values(entry.values).map((value) => JSON.stringify(value)),
      ...results(entry),
    ]),
  ]);
}

export const sweep: Command = {
  usage: `${SCENE_USAGE} --vary KEY.PATH=V1,V2,… [--vary …] [--shard I/N] [--threads N]`,
  summary: 'Runs a scene once for each value of a key, or each combination of several.',
  positionals: [0, 1],
  flags: {
    ...SCENE_FLAGS,
    ...THREAD_FLAGS,
    vary: { type: 'string', multiple: true },
    shard: { type: 'string' },
  },
  async run(args) {
    const [all, isOwn] = [runsOf(args), shardOf(args)];
    const base = await sceneFrom(args);
    const entries: Entry[] = [];
    const failures: Failed[] = [];
    const record = (index: number, trial: Trial, before: readonly string[] = []): void => {
      const values = all[index];
      if ('failure' in trial) {
        failures.push(trial);
        entries.push({ index, values, failure: trial.failure });
        return report(`Failed at ${labelOf(values)}: ${trial.failure}`);
      }
      const warnings = [...before, ...trial.summary.warnings];
      for (const warning of warnings) report(`Warning at ${labelOf(values)}: ${warning}`);
      entries.push({ index, values, ...trial.summary, warnings });
    };

    const prepare = async (values: Values): Promise<{ experiment: Experiment; warnings: string[] }> => {
      const part = (inDomain: boolean): Values =>
        Object.fromEntries(Object.entries(values).filter(([key]) => /^domain\b/.test(key) === inDomain));
      const { scene, warnings } =
        Object.keys(part(true)).length > 0 ? await changedDomain(args, part(true)) : base;
      return { experiment: experimentOf(validateScene(withChanges(scene, part(false)))), warnings };
    };
    const runs: { index: number; experiment: Experiment; warnings: string[] }[] = [];
    const refusals = new Map<number, unknown>();
    for (const index of [...all.keys()].filter(isOwn)) {
      await prepare(all[index]).then(
        (run) => runs.push({ index, ...run }),
        (error: unknown) => refusals.set(index, error),
      );
    }
    // If no value gives a valid scene, the key itself is at fault.
    if (runs.length === 0 && refusals.size > 0) throw [...refusals.values()][0];
    for (const [index, error] of refusals) record(index, failedWith(error));

    const experiments = runs.map(({ experiment }) => experiment);
    await withThreads(args, (control) =>
      runSweep(experiments, {}, control, (trial, k) => {
        record(runs[k].index, trial, runs[k].warnings);
        control.onProgress?.({ stage: 'solve', fraction: entries.length / (runs.length + refusals.size) });
      }),
    );
    entries.sort((a, b) => a.index - b.index);
    const hopeless = failures.length > 0 && failures.length === entries.length;
    const status = !hopeless ? 0 : failures.every(({ refused }) => refused) ? 2 : 1;
    return { json: entries, text: describe(entries), status };
  },
};
