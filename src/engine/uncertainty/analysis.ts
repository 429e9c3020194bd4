import type { Notice } from '../errors';
import type { Job } from '../job';
import type { Result } from '../pipeline/run';
import { same } from '../pipeline/same';
import type { NodalField } from '../problems/problem';
import { formatNumber, plural } from '../text';
import { checkSolveCount, degreesOf, drawsOf } from './design';
import type { Ensemble, Sample, SolvedSample } from './ensemble';
import { Expansion, Grid, type Moments } from './expansion';
import { describeSample, type Uncertainty } from './inputs';
import { compare, type Comparison } from './monte-carlo';
import { checkProbe, outputOf } from './output';
import { alignSigns, samplesOfField } from './reading';

/** What is to be solved, with every sample known to be valid. */
export interface Plan {
  uncertainty: Uncertainty;
  ensemble: Ensemble;
  /** The expansion's own comes first. */
  grids: Grid[];
  draws: number[][];
  samples: Sample[];
}

export interface Analysis {
  /** What the output is. */
  label: string;
  expansion: Expansion;
  /** The solved points of the expansion's grid. */
  samples: SolvedSample[];
  comparison?: Comparison;
  /** The mean and the deviation of every field, on the nominal nodes. */
  fields: NodalField[];
  /** Those of the output. */
  quantities: Record<string, number>;
  /** Each quantity of the problem that every sample has. */
  others: (Moments & { name: string })[];
  warnings: Notice[];
}

/** An expansion with more of its variance than this in its last terms has not converged. */
const LARGEST_TAIL = 0.05;
/** Beyond this strain, moved nodes are much less accurate than the nominal ones. */
const LARGEST_STRAIN = 3;
/** A deviation below this share of the mean is rounding error. */
const NEGLIGIBLE = 1e-9;

export async function planSamples(
  uncertainty: Uncertainty,
  ensemble: Ensemble,
  seed: number,
  job: Job,
): Promise<Plan> {
  checkSolveCount(uncertainty);
  checkProbe(uncertainty, ensemble.nominal);
  const grids = degreesOf(uncertainty).map((degrees) => new Grid(degrees));
  const draws = drawsOf(uncertainty, seed);
  const samples = await ensemble.prepare([...grids.flatMap(({ points }) => points), ...draws], job);
  return { uncertainty, ensemble, grids, draws, samples };
}

async function fieldMoments(
  { uncertainty, ensemble, grids: [grid] }: Plan,
  nominal: Result,
  job: Job,
): Promise<NodalField[]> {
  const samples = ensemble.solvedAt(grid.points);
  const moving = ensemble.moving && uncertainty.frame === 'moving';
  const moments: NodalField[] = [];
  for (const { name, label, signed, derived } of nominal.solution.fields) {
    if (!samples.every(({ outcome }) => outcome.fields.some((field) => field.name === name))) continue;
    const { mean, deviation } = grid.moments(await samplesOfField(samples, name, moving, nominal, job));
    moments.push(
      { name: `${name}Mean`, label: `Mean of ${label}`, values: mean, signed, derived },
      { name: `${name}Deviation`, label: `Deviation of ${label}`, values: deviation, derived },
    );
  }
  return moments;
}

/** Those that tell of the run and not of its result, and one whose name the output's own mean takes. */
const UNLISTED = ['steps', 'time', 'change', 'mean'];

function quantityMoments(grid: Grid, samples: readonly SolvedSample[]): Analysis['others'] {
  const all = samples.map(({ outcome }) => outcome.quantities);
  const names = Object.keys(all[0]).filter(
    (name) => !UNLISTED.includes(name) && all.every((own) => Number.isFinite(own[name])),
  );
  const { mean, deviation } = grid.moments(all.map((own) => names.map((name) => own[name])));
  return names.map((name, k) => ({ name, mean: mean[k], deviation: deviation[k] }));
}

/** Reasons to doubt the statistics. */
function doubtsAbout(
  { uncertainty, ensemble }: Plan,
  samples: readonly SolvedSample[],
  expansion: Expansion,
  nominal: Result,
): Notice[] {
  const doubts: Notice[] = [];
  const doubt = (key: string, message: string): void =>
    void doubts.push({ message, path: `uncertainty.${key}` });
  const named = ({ xi }: Sample): string => `the sample with ${describeSample(uncertainty.variables, xi)}`;

  // Warnings differ in their numbers from one sample to the next.
  const gist = (message: string): string => message.replace(/[−-]?\d[\d.,e−]*/g, '');
  const known = new Set(nominal.warnings.map(({ message }) => gist(message)));
  for (const sample of samples) {
    for (const message of sample.outcome.warnings) {
      if (!known.has(gist(message))) doubt('inputs', `In ${named(sample)}: ${message}`);
      known.add(gist(message));
    }
  }
  const strainOf = ({ moved }: Sample): number => moved?.strain ?? 1;
  const worst = samples.reduce((a, b) => (strainOf(b) > strainOf(a) ? b : a));
  if (strainOf(worst) > LARGEST_STRAIN)
    doubt(
      'inputs',
      `In ${named(worst)}, distances between nodes change by a factor of ${formatNumber(strainOf(worst), 2)}, which costs accuracy.`,
    );
  const restless = samples.find(({ outcome }) => !outcome.settled);
  if (restless && samples.some(({ outcome }) => outcome.settled))
    doubt(
      'inputs',
      `Some samples became steady, but ${named(restless)} did not. Run longer; if it never does, the expansion spans a bifurcation and cannot be trusted.`,
    );
  const rules = new Set(nominal.solution.ruleOf);
  const unruly = samples.find(({ outcome }) => !same([...new Set(outcome.ruleOf)].sort(), [...rules].sort()));
  if (unruly)
    doubt(
      'inputs',
      `In ${named(unruly)}, other boundary rules apply than in the nominal scene. A "where" does not move with its wall: name the wall with "on".`,
    );
  if (!ensemble.moving && samples.some(({ domain }) => domain !== ensemble.nominal.domain))
    doubt(
      'nodes',
      `Each of the ${plural(samples.length, 'sample')} has new nodes, so the deviation includes the scatter of their discretisation errors.`,
    );
  if (expansion.tail() > LARGEST_TAIL && expansion.deviation > NEGLIGIBLE * Math.abs(expansion.mean))
    doubt(
      'degree',
      `The highest degree holds ${formatNumber(100 * expansion.tail(), 2)}% of the output's variance, so the expansion has not converged. Raise the degree; if that does not help, the output is noisy or not smooth.`,
    );
  return doubts;
}

/** The statistics of a plan whose samples are solved. */
export async function analyse(plan: Plan, nominal: Result, parent: Job): Promise<Analysis> {
  const { uncertainty, ensemble, grids, draws } = plan;
  const warnings = new Map<string, Notice>();
  const output = outputOf(uncertainty, nominal, {
    ...parent,
    warn: (notice) => void warnings.set(notice.message, notice),
  });
  const valuesAt = async (points: readonly number[][]): Promise<number[]> => {
    const values: number[] = [];
    for (const sample of ensemble.solvedAt(points)) values.push(await output.of(sample));
    return values;
  };
  const quiet = { ...parent, warn: () => undefined };
  for (const sample of ensemble.solvedAt(plan.samples.map(({ xi }) => xi)))
    await alignSigns(sample, nominal, quiet);
  const expansions: Expansion[] = [];
  for (const grid of grids) expansions.push(new Expansion(grid, await valuesAt(grid.points)));
  const [expansion] = expansions;
  const { grid, mean, deviation } = expansion;
  const samples = ensemble.solvedAt(grid.points);
  const comparison = draws.length > 0 ? compare(expansions, await valuesAt(draws)) : undefined;
  const random = comparison?.monteCarlo.at(-1);
  const { shares, interactions } = expansion.split();
  return {
    label: output.label,
    expansion,
    samples,
    comparison,
    fields: await fieldMoments(plan, nominal, quiet),
    quantities: {
      mean,
      deviation,
      solves: samples.length,
      ...(shares.length > 1 && {
        ...Object.fromEntries(shares.map((share, k) => [`share${k + 1}`, share])),
        interactions,
      }),
      ...(random && {
        monteCarloMean: random.mean,
        monteCarloDeviation: random.deviation,
        monteCarloError: random.deviation / Math.sqrt(random.solves),
      }),
    },
    others: quantityMoments(grid, samples),
    warnings: [...warnings.values(), ...doubtsAbout(plan, samples, expansion, nominal)],
  };
}
