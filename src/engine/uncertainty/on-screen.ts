import { Cancelled, type Notice } from '../errors';
import type { NodeSet } from '../nodes/node-set';
import type { Cut, FieldPicture } from '../picture/picture';
import { planRun } from '../pipeline/run';
import { same } from '../pipeline/same';
import { Stages, type Control } from '../pipeline/stages';
import { summarize, type Summary } from '../pipeline/summary';
import type { Display, QueryContext } from '../session/session';
import { steadyStateOf, type SteadyState } from '../studies/warm-start';
import { analyse, planSamples, type Analysis, type Plan } from './analysis';
import { describeSolves } from './design';
import { histogramOf, type Bin } from './distribution';
import { Ensemble } from './ensemble';
import type { Moments } from './expansion';
import { experimentAt, readUncertainty, type Variable } from './inputs';
import type { Comparison } from './monte-carlo';
import { checkOutput } from './output';
import { sampledOutlines, type SampledOutline } from './pictures';
import { movesNodes } from './run';

export interface SamplingRequest {
  runId: number;
  /** Whether to solve the samples that are missing. `quick` does if that will not take long. */
  solve: 'yes' | 'quick' | 'no';
}

export interface Outlook {
  variables: Variable[];
  /** The number of solves, in words. */
  cost: string;
  total: number;
  outlines: SampledOutline[];
  /** The picture that they belong on. */
  geometryId: number;
}

/** The outlook comes first, before any solve. */
export interface SamplingUpdate {
  outlook?: Outlook;
  left: number;
  solving: boolean;
}

export interface Report extends Moments {
  label: string;
  shares: number[];
  interactions: number;
  histogram: Bin[];
  comparison?: Comparison;
  others: Analysis['others'];
  /** The mean and the deviation of each field. */
  fields: FieldPicture[];
  cut?: Pick<Cut, 'axis' | 'at' | 'values'>;
  summary: Summary;
  warnings: Notice[];
}

/** Steady samples with at most this many nodes in all are solved without asking. */
const QUICK_NODES = { 2: 150_000, 3: 40_000 };

interface Kept {
  /** What the samples depend on. */
  basis: unknown;
  ensemble: Ensemble;
  seed: number;
}

let kept: Kept | undefined;

/** It outlasts a change of the inputs. */
let nominalEnd: { basis: unknown; nodes: NodeSet; steady: SteadyState | undefined } | undefined;

/** The steady state of the nominal run: the one on screen if that has run undisturbed, or else a new one. */
async function steadyStateFor(
  { player, result }: Display,
  ensemble: Ensemble,
  control: Control,
): Promise<SteadyState | undefined> {
  if (!ensemble.moving || !player?.evolution.settled) return undefined;
  const { experiment: basis, nodes } = ensemble.nominal;
  if (nominalEnd?.nodes !== nodes || !same(nominalEnd.basis, basis)) {
    const { edited, state } = player.present;
    const shown = edited ? undefined : steadyStateOf({ ...result, state });
    nominalEnd = { basis, nodes, steady: shown ?? (await ensemble.steadyState(control)) };
  }
  return nominalEnd.steady;
}

const analysed = new WeakMap<Display, { plan: Plan; analysis: Analysis }>();

/** The statistics of the run on screen. A question that comes too late for its run is dropped. */
export function analysisOf(display: Display): { plan: Plan; analysis: Analysis; display: Display } {
  const found = analysed.get(display);
  if (!found) throw new Cancelled();
  return { ...found, display };
}

/** Plans the samples of the run on screen and, once they are solved, adds their statistics to it. */
export async function sampleOnScreen(
  { display: current, job, emit, pool, signal }: QueryContext<SamplingUpdate>,
  { runId, solve }: SamplingRequest,
): Promise<Report | undefined> {
  const display = current();
  if (display.id !== runId) throw new Cancelled();
  display.additions = undefined;
  const { result, painter } = display;
  const { domain, nodes, solution } = result;
  const uncertainty = readUncertainty(display.experiment);
  const { variables } = uncertainty;
  const experiment = experimentAt(display.experiment);
  checkOutput(uncertainty, result);
  const basis = [
    experiment,
    variables.map(({ keys, deviation }) => [keys, deviation]),
    uncertainty.nodes,
    uncertainty.warmStart,
  ];
  if (kept?.ensemble.nominal.nodes !== nodes || !same(kept.basis, basis)) {
    const planned = await planRun(experiment, new Stages({ signal }));
    const ensemble = new Ensemble({ experiment, domain, nodes }, variables, movesNodes(uncertainty, planned));
    kept = { basis, ensemble, seed: planned.settings.seed };
  }
  const plan = await planSamples(uncertainty, kept.ensemble, kept.seed, job);

  const missing = plan.samples.filter(({ outcome }) => !outcome).length;
  const quick = !solution.evolution && missing * nodes.count <= QUICK_NODES[nodes.dimension];
  const solving = missing > 0 && (solve === 'yes' || (solve === 'quick' && quick));
  const outlook = {
    variables,
    cost: describeSolves(uncertainty),
    total: plan.samples.length,
    outlines: sampledOutlines(plan),
    geometryId: painter.id,
  };
  await emit({ outlook, left: missing, solving });
  if (solving) {
    const from = uncertainty.warmStart
      ? await steadyStateFor(display, plan.ensemble, { pool, signal })
      : undefined;
    await plan.ensemble.solve(plan.samples, from, { pool, signal }, (left) => emit({ left, solving }));
  } else if (missing > 0) return undefined;

  const analysis = await analyse(plan, result, job);
  const { label, expansion, comparison, others, fields, quantities, warnings } = analysis;
  const histogram = await histogramOf(expansion, job);
  if (signal.aborted) throw new Cancelled();
  analysed.set(display, { plan, analysis });
  display.additions = { fields, quantities };
  return {
    label,
    mean: expansion.mean,
    deviation: expansion.deviation,
    ...expansion.split(),
    histogram,
    comparison,
    others,
    fields: fields.map((field) => painter.paint(field)),
    cut: painter.cutValues(fields),
    summary: summarize(display.result),
    warnings,
  };
}
