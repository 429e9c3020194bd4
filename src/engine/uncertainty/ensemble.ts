import { ComputationError, InputError, LabError, type Notice } from '../errors';
import { scopeOf, type Experiment } from '../experiment';

import type { Domain } from '../geometry/domain';
import { readShapes } from '../geometry/shape-tree';
import type { Job } from '../job';
import type { NodeSet } from '../nodes/node-set';
import { readOptions } from '../options';
import { planRun } from '../pipeline/run';
import { same } from '../pipeline/same';
import { Stages, type Control } from '../pipeline/stages';
import { problemOf } from '../problems';
import { sweep } from '../studies/sweep';
import type { Whole } from '../studies/trial';
import type { SteadyState } from '../studies/warm-start';
import { formatCount, formatNumber, plural } from '../text';
import { describeSample, experimentAt, type Variable } from './inputs';
import { nodeMover, type Moved } from './move-nodes';

/** The scene at ξ = 0, before it is solved. */
export interface Nominal {
  experiment: Experiment;
  domain: Domain;
  nodes: NodeSet;
}

export interface Outcome extends Omit<Whole, 'steady'> {
  /** Whether it ran in time and became steady. */
  settled: boolean;
  quantities: Record<string, number>;
  warnings: readonly string[];
}

export interface Sample {
  xi: readonly number[];
  experiment: Experiment;
  domain: Domain;
  /** Absent if it gets new nodes. */
  moved?: Moved;
  outcome?: Outcome;
}

export type SolvedSample = Sample & { outcome: Outcome };

/** What a sample keeps, roughly: its nodes with their fields, and its boundary. */
const BYTES = { node: 250, facet: 200, most: 2e9 };

/** The samples of one scene. Each is built and solved once, so a new output or a higher degree costs only what is new. */
export class Ensemble {
  private readonly samples = new Map<string, Sample>();
  private mover: Awaited<ReturnType<typeof nodeMover>> | undefined;

  constructor(
    readonly nominal: Nominal,
    readonly variables: readonly Variable[],
    /** Whether the nominal nodes move with the shape. */
    readonly moving: boolean,
  ) {}

  private async domainOf(experiment: Experiment): Promise<Domain> {
    const { nominal } = this;
    const [shapes, usual] = [experiment, nominal.experiment].map((own) =>
      readShapes(own.domain, scopeOf(own)),
    );
    if (same(shapes, usual)) return nominal.domain;
    const { domain } = await planRun(experiment, new Stages());
    // A repair, such as of an outline that crosses itself, makes it another shape than the one meant.
    if (domain.notices.length <= nominal.domain.notices.length) return domain;
    const isNew = ({ message }: Notice): boolean =>
      nominal.domain.notices.every((old) => old.message !== message);
    const { message, marks } = domain.notices.find(isNew) ?? domain.notices[0];
    throw new InputError(message.replace(/(?<=\.) .*/, ''), { marks });
  }

  private async build(xi: readonly number[], job: Job): Promise<Sample> {
    const { nominal, variables } = this;
    const experiment = experimentAt(nominal.experiment, variables, xi);
    try {
      const domain = await this.domainOf(experiment);
      readOptions(problemOf(experiment.problem).options, experiment.problem, scopeOf(experiment), 'problem');
      if (!this.moving) return { xi, experiment, domain };
      if (domain === nominal.domain)
        return { xi, experiment, domain, moved: { nodes: nominal.nodes, strain: 1 } };
      this.mover ??= await nodeMover(nominal.domain, nominal.nodes, job);
      return { xi, experiment, domain, moved: await this.mover(domain, job) };
    } catch (error) {
      if (!(error instanceof LabError)) throw error;
      const { marks, remedy } = error.details;
      throw new InputError(
        `The sample with ${describeSample(variables, xi)} is not valid. ${error.message} Use a smaller deviation.`,
        { path: 'uncertainty.inputs', marks, remedy },
      );
    }
  }

  /** Builds the shape and the nodes of every sample, so that an invalid one is named before anything is solved. */
  async prepare(points: readonly (readonly number[])[], job: Job): Promise<Sample[]> {
    const { nodes, domain } = this.nominal;
    const wanted = new Map(points.map((xi) => [xi.join(), xi]));
    const bytes = nodes.count * BYTES.node + domain.facets.count * BYTES.facet;
    if (wanted.size * bytes > BYTES.most) {
      throw new InputError(
        `${plural(wanted.size, 'sample')} of ${formatCount(nodes.count)} nodes need about ${formatNumber((wanted.size * bytes) / 1e9, 2)} GB. The limit is ${BYTES.most / 1e9} GB.`,
        { path: 'uncertainty.degree' },
      );
    }
    if ((wanted.size + this.samples.size) * bytes > BYTES.most / 4)
      for (const key of this.samples.keys()) if (!wanted.has(key)) this.samples.delete(key);
    const prepared: Sample[] = [];
    for (const [key, xi] of wanted) {
      const sample = this.samples.get(key) ?? (await this.build(xi, job));
      // A question that was withdrawn may have got there first.
      if (!this.samples.has(key)) this.samples.set(key, sample);
      prepared.push(this.samples.get(key) ?? sample);
      await job.tick();
    }
    return prepared;
  }

  /** Solves the nominal scene as a sample would be, for its steady state. */
  async steadyState(control: Control): Promise<SteadyState | undefined> {
    const { experiment, nodes } = this.nominal;
    let steady: SteadyState | undefined;
    await sweep([experiment], { whole: true, nodes: structuredClone(nodes) }, control, (trial) => {
      if ('failure' in trial) throw new ComputationError(trial.failure);
      steady = trial.whole?.steady;
    });
    return steady;
  }

  /** Solves the samples that are not solved yet, each on one thread. `report` hears how many are left. */
  async solve(
    samples: readonly Sample[],
    from: SteadyState | undefined,
    control: Control,
    report: (left: number) => unknown,
  ): Promise<void> {
    const open = samples.filter(({ outcome }) => !outcome);
    let left = open.length;
    await sweep(
      open.map(({ experiment }) => experiment),
      // The pool takes the arrays that it is given.
      (index) => structuredClone({ whole: true, nodes: open[index].moved?.nodes, from }),
      control,
      (trial, index) => {
        const sample = open[index];
        if ('failure' in trial) {
          throw new (trial.refused ? InputError : ComputationError)(
            `The sample with ${describeSample(this.variables, sample.xi)} failed. ${trial.failure}`,
            { path: 'uncertainty.inputs' },
          );
        }
        const { whole, summary } = trial;
        sample.outcome = whole && {
          fields: whole.fields,
          ruleOf: whole.ruleOf,
          settled: whole.steady !== undefined,
          nodes: sample.moved?.nodes ?? whole.nodes,
          quantities: summary.quantities,
          warnings: summary.warnings,
        };
        return report(--left);
      },
    );
  }

  /** The samples at some points, which must have been solved. */
  solvedAt(points: readonly (readonly number[])[]): SolvedSample[] {
    return points.map((xi) => {
      const sample = this.samples.get(xi.join());
      if (!sample?.outcome) throw new InputError('The samples have not been solved yet.');
      return sample as SolvedSample;
    });
  }
}
