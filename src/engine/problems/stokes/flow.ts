import { ComputationError } from '../../errors';
import type { MethodSettings } from '../../methods/method';
import { defaultStencilSize } from '../../methods/settings';
import type { Cloud } from '../../stencils/cloud';
import { formatNumber, plural } from '../../text';
import { rightSide } from '../boundary/layout';
import { flowConditions, type FlowConditions } from '../flow/conditions';
import { exactFlow, forceOf, type ExactFlow } from '../flow/exact';
import { warnOfJumps, warnOfNetInflow } from '../flow/warnings';
import { magnitudes } from '../measures';
import type { Setting } from '../problem';
import { flowOperators, type FlowOperators } from './blocks';
import { PRESSURE_RATIO, type StokesValues } from './definition';
import { gaugesOf } from './gauges';
import { pressureNodes, warnOfDensePressure } from './pressure-nodes';
import { saddleSolver, type Gauge, type SaddleSolution } from './saddle';
import { viscousSolver, type ViscousSolver } from './viscous-solver';

export interface Flow extends SaddleSolution, FlowOperators {
  conditions: FlowConditions;
  exact?: ExactFlow;
  gauges: Gauge[];
  /** Of the momentum equations, one for each axis. */
  rightSides: Float64Array[];
  solver: ViscousSolver;
  /** The pressure nodes are coarse enough, and the boundary data admit a solution. */
  sound: boolean;
}

/** An unstable system may never converge. Its state after this many iterations is shown. */
const UNSTABLE_ITERATIONS = 200;
const PATIENCE = 150;
/** An iteration that stalls below this residual has met round-off, not a singular system. */
const ACCEPTABLE_RESIDUAL = 1e-7;

function firstOrderMethod(
  method: MethodSettings,
  { gradientDegree, gradientStencilSize }: StokesValues,
): MethodSettings {
  const { basis } = method;
  const degree = gradientDegree ?? Math.max(1, basis.degree);
  const size = degree === basis.degree ? method.stencilSize : defaultStencilSize(basis.dimension, degree);
  return { ...method, basis: { ...basis, degree }, stencilSize: gradientStencilSize ?? size };
}

function pressureCloud(setting: Setting, { pressureRatio, pressurePatch }: StokesValues): Promise<Cloud> {
  const { stages, nodes, cloud } = setting;
  return stages.cached('nodes', 'flow pressure nodes', [cloud, pressureRatio, pressurePatch], (job) => {
    const inPatch = pressurePatch?.over(nodes) ?? new Float64Array(nodes.count).fill(1);
    return pressureNodes(
      setting,
      inPatch.map((inside) => (inside ? pressureRatio : PRESSURE_RATIO)),
      job,
    );
  });
}

/** −μΔu + ∇p = f, ∇·u = 0. The pressure nodes are thinned from the velocity nodes unless they are given. */
export async function solveFlow(
  setting: Setting,
  values: StokesValues,
  givenPressure?: Cloud,
): Promise<Flow> {
  const { stages, nodes, method, solver: settings } = setting;
  const { viscosity } = values;
  const exact = exactFlow(values, nodes.dimension);
  const force = forceOf(values, exact, nodes.dimension);
  const conditions = await flowConditions(setting, viscosity, exact);
  const pressure = givenPressure ?? (await pressureCloud(setting, values));
  const stable = !warnOfDensePressure(setting, pressure);
  // Means need several velocity nodes to each pressure node.
  const averaged = stable && values.continuity === 'averaged';
  const operators = await flowOperators(
    setting,
    conditions.shared,
    pressure,
    firstOrderMethod(method, values),
    averaged,
  );
  const { blocks } = operators;
  const { layout, viscous } = blocks;

  const balanced = !warnOfNetInflow(setting, blocks, conditions);
  warnOfJumps(setting, conditions);
  const gauges = gaugesOf(setting, blocks, values, magnitudes(conditions.values));
  const rightSides = force.map((field, axis) =>
    rightSide(
      layout,
      field.over(nodes, { rows: layout.equations }).map((f) => f / viscosity),
      conditions.values[axis],
    ),
  );
  const stopping = {
    tolerance: settings.tolerance,
    maxIterations: Math.min(settings.maxIterations, stable ? Infinity : UNSTABLE_ITERATIONS),
    patience: PATIENCE,
  };

  const attempt = async (
    slot: string,
    factor: boolean,
  ): Promise<SaddleSolution & { solver: ViscousSolver }> => {
    const solver = await stages.cached(
      'solve',
      `${slot} factors`,
      [viscous, settings.type, settings.values],
      (job) => viscousSolver({ ...layout.points, matrix: viscous }, settings, factor, job),
    );
    const solve = await stages.cached('solve', `${slot} system`, [blocks, solver], () =>
      saddleSolver(blocks, solver),
    );
    const solution = await stages.cached(
      'solve',
      `${slot} solution`,
      [solve, rightSides, gauges, stopping],
      (job) => solve(rightSides, gauges, stopping, job),
    );
    return { ...solution, solver };
  };
  let solution = await attempt('flow', false);
  const stalled = (): boolean =>
    !solution.report.converged && !(solution.report.residual < ACCEPTABLE_RESIDUAL);
  if (stable && stalled() && !solution.solver.exact && settings.type.id === 'auto')
    solution = await attempt('flow fallback', true);

  const { converged, method: name, iterations, residual } = solution.report;
  if (!converged) {
    const message = `${name} did not converge: after ${plural(iterations, 'iteration')} the relative residual is ${formatNumber(residual, 2)}, not ${formatNumber(settings.tolerance)}.`;
    if (stalled() && (stable || !Number.isFinite(residual))) {
      throw new ComputationError(message, {
        path: 'solver.type',
        remedy: {
          label: 'Use the default stencils and solver',
          set: { method: undefined, solver: undefined },
        },
      });
    }
    stages.warnings.push({ message, path: 'solver.tolerance' });
  }
  return { ...solution, ...operators, conditions, exact, gauges, rightSides, sound: stable && balanced };
}
