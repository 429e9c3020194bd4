import { Cancelled, noticeOf } from '../errors';
import type { Experiment } from '../experiment';
import { METHODS } from '../methods';
import type { Effort } from '../methods/effort';
import { refusalOf } from '../methods/suitability';
import type { Section } from '../options';
import type { Control } from '../pipeline/stages';
import type { Summary } from '../pipeline/summary';
import { problemOf } from '../problems';
import { References } from './reference';
import { sweep } from './sweep';
import type { Finished } from './trial';

interface Named {
  method: string;
  label: string;
  /** The `method` section that was run. */
  settings: Section;
}

export interface Measured
  extends Effort, Pick<Summary, 'nodes' | 'error' | 'quantities' | 'seconds' | 'warnings'> {
  /** Without an exact solution, the node count of the finer run that the error is measured against. */
  reference?: number;
}

/** How one method did; or the `reason` why it does not apply; or the `failure` of its computation. */
export type MethodRow = Named & (Measured | { reason: string } | { failure: string });

export interface TableWishes {
  /** Drops the scene's other `method` keys, so that every method runs with its own defaults. */
  defaults?: boolean;
  /** By default, all. */
  methods?: readonly string[];
}

async function measured(
  { summary, sample }: Finished,
  run: Experiment,
  references: References,
): Promise<Measured> {
  const { nodes, error, effort, quantities, seconds, warnings } = summary;
  const row = { nodes, error, ...effort, seconds, quantities, warnings };
  if (!sample) return row;
  try {
    const compared = await references.compare(run, sample, quantities);
    const { maxError: max, rmsError: rms } = compared.quantities;
    return { ...row, error: { max, rms }, reference: compared.nodes };
  } catch (thrown) {
    if (thrown instanceof Cancelled) throw thrown;
    return { ...row, warnings: [...warnings, noticeOf(thrown).message] };
  }
}

/** Solves one scene by every method, each from an empty cache on one thread, and reports the rows as they come. */
export async function compareMethods(
  experiment: Experiment,
  { defaults = false, methods }: TableWishes,
  control: Control,
  report: (row: MethodRow) => unknown,
): Promise<void> {
  const problem = problemOf(experiment.problem);
  const [names, runs]: [Named[], Experiment[]] = [[], []];
  for (const method of METHODS.filter(({ id }) => methods?.includes(id) ?? true)) {
    const settings = { ...(!defaults && experiment.method), type: method.id };
    const [named, run] = [
      { method: method.id, label: method.label, settings },
      { ...experiment, method: settings },
    ];
    const reason = refusalOf(method, problem, run);
    if (reason === undefined) {
      names.push(named);
      runs.push(run);
    } else await report({ ...named, reason });
  }
  // The reference follows from the scene alone, so that a row does not depend on which others were asked for.
  const references = new References([experiment], control);
  await sweep(runs, { timed: true, sample: true }, control, async (trial, k) => {
    if (!('failure' in trial))
      return report({ ...names[k], ...(await measured(trial, experiment, references)) });
    return report({
      ...names[k],
      ...(trial.refused ? { reason: trial.failure } : { failure: trial.failure }),
    });
  });
}
