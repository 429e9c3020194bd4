import { Cancelled, ComputationError, noticeOf } from '../errors';
import type { Experiment } from '../experiment';
import { multiply } from '../linalg/sparse';
import { maxAbs } from '../linalg/vectors';
import { samplerOn } from '../methods/sampler';
import { MAX_NODES } from '../nodes/node-set';
import { readMethod } from '../pipeline/method';
import { planRun, runExperiment, type Result } from '../pipeline/run';
import { same } from '../pipeline/same';
import { Stages, type Control } from '../pipeline/stages';
import { errorNorms } from '../problems/measures';
import { formatCount } from '../text';
import { DIFFERENCE } from './study';
import { componentsOf, type Sample } from './trial';

/** The reference has this many times the nodes of the finest run, and a time step this much shorter. */
const REFINEMENT = 4;
/** A run with less than this many times the nodes is no reference. */
const LEAST_REFINEMENT = 1.5;

/** What is being solved, without how. */
function questionOf({ parameters, domain, problem, boundary }: Experiment): Experiment {
  const posed = Object.entries(problem ?? {}).filter(([key]) => key !== 'timeStep' && key !== 'scheme');
  return { parameters, domain, boundary, problem: Object.fromEntries(posed) };
}

/**
 * A finer run than any of these, which all ask the same question. It takes the problem's default kernel, since a
 * kernel with a shape parameter need not converge, and the highest of their degrees.
 */
async function finerRun(runs: readonly Experiment[], control: Control): Promise<Result> {
  const [first] = runs;
  const planning = new Stages(control);
  let [most, degree, finest] = [0, -1, first];
  for (const run of runs) {
    try {
      const { plan, domain } = await planRun(run, planning);
      for (const method of [run.method, undefined])
        degree = Math.max(degree, readMethod({ ...run, method }, domain.dimension).basis.degree);
      if (plan.expected > most) [most, finest] = [plan.expected, run];
    } catch (error) {
      // A run that cannot be planned fails by itself, and needs no reference.
      if (error instanceof Cancelled) throw error;
    }
  }
  const steps = runs.map(({ problem }) => problem?.timeStep).filter((step) => typeof step === 'number');
  const question = questionOf(finest);
  const count = Math.min(MAX_NODES, Math.round(REFINEMENT * most));
  const experiment = {
    ...question,
    nodes: { ...finest.nodes, count, generator: undefined, jitter: undefined, edits: undefined },
    method: question.surface ? undefined : { degree },
    problem: { ...question.problem, ...(steps.length > 0 && { timeStep: Math.min(...steps) / REFINEMENT }) },
  };
  const result = await runExperiment(experiment, new Stages(control)).catch((error: unknown) => {
    if (error instanceof Cancelled) throw error;
    throw new ComputationError(
      `The reference run on ${formatCount(count)} nodes failed. ${noticeOf(error).message}`,
    );
  });
  if (result.nodes.count < LEAST_REFINEMENT * most)
    throw new ComputationError('These nodes cannot be refined, so the error needs an exact solution.');
  return result;
}

export interface Compared {
  /** The node count of the reference. */
  nodes: number;
  /** `maxError`, `rmsError`, and the difference in each quantity. */
  quantities: Record<string, number>;
}

/** Whether a constant was removed from the solution, as it is where only fluxes are given. */
const isGauged = ({ mean }: Record<string, number>, values: Float64Array): boolean =>
  Math.abs(mean) <= 1e-12 * maxAbs(values);

/** Stands in for the exact solution in a sweep. A reference is solved when it is first needed. */
export class References {
  /** Runs that share a question follow one another, so only the latest few references are kept. */
  private kept: { question: Experiment; result: Promise<Result> }[] = [];

  constructor(
    private readonly experiments: readonly Experiment[],
    private readonly control: Control,
  ) {}

  private resultFor(experiment: Experiment): Promise<Result> {
    const question = questionOf(experiment);
    const known = this.kept.find((entry) => same(entry.question, question));
    if (known) return known.result;
    const runs = this.experiments.filter((other) => same(questionOf(other), question));
    const result = finerRun(runs, this.control);
    this.kept = [...this.kept.slice(-3), { question, result }];
    return result;
  }

  async compare(experiment: Experiment, sample: Sample, own: Record<string, number>): Promise<Compared> {
    const result = await this.resultFor(experiment);
    const { method, nodes, solution } = result;
    const job = new Stages(this.control).enter('solve');
    const sampler = await samplerOn(result, sample, method.basis.degree, job);
    const misses = componentsOf(experiment, result).map((fine, k) => {
      const miss = multiply(sampler, fine).map((value, i) => sample.fields[k][i] - value);
      if (!isGauged(own, sample.fields[k]) || !isGauged(solution.quantities, fine)) return miss;
      const offset = miss.reduce((sum, value) => sum + value, 0) / miss.length;
      return miss.map((value) => value - offset);
    });
    const { max, rms } = errorNorms(misses[0].map((_, i) => Math.hypot(...misses.map((miss) => miss[i]))));
    const differences = Object.entries(solution.quantities)
      .filter(([name]) => name in own && name !== 'time' && name !== 'steps')
      .map(([name, value]) => [name + DIFFERENCE, Math.abs(own[name] - value)] as const);
    return {
      nodes: nodes.count,
      quantities: { maxError: max, rmsError: rms, ...Object.fromEntries(differences) },
    };
  }
}
