import { concat, gather, range } from '../arrays';
import { ComputationError } from '../errors';
import type { Field } from '../expression/field';
import { SOLVERS } from '../linalg/solvers';
import { multiply, transpose, type SparseMatrix } from '../linalg/sparse';
import { SystemBuilder } from '../linalg/system-builder';
import { recordEffort } from '../methods/effort';
import { localOperators } from '../methods/local-operators';
import { GRADIENT } from '../methods/operators';
import { nodeVolumes } from '../nodes/node-set';
import { conditionsOf, type Conditions } from '../problems/boundary/conditions';
import { floatingParts, gaugedSolver, removeMeans, type Floating } from '../problems/floating';
import { errorNorms, observeScalar } from '../problems/measures';
import type { Setting, Solution } from '../problems/problem';
import { warnOfImbalance } from '../problems/steady';
import type { Cloud } from '../stencils/cloud';
import { combine } from '../time/schemes';
import type { UnfittedValues } from './method';
import { normalMatrix, saddleMatrix, saddleSolver } from './saddle';
import { subcloud } from './support';
import { withGrowingStencils } from './unisolvent';

/** From the values at the inside nodes, which are the `sources`, to all nodes. */
interface Operators {
  sources: Cloud;
  laplacian: SparseMatrix;
  /** The extrapolated value, and a·u + direction·∇u, at the boundary points. */
  value: SparseMatrix;
  condition: SparseMatrix;
}

async function operatorsOf(
  { stages, nodes, cloud, method }: Setting,
  { a, direction, flux }: Conditions,
): Promise<Operators> {
  const { lineOfSight } = method.boundary;
  const centres = lineOfSight ? cloud : { ...cloud, sight: undefined };
  const sources = await stages.cached('stencils', 'inside cloud', centres, () =>
    subcloud(centres, nodes.interior),
  );
  const growing = withGrowingStencils(method);
  const [laplacian] = await localOperators(
    { slot: 'u', sources, centres, rows: nodes.interior, operators: ['laplacian'] },
    // A stencil that includes its centre runs short of rows only in 3D and at a high degree.
    nodes.dimension === 3 && method.basis.degree > 2 ? growing : method,
    stages,
  );
  const operators = ['value', ...(flux.length > 0 ? GRADIENT.slice(0, nodes.dimension) : [])] as const;
  const [value, ...gradient] = await localOperators(
    { slot: 'constraint', sources, centres, rows: nodes.boundary, operators },
    growing,
    stages,
  );
  const condition = new SystemBuilder(nodes.count, sources.count)
    .addRows(nodes.boundary, [
      { operator: value, factor: a },
      ...gradient.map((operator, axis) => ({ operator, factor: direction[axis] })),
    ])
    .build();
  return { sources, laplacian, value, condition };
}

/** The factor that brings each node's row to size 1: h² for the equation, h for a flux, and 1 for a value. */
function rowScales({ nodes }: Setting, { a, direction }: Conditions): Float64Array {
  const scales = nodes.spacing.map((h) => h * h);
  for (const i of nodes.boundary)
    scales[i] = 1 / (Math.abs(a[i]) + Math.hypot(...direction.map((axis) => axis[i])) / nodes.spacing[i]);
  return scales;
}

const rowsOf = (operator: SparseMatrix, rows: Int32Array, factor: Float64Array): SparseMatrix =>
  new SystemBuilder(rows.length, operator.columns)
    .addRows(rows, [{ operator, factor }], range(rows.length))
    .build();

/** The mean of some values over each floating part. */
function meansOf(values: Float64Array, floating: Floating, volumes: Float64Array): number[] {
  const centred = removeMeans(values, floating, volumes);
  return Array.from({ length: floating.count }, (_, part) => {
    const i = floating.partOf.indexOf(part);
    return values[i] - centred[i];
  });
}

/** GMRES on a nearly exact inverse fails only if the constraints contradict each other. */
function explained(error: unknown, { method, nodes }: Setting): unknown {
  if (!(error instanceof ComputationError) || !error.message.startsWith(saddleSolver.label)) return error;
  const cause = 'The constraints cannot all be met';
  if ((method.values as UnfittedValues).boundarySpacing < 1) {
    return new ComputationError(`${cause}: there are more boundary points than the nodes can follow.`, {
      path: 'method.boundarySpacing',
      remedy: { label: 'Use the usual boundary spacing', set: { 'method.boundarySpacing': undefined } },
    });
  }
  return new ComputationError(`${cause}: somewhere the domain is too thin for this cloud.`, {
    path: 'nodes.spacing',
    remedy: { label: 'Use four times the nodes', set: { 'nodes.count': Math.min(4 * nodes.count, 1e6) } },
  });
}

/**
 * −Δu = f at the inside nodes, with one constraint Cu = c and one multiplier λ per boundary point (Nielsen and
 * Fornberg). With A = −h²Δ, LM2 solves Au + Cᵀλ = h²f and LM1 solves AᵀAu + Cᵀλ = Aᵀh²f.
 */
export async function solveUnfitted(setting: Setting, source: Field, exact?: Field): Promise<Solution> {
  const { stages, nodes, domain, method } = setting;
  const { count, interior, boundary, dimension } = nodes;
  const values = method.values as UnfittedValues;
  const conditions = await conditionsOf(setting, exact);
  const { sources, laplacian, value, condition } = await operatorsOf(setting, conditions);
  const scales = rowScales(setting, conditions);
  /** The node of each unknown: the values come first, and then the multipliers. */
  const order = Int32Array.from(concat(interior, boundary));
  const direct = setting.solver.type === SOLVERS[0] || setting.solver.type.id === 'direct';

  const inputs = [laplacian, condition, scales, values.multipliers, setting.solver];
  const { solver, parts, adjoint, placed } = await stages
    .cached('solve', 'system', inputs, async (job) => {
      const a = rowsOf(
        laplacian,
        interior,
        scales.map((scale) => -scale),
      );
      const leastSquares = values.multipliers === 'lm1';
      const matrix = saddleMatrix(leastSquares ? normalMatrix(a) : a, rowsOf(condition, boundary, scales));
      await job.tick();
      const floating = floatingParts(matrix, interior.length);
      const system = { matrix, positions: gather(nodes.positions, order, 3), dimension };
      const settings = direct ? { ...setting.solver, type: saddleSolver } : setting.solver;
      return {
        placed: system,
        parts: floating,
        adjoint: leastSquares ? transpose(a) : undefined,
        solver: await gaugedSolver(system, floating, range(interior.length), settings, job),
      };
    })
    .catch((error: unknown) => Promise.reject(explained(error, setting)));

  const data = conditions.values();
  source.over(nodes, { rows: interior }).forEach((f, k) => (data[interior[k]] = f));
  const b = Float64Array.from(order, (i) => scales[i] * data[i]);
  if (adjoint) b.set(multiply(adjoint, b));
  const { x, report } = await stages
    .cached('solve', 'solution', [solver, b], (job) => solver.solve(b, job))
    .catch((error: unknown) => Promise.reject(explained(error, setting)));

  // The multipliers' columns, and the product of LM1, come on top of the stencils' weights.
  const weights = laplacian.indices.length + value.indices.length;
  recordEffort(stages, 'multipliers', {
    factorisations: 0,
    nonzeros: Math.max(0, report.nonzeros - weights),
  });

  const [found, residual] = [multiply(value, x), multiply(laplacian, x)];
  const multiplier = new Float64Array(count);
  const floating = { count: parts.count, partOf: new Int32Array(count) };
  order.forEach((i, k) => {
    floating.partOf[i] = parts.partOf[k];
    if (k < interior.length) [found[i], residual[i]] = [x[k], residual[i] + data[i]];
    else multiplier[i] = x[k];
  });
  // The inside nodes fill the domain up to its boundary, so the boundary points stand for no volume.
  const volumes = nodeVolumes(
    { ...nodes, spacing: nodes.spacing.map((h, i) => (nodes.part[i] < 0 ? h : 0)) },
    domain.measure,
  );
  const rows = { equations: interior, boundary, boundaryRows: boundary };
  warnOfImbalance(setting, { layout: rows }, floating, meansOf(residual, floating, volumes), data, volumes);

  const u = removeMeans(found, floating, volumes);
  const expected = exact && removeMeans(exact.over(nodes), floating, volumes);
  const { fields, error, quantities } = observeScalar(u, volumes, expected);
  const inside = (field: Float64Array): number => errorNorms(gather(field, interior)).rms;
  const size = expected && inside(expected);
  return {
    fields: [
      ...fields,
      { name: 'residual', label: 'Residual Δu + f', values: residual, signed: true, derived: true },
      { name: 'multiplier', label: 'Multiplier λ', values: multiplier, signed: true, derived: true },
    ],
    error,
    quantities: {
      ...quantities,
      ...(expected && size ? { relativeError: inside(combine(1, u, -1, expected)) / size } : {}),
      insideNodes: interior.length,
      constraints: boundary.length,
    },
    report,
    operators: [
      { tex: '\\Delta', matrix: laplacian, sources },
      { tex: '\\text{constraint}', matrix: condition, sources },
    ],
    ruleOf: conditions.ruleOf,
    system: () => ({
      ...placed,
      right: b,
      notes: [
        `The first ${interior.length} unknowns are the values at the inside nodes, and the rest are the multipliers of the boundary points.`,
        `The matrix is [${adjoint ? "A'A" : 'A'} C'; C 0], where A is -h^2 times the Laplacian and C holds the constraints, scaled to size 1.`,
      ],
    }),
  };
}
