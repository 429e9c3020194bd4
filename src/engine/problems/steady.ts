import type { Field } from '../expression/field';
import type { Job } from '../job';
import { multiply, type SparseMatrix } from '../linalg/sparse';
import { nodeVolumes } from '../nodes/node-set';
import { formatNumber } from '../text';
import { scalarSystem } from './assembled';
import type { Conditions } from './boundary/conditions';
import { rightSide, type Layout } from './boundary/layout';
import { floatingParts, gaugedSolver, removeMeans, type Floating } from './floating';
import { errorField, errorNorms, statistics } from './measures';
import type { InspectedOperator, Setting, Solution } from './problem';

export interface SteadyProblem {
  conditions: Conditions;
  layout: Layout;
  /** What the matrix is assembled from. It and its preconditioner are kept while these stay the same. */
  inputs: unknown;
  /** It may pass the job to `SystemBuilder.build`. */
  assemble(job?: Job): SparseMatrix;
  source: Field;
  /** Of a compact formula: the right side is the source minus this times the source. */
  hermite?: SparseMatrix;
  exact?: Field;
  inspected: Omit<InspectedOperator, 'sources'>[];
}

/** An imbalance below this share of the data is put down to discretisation error. */
const BALANCED = 0.03;

/** Flux conditions all round must balance the source. The constant that had to be removed says by how much they miss. */
export function warnOfImbalance(
  { stages, nodes }: Setting,
  { layout }: { layout: Pick<Layout, 'equations' | 'boundary' | 'boundaryRows'> },
  floating: Floating,
  shifts: number[],
  b: Float64Array,
  volumes: Float64Array,
): void {
  shifts.forEach((shift, part) => {
    let [volume, data] = [0, 0];
    for (const i of layout.equations) {
      if (floating.partOf[i] !== part) continue;
      volume += volumes[i];
      data += volumes[i] * Math.abs(b[i]);
    }
    layout.boundary.forEach((i, k) => {
      if (floating.partOf[i] === part)
        data += nodes.spacing[i] ** (nodes.dimension - 1) * Math.abs(b[layout.boundaryRows[k]]);
    });
    if (Math.abs(shift) * volume <= BALANCED * data) return;
    stages.warnings.push({
      message: `No solution exists: ${nodes.surface ? 'on a closed surface the source must add up to 0, but it adds' : 'with only flux conditions the source and the boundary flux must add up to 0, but they add'} up to ${formatNumber(shift * volume)}. The result is for the source minus ${formatNumber(shift)}.`,
      path: 'boundary',
    });
  });
}

/** What a source, given at the equation nodes, puts on the right side there. */
function loadOf({ hermite, layout: { equations } }: SteadyProblem, source: Float64Array): Float64Array {
  if (!hermite) return source;
  const spread = new Float64Array(hermite.columns);
  equations.forEach((i, k) => (spread[i] = source[k]));
  const lent = multiply(hermite, spread);
  return source.map((value, k) => value - lent[equations[k]]);
}

/** Solves one linear equation for a scalar field. Where only fluxes are given, the solution has mean zero. */
export async function solveSteady(setting: Setting, problem: SteadyProblem): Promise<Solution> {
  const { stages, nodes, domain, solver: settings } = setting;
  const { conditions, layout, source, exact } = problem;
  const { points, equations } = layout;
  const { solver, floating } = await stages.borrowed(
    'solve',
    'system',
    [problem.inputs, layout.condition, settings],
    async (job) => {
      const matrix = problem.assemble(job);
      await job.tick();
      const parts =
        conditions.flux.length > 0 || nodes.surface
          ? floatingParts(matrix, layout.valued)
          : { partOf: new Int32Array(matrix.rows).fill(-1), count: 0 };
      return {
        floating: parts,
        solver: await gaugedSolver(
          { ...points, matrix, disposable: true, again: () => problem.assemble() },
          parts,
          equations,
          settings,
          job,
          parts.count > 0 ? loadOf(problem, new Float64Array(equations.length).fill(1)) : undefined,
        ),
      };
    },
  );
  const b = rightSide(layout, loadOf(problem, source.over(nodes, { rows: equations })), conditions.values());
  const { x, report, shifts } = await stages.cached('solve', 'solution', [solver, b], (job) =>
    solver.solve(b, job),
  );

  const volumes = nodeVolumes(nodes, domain.measure);
  warnOfImbalance(setting, problem, floating, shifts, b, volumes);
  const u = removeMeans(x.subarray(0, nodes.count), floating, volumes);
  const expected = exact && removeMeans(exact.over(nodes), floating, volumes);
  const difference = expected && u.map((value, i) => value - expected[i]);
  const error = difference && errorNorms(difference);
  return {
    fields: [{ name: 'u', label: 'u', values: u }, ...(difference ? [errorField(difference)] : [])],
    error,
    quantities: { ...statistics(u, volumes), ...(error && { maxError: error.max, rmsError: error.rms }) },
    report,
    operators: [...problem.inspected, { tex: '\\text{condition}', matrix: layout.condition }].map(
      (operator) => ({ ...operator, sources: points }),
    ),
    ghosts: points.positions.subarray(3 * nodes.count),
    ruleOf: conditions.ruleOf,
    steady: { layout, assemble: problem.assemble },
    system: () => scalarSystem(layout, nodes.count, problem.assemble(), b, floating.count > 0),
  };
}
