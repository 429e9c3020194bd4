import { Cancelled, noticeOf } from '../errors';
import type { Experiment } from '../experiment';
import type { Control } from '../pipeline/stages';
import { References } from './reference';
import { isError, quantityOf, type Point, type Study } from './study';
import { sweep } from './sweep';
import type { Trial } from './trial';

/** JSON has no NaN and no infinity. */
const finite = (quantities: Record<string, number | undefined>): Record<string, number> =>
  Object.fromEntries(
    Object.entries(quantities).filter((entry): entry is [string, number] => Number.isFinite(entry[1])),
  );

/** Runs the experiment of each place, and reports the points as they come. */
export async function runStudy(
  study: Study,
  runs: readonly { place: Point; experiment: Experiment }[],
  control: Control,
  report: (point: Point) => unknown,
): Promise<void> {
  const experiments = runs.map(({ experiment }) => experiment);
  const references = new References(experiments, control);
  const measure = async (trial: Trial, experiment: Experiment): Promise<Omit<Point, 'at'>> => {
    if ('failure' in trial) return { failure: trial.failure };
    const { summary, spacing: h, condition, sample } = trial;
    const { nodes, iterations, seconds, warnings } = summary;
    const own = { ...summary.quantities, nodes, h, iterations, seconds: seconds.total, condition };
    const found = { quantities: finite(own), ...(warnings.length > 0 && { warnings }) };
    if (!sample) return found;
    try {
      const compared = await references.compare(experiment, sample, summary.quantities);
      return { ...found, quantities: finite({ ...compared.quantities, ...own }), reference: compared.nodes };
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      return { ...found, failure: noticeOf(error).message };
    }
  };
  const quantity = quantityOf(study);
  const wishes = {
    condition: study.kind === 'shape' || quantity === 'condition',
    sample: isError(quantity),
    timed: study.kind === 'cost' || quantity === 'seconds',
  };
  await sweep(experiments, wishes, control, async (trial, index) =>
    report({ ...runs[index].place, ...(await measure(trial, experiments[index])) }),
  );
}
