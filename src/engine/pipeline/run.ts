import { InputError, type Notice } from '../errors';
import { scopeOf, type Experiment } from '../experiment';
import { buildDomain } from '../geometry/build-domain';
import type { Domain } from '../geometry/domain';
import { leavesOf, readShapes } from '../geometry/shape-tree';
import { readSolverSettings } from '../linalg/linear-solver';
import { effortOf, type Effort } from '../methods/effort';
import type { Method, MethodSettings } from '../methods/method';
import { checkSuitability } from '../methods/suitability';
import { applyEdits } from '../nodes/edits';
import { generateNodes, type GeneratedNodes } from '../nodes/generate';
import type { Placing } from '../nodes/placer';
import { planNodes, type NodePlan } from '../nodes/plan';
import { readNodeSettings, type NodeSettings } from '../nodes/settings';
import { readOptions } from '../options';
import { problemOf } from '../problems';
import { readRules } from '../problems/boundary/rules';
import type { Solution } from '../problems/problem';
import { nodeCountRemedy } from '../remedies';
import { cloudOf, type Cloud } from '../stencils/cloud';
import { checkSurfaceScene } from '../surface/refusals';
import { formatCount, formatNumber } from '../text';
import type { State } from '../time/evolution';
import { runToEnd } from '../time/march';
import { isUncertain } from '../uncertainty/options';
import { namedMethod, readMethod } from './method';
import type { Seconds, Stages } from './stages';

/** Everything that a finished run knows. */
export interface Result extends GeneratedNodes {
  domain: Domain;
  cloud: Cloud;
  method: MethodSettings;
  effort: Effort;
  solution: Solution;
  /** The last state of a run in time, once it has ended. */
  state?: State;
  seconds: Seconds;
  warnings: Notice[];
}

export interface Planned {
  domain: Domain;
  settings: NodeSettings;
  plan: NodePlan;
  /** The names of all shapes and booleans. */
  shapeNames: string[];
  /** Present if the problem or the method may place the nodes itself. */
  place?: (placing: Placing) => Promise<GeneratedNodes | undefined>;
}

/** Bytes per stencil entry across stencils, weights, the assembled matrix and its preconditioner. */
const BYTES_PER_ENTRY = 60;
const MOST_BYTES = 4e9;

function placerOf(experiment: Experiment, method: Method | undefined): Planned['place'] {
  const problem = problemOf(experiment.problem);
  const path = problem.placeNodes ? 'problem' : 'method';
  const part = problem.placeNodes ? problem : method;
  if (!part?.placeNodes) return undefined;
  const values = readOptions(part.options, experiment[path], scopeOf(experiment), path);
  return async (placing) => part.placeNodes?.(placing, values);
}

/** The stages before any node is placed. With `mostNodes`, a larger node set is scaled down to that count. */
export async function planRun(
  experiment: Experiment,
  stages: Stages,
  mostNodes = Infinity,
): Promise<Planned> {
  const scope = scopeOf(experiment);
  const shapes = readShapes(experiment.domain, scope);
  const { surface = false } = experiment;
  const domain = await stages.cached('nodes', 'domain', [shapes, surface], (job) => {
    const built = buildDomain(shapes, scope, surface);
    built.notices.forEach(job.warn);
    return built;
  });
  const given = readNodeSettings(experiment.nodes, scope);
  const method = namedMethod(experiment);
  const settings = given.spacing ? given : { ...given, count: given.count ?? method?.defaultCount };
  const shapeNames = leavesOf(shapes).flatMap((leaf) => leaf.names);
  const plan = await stages.cached('nodes', 'plan', [domain, settings, shapeNames], () =>
    planNodes(domain, settings, shapeNames),
  );
  const place = placerOf(experiment, method);
  if (plan.expected <= mostNodes) return { domain, settings, plan, shapeNames, place };
  return {
    domain,
    settings: { ...settings, count: mostNodes },
    plan: { ...plan, target: mostNodes, expected: mostNodes },
    shapeNames,
    place,
  };
}

export async function runNodes(
  { domain, settings, plan, place }: Planned,
  stages: Stages,
): Promise<GeneratedNodes> {
  // Edits are a step of their own, so that dragging one node does not run the generator again.
  const { edits } = settings;
  const unedited = { ...settings, edits: undefined };
  const made =
    (await place?.({ stages, domain, settings: unedited, plan })) ??
    (await stages.cached('nodes', 'nodes', [domain, unedited], (job) =>
      generateNodes(domain, unedited, job, plan),
    ));
  if (!edits?.length) return made;
  return stages.cached('nodes', 'edits', [made.nodes, edits], (job) => applyEdits(made, domain, edits, job));
}

function checkMemory(expected: number, method: MethodSettings): void {
  const stencilSize = method.type.rowSize?.(method, expected) ?? method.stencilSize;
  const bytes = expected * stencilSize * BYTES_PER_ENTRY;
  if (bytes <= MOST_BYTES) return;
  const fitting = Number(((0.9 * (expected * MOST_BYTES)) / bytes).toPrecision(2));
  throw new InputError(
    `${formatCount(expected)} stencils of ${stencilSize} nodes need about ${formatNumber(bytes / 1e9, 2)} GB. The limit is ${MOST_BYTES / 1e9} GB.`,
    { path: 'method.stencilSize', remedy: nodeCountRemedy(fitting) },
  );
}

const distinct = (notices: readonly Notice[]): Notice[] => [
  ...new Map(notices.map((notice) => [notice.message, notice])).values(),
];

/**
 * scene → domain → nodes → stencils → weights → system → solution, which for a time-dependent problem is its
 * first moment. `onNodes` hears of the nodes as soon as they exist.
 */
export async function startExperiment(
  experiment: Experiment,
  stages: Stages,
  planned?: Planned,
  onNodes?: (nodes: GeneratedNodes) => void,
): Promise<Result> {
  const ready = planned ?? (await planRun(experiment, stages));
  const { domain, shapeNames } = ready;
  // Everything is read before the long work starts, so that a typing error shows at once.
  const scope = scopeOf(experiment);
  const problem = problemOf(experiment.problem);
  const values = readOptions(problem.options, experiment.problem, scope, 'problem');
  checkSurfaceScene(experiment, problem);
  const rules = readRules(experiment.boundary ?? [], problem, domain, shapeNames, scope);
  const method = readMethod(experiment, domain.dimension);
  checkSuitability(method.type, problem, experiment);
  const solver = readSolverSettings(experiment.solver, scope);
  checkMemory(ready.plan.expected, method);

  const generated = await runNodes(ready, stages);
  onNodes?.(generated);
  const { nodes } = generated;
  if (nodes.interior.length === 0) {
    throw new InputError(
      'None of the nodes lies inside a region, so there is no equation to solve. Add interior nodes.',
      {
        path: 'domain',
        remedy:
          domain.dimension === 3 ? { label: 'Solve on their surface', set: { surface: true } } : undefined,
      },
    );
  }
  const cloud = await stages.cached('stencils', 'cloud', [domain, nodes], (job) =>
    cloudOf(domain, nodes, job),
  );
  const { solve } = await problem.load();
  const solution = await solve(
    { stages, domain, nodes, cloud, rules, method, solver, scope, shapeNames },
    values,
  );
  stages.sweep();
  const warnings = distinct(stages.warnings);
  const effort = effortOf(stages);
  return { ...generated, domain, cloud, method, effort, solution, seconds: stages.seconds(), warnings };
}

/** Runs a scene to its end, and any samples of its uncertain inputs too. */
export async function runExperiment(...input: Parameters<typeof startExperiment>): Promise<Result> {
  if (isUncertain(input[0]))
    return (await import('../uncertainty/run')).runUncertain(input[0], input[1], input[2]);
  return finishExperiment(await startExperiment(...input), input[1]);
}

/** Steps a started run to its end, if it depends on time. */
export async function finishExperiment(result: Result, stages: Stages): Promise<Result> {
  const { evolution } = result.solution;
  if (!evolution) return result;

  const { state, steps } = await runToEnd(evolution, stages.enter('solve'));
  const last = evolution.observe(state);
  return {
    ...result,
    state,
    solution: { ...result.solution, ...last, quantities: { ...last.quantities, time: state.time, steps } },
    seconds: stages.seconds(),
    warnings: distinct(stages.warnings),
  };
}
