import { InputError, LabError } from '../../errors';
import type { Experiment } from '../../experiment';
import type { Job } from '../../job';
import type { Section } from '../../options';
import { startExperiment } from '../../pipeline/run';
import { Stages, type Control } from '../../pipeline/stages';
import { hasEnded, takeStep } from '../../time/march';
import { DendriteDetails } from './details';
import type { Crystal } from './observe';
import { outlineOf } from './outline';

/** Keys that one runner changes in the scene. */
export interface Variant {
  method?: Section;
  problem?: Section;
}

/** Where a runner stands. */
export interface Standing {
  time: number;
  /** Spent on its steps alone. */
  seconds: number;
  quantities: Record<string, number>;
  outline: number[];
  /** Why it has dropped out. */
  failure?: string;
}

const LEGS = 40;

type Runner = (share: number) => Promise<Standing>;

/** Starts a scene, and returns the means to take it on to a share of its time. */
async function runnerOf(experiment: Experiment, control: Control, job: Job): Promise<Runner> {
  const { nodes, solution } = await startExperiment(experiment, new Stages(control));
  const { evolution, details } = solution;
  if (!evolution || !(details instanceof DendriteDetails)) throw new InputError('Only dendrites can race.');
  let state = evolution.start;
  let [seconds, failure]: [number, string?] = [0];
  return async (share) => {
    const began = performance.now();
    try {
      while (!failure && !hasEnded(evolution, state) && state.time < share * evolution.end)
        state = await takeStep(evolution, state, job);
    } catch (error) {
      if (!(error instanceof LabError)) throw error;
      failure = error.message;
    }
    seconds += (performance.now() - began) / 1000;
    const outline = outlineOf(nodes, (state as Crystal).psi, details.model.width);
    const { quantities } = evolution.observe(state);
    return { time: state.time, seconds, quantities, outline, failure };
  };
}

/** Grows variants of one scene side by side, and gives their standings at even times. One that blows up stays where it was. */
export async function* race(
  experiment: Experiment,
  variants: readonly Variant[],
  control: Control,
): AsyncGenerator<Standing[]> {
  const shared = { ...control, cache: new Map() };
  const job = new Stages(control).enter('solve');
  const runners: Runner[] = [];
  for (const { method, problem } of variants) {
    const varied = {
      ...experiment,
      method: { ...experiment.method, ...method },
      problem: { ...experiment.problem, ...problem },
    };
    runners.push(await runnerOf(varied, shared, job));
  }
  for (let leg = 1; leg <= LEGS; leg++) {
    const standings: Standing[] = [];
    for (const runner of runners) standings.push(await runner(leg / LEGS));
    yield standings;
  }
}
