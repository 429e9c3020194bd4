import type { Experiment } from '../experiment';
import { partOf } from '../job';
import { planRun, runExperiment, runNodes, type Planned, type Result } from '../pipeline/run';
import type { Stages } from '../pipeline/stages';
import { steadyStateOf } from '../studies/warm-start';
import { analyse, planSamples } from './analysis';
import { checkSolveCount } from './design';
import { Ensemble } from './ensemble';
import { experimentAt, readUncertainty, type Uncertainty } from './inputs';
import { checkOutput } from './output';

/** Nodes that come with the domain, or that a method places itself, cannot be carried to another shape. */
export const movesNodes = ({ nodes }: Uncertainty, { domain, place }: Planned): boolean =>
  nodes === 'moved' && !domain.givenNodes && !place;

/** The nominal run, with the statistics over its uncertain inputs among its fields and quantities. */
export async function runUncertain(given: Experiment, stages: Stages, ready?: Planned): Promise<Result> {
  const uncertainty = readUncertainty(given);
  checkSolveCount(uncertainty);
  const experiment = experimentAt(given);
  const planned = ready ?? (await planRun(experiment, stages));
  const { nodes } = await runNodes(planned, stages);
  const ensemble = new Ensemble(
    { experiment, domain: planned.domain, nodes },
    uncertainty.variables,
    movesNodes(uncertainty, planned),
  );
  const plan = await planSamples(uncertainty, ensemble, planned.settings.seed, stages.enter('nodes'));

  const nominal = await runExperiment(experiment, stages, planned);
  checkOutput(uncertainty, nominal);
  const job = stages.enter('solve');
  const from = uncertainty.warmStart ? steadyStateOf(nominal) : undefined;
  await ensemble.solve(plan.samples, from, stages.control, (left) =>
    job.tick(1 - left / plan.samples.length),
  );
  const { fields, quantities, others, warnings } = await analyse(plan, nominal, partOf(job, 1, 1));
  const { solution } = nominal;
  return {
    ...nominal,
    solution: {
      ...solution,
      fields: [...solution.fields, ...fields],
      quantities: {
        ...solution.quantities,
        ...quantities,
        ...Object.fromEntries(
          others.flatMap(({ name, mean, deviation }) => [
            [`${name}Mean`, mean],
            [`${name}Deviation`, deviation],
          ]),
        ),
      },
    },
    seconds: stages.seconds(),
    warnings: [...nominal.warnings, ...warnings],
  };
}
