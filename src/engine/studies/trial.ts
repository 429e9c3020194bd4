import { InputError, noticeOf } from '../errors';
import type { Experiment } from '../experiment';
import type { GeneratedNodes } from '../nodes/generate';
import { givenNodes } from '../nodes/given';
import type { NodeSet } from '../nodes/node-set';
import {
  finishExperiment,
  planRun,
  runExperiment,
  startExperiment,
  type Planned,
  type Result,
} from '../pipeline/run';
import { Stages, type Cache } from '../pipeline/stages';
import { summarize, type Summary } from '../pipeline/summary';
import { problemOf } from '../problems';
import type { Solution } from '../problems/problem';
import { innerCondition } from './condition';
import { steadyStateOf, warmStarted, type SteadyState } from './warm-start';

/** What to find out about a run, besides its summary. */
export interface Wishes {
  condition?: boolean;
  /** The solution itself, if there is no exact one to compare it with. */
  sample?: boolean;
  /** Its time counts, so nothing is reused, and a short run is repeated for its best time. */
  timed?: boolean;
  /** Every field, with its nodes. Nothing is reused, so no digit depends on what the thread solved before. */
  whole?: boolean;
  /** To solve on these nodes, in their order, and make none. */
  nodes?: NodeSet;
  /** With `nodes`: to set out from this state on them. */
  from?: SteadyState;
}

export interface TrialTask extends Wishes {
  /** Names the sweep, and the channel on which its end is announced. */
  sweep: string;
  experiment: Experiment;
}

/** The components of the solution at the nodes. */
export interface Sample {
  positions: Float64Array;
  normals: Float64Array;
  fields: Float64Array[];
}

export interface Whole extends Pick<Solution, 'fields' | 'ruleOf'> {
  nodes: NodeSet;
  steady?: SteadyState;
}

export interface Finished {
  summary: Summary;
  /** h, the side of the square or cube that a node has to itself on average. */
  spacing: number;
  condition?: number;
  sample?: Sample;
  whole?: Whole;
}

export interface Failed {
  failure: string;
  /** The input was at fault, and not the computation. */
  refused: boolean;
}

export type Trial = Finished | Failed;

export const failedWith = (error: unknown): Failed => ({
  failure: noticeOf(error).message,
  refused: error instanceof InputError,
});

/** What the error is measured on: the velocity of a flow, and otherwise the first field. */
export function componentsOf({ problem }: Experiment, { solution, nodes }: Result): Float64Array[] {
  const vector = Object.values(problemOf(problem).conditions).some((condition) => condition.vector);
  return solution.fields
    .filter(({ derived }) => !derived)
    .slice(0, vector ? nodes.dimension : 1)
    .map(({ values }) => values);
}

/** What one thread keeps for one sweep. */
interface Station {
  cache: Cache;
  signal: AbortSignal;
  /** Runs share the cache, so they take turns. */
  last: Promise<unknown>;
}

const stations = new Map<string, Station>();

/** A pool cannot address one of its threads, so each listens for the end of the sweep, and then stops and forgets it. */
function stationOf(sweep: string): Station {
  const known = stations.get(sweep);
  if (known) return known;
  const [channel, controller] = [new BroadcastChannel(sweep), new AbortController()];
  channel.onmessage = () => {
    controller.abort();
    channel.close();
    stations.delete(sweep);
  };
  const station: Station = { cache: new Map(), signal: controller.signal, last: Promise.resolve() };
  stations.set(sweep, station);
  return station;
}

/** A run that is timed is repeated this often, while it has taken less than this long in all. */
const TIMING = { repeats: 3, seconds: 1 };

/** A plan that puts the given nodes in place of any that the scene would make. */
async function plannedOn(nodes: NodeSet, experiment: Experiment, stages: Stages): Promise<Planned> {
  const planned = await planRun(experiment, stages);
  const place = (): Promise<GeneratedNodes> =>
    Promise.resolve({ ...givenNodes(nodes, nodes.dimension), nodes });
  return { ...planned, settings: { ...planned.settings, edits: undefined }, place };
}

async function attempt(task: TrialTask, { cache, signal }: Station): Promise<Finished> {
  const { experiment, timed } = task;
  const run = async (): Promise<Result> => {
    const stages = new Stages({ signal, cache: timed || task.whole ? undefined : cache });
    if (!task.nodes) return runExperiment(experiment, stages);
    const started = await startExperiment(
      experiment,
      stages,
      await plannedOn(task.nodes, experiment, stages),
    );
    return finishExperiment(warmStarted(started, task.from), stages);
  };
  let result = await run();
  for (let k = 0, spent = result.seconds.total; timed && k < TIMING.repeats && spent < TIMING.seconds; k++) {
    const again = await run();
    spent += again.seconds.total;
    if (again.seconds.total < result.seconds.total) result = again;
  }
  const { domain, nodes, solution } = result;
  const sample =
    task.sample && !solution.error
      ? {
          positions: nodes.positions.slice(),
          normals: nodes.normals.slice(),
          fields: componentsOf(experiment, result).map((values) => values.slice()),
        }
      : undefined;
  return {
    summary: summarize(result),
    spacing: (domain.measure / nodes.count) ** (1 / (nodes.surface ? 2 : nodes.dimension)),
    condition: task.condition ? innerCondition(result) : undefined,
    sample,
    whole: task.whole
      ? structuredClone({
          nodes,
          fields: solution.fields,
          ruleOf: solution.ruleOf,
          steady: steadyStateOf(result),
        })
      : undefined,
  };
}

/** One whole run on this thread. It reuses whatever the thread's last run of the same sweep has in common with it. */
export function runTrial(task: TrialTask): Promise<Trial> {
  const station = stationOf(task.sweep);
  const trial = station.last.then(() => attempt(task, station)).catch(failedWith);
  station.last = trial;
  return trial;
}
