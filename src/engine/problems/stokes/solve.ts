import { extent, gather } from '../../arrays';
import { AXES, derivative } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { diagonalOf } from '../../geometry/vector';
import { multiply } from '../../linalg/sparse';
import { SystemBuilder } from '../../linalg/system-builder';
import { maxAbs } from '../../linalg/vectors';
import { nodeVolumes } from '../../nodes/node-set';
import { searchOf, type Cloud } from '../../stencils/cloud';
import { formatNumber } from '../../text';
import { FlowDetails } from '../flow/details';
import { loadQuantities, loadsOf, obstaclesOf } from '../flow/forces';
import { warnOfRest } from '../flow/warnings';
import { errorField, errorNorms, magnitudes } from '../measures';
import type { InspectedOperator, NodalField, Setting, Solution } from '../problem';
import { kinematicsOf, type Kinematics } from './analysis';
import type { StokesValues } from './definition';
import { solveFlow, type Flow } from './flow';
import { applyGauges } from './gauges';

const COMPONENTS = ['u', 'v', 'w'];
/** Above these, a mass defect (in units of the top speed and the size) and a lost share of the flux are reported. */
const MOST_DEFECT = 1e-2;
const MOST_LOST = 0.05;

/** The flux through the boundary and the mass defect. Mass is not conserved exactly, so they measure the error. */
function massQuantities(
  setting: Setting,
  flow: Flow,
  { balance, speed }: Kinematics,
): Record<string, number> {
  const { stages, domain, nodes } = setting;
  const { inflow, outflow } = balance;
  const fastest = maxAbs(speed);
  const through = Math.max(inflow, outflow) > 1e-9 * fastest * domain.boundaryMeasure;
  const fluxImbalance = through ? (outflow - inflow) / Math.max(inflow, outflow) : 0;
  const massDefect = maxAbs(Float64Array.from(flow.defects));
  const relative =
    fastest && (massDefect * diagonalOf(domain.bounds)) / Math.sqrt(4 * nodes.dimension) / fastest;
  const fault =
    Math.abs(fluxImbalance) > MOST_LOST
      ? `${formatNumber(inflow)} flows in and ${formatNumber(outflow)} flows out`
      : relative > MOST_DEFECT && `the mass defect γ is ${formatNumber(massDefect, 2)}`;
  if (fault && flow.sound) {
    stages.warnings.push({
      message: `Mass is poorly conserved: ${fault}. A gap or a sharp corner may need more nodes.`,
      path: 'nodes.count',
      remedy: { label: 'Use more nodes', set: { 'nodes.count': Math.min(1e6, 3 * nodes.count) } },
    });
  }
  return {
    ...(through && { inflow, outflow, fluxImbalance }),
    ...(flow.defects.length > 0 && { massDefect }),
  };
}

/** The errors of the velocity, as a vector, and of the pressure, whose constant is ignored in a closed vessel. */
function compare(
  { stages, nodes }: Setting,
  { exact, velocity, blocks, gauges }: Flow,
  p: Float64Array,
  volumes: Float64Array,
): Pick<Solution, 'fields' | 'error' | 'quantities'> {
  if (!exact) return { fields: [], quantities: {} };
  const stretching = exact.velocity.map(({ expr, path }, axis) =>
    new Field(derivative(expr, AXES[axis]), path, 'The divergence').over(nodes, { rows: nodes.interior }),
  );
  const divergence = maxAbs(stretching[0].map((_, i) => stretching.reduce((sum, term) => sum + term[i], 0)));
  if (divergence > 1e-8 * maxAbs(magnitudes(stretching))) {
    stages.warnings.push({
      message: `The exact velocity is not a Stokes flow: its divergence reaches ${formatNumber(divergence)}, and must be 0.`,
      path: 'problem.exact',
    });
  }
  const expected = exact.velocity.map((field) => field.over(nodes));
  const miss = magnitudes(expected.map((u, axis) => u.map((value, i) => velocity[axis][i] - value)));
  const error = errorNorms(miss);
  const fields: NodalField[] = [{ ...errorField(miss), signed: false }];
  const size = errorNorms(magnitudes(expected)).rms;
  const quantities = {
    maxError: error.max,
    rmsError: error.rms,
    ...(size > 0 && { relativeError: error.rms / size }),
  };
  if (!exact.knowsPressure) return { fields, error, quantities };
  const pressureMiss = exact.pressure.over(nodes).map((value, i) => p[i] - value);
  const means = gauges.map(({ members }) => ({ members, sinks: members }));
  applyGauges(blocks, means, volumes, pressureMiss, new Float64Array(blocks.pressure.count));
  return {
    fields: [...fields, { ...errorField(pressureMiss), name: 'pressureError', label: 'Pressure error' }],
    error,
    quantities: { ...quantities, pressureError: errorNorms(pressureMiss).rms },
  };
}

/** Where the divergence is collocated, a velocity node shows the x weights of the pressure node nearest to it. */
function inspected({ cloud }: Setting, { blocks, laplacian, pressureGradient }: Flow): InspectedOperator[] {
  const { layout, pressure, divergence, averaging } = blocks;
  const { equations } = layout;
  const nearest = (): Int32Array => searchOf(pressure).nearest(gather(cloud.positions, equations, 3), 1);
  const continuity = averaging
    ? divergence[0]
    : new SystemBuilder(cloud.count, layout.points.count)
        .addRows(nearest(), [{ operator: divergence[0] }], equations)
        .build();
  return [
    { tex: '\\Delta', matrix: laplacian, sources: layout.points },
    { tex: '\\partial_x p', matrix: pressureGradient[0], sources: pressure },
    { tex: '\\partial_x u', matrix: continuity, sources: layout.points },
    { tex: '\\text{condition}', matrix: layout.condition, sources: layout.points },
  ];
}

/** −μΔu + ∇p = f, ∇·u = 0. */
export async function solve(
  setting: Setting,
  values: StokesValues,
  givenPressure?: Cloud,
): Promise<Solution> {
  const { stages, domain, nodes } = setting;
  const { dimension, count } = nodes;
  const flow = await solveFlow(setting, values, givenPressure);
  const { blocks, conditions, velocity, report } = flow;
  const { points } = blocks.layout;
  const kinematics = await stages.cached('solve', 'flow kinematics', velocity, (job) =>
    kinematicsOf(setting, flow, job),
  );
  if (kinematics.quantities.maxSpeed === 0 && !flow.exact) warnOfRest(setting, conditions);

  const volumes = nodeVolumes(nodes, domain.measure);
  const atPressureNodes = flow.q.map((q) => values.viscosity * q);
  const p = multiply(flow.pressureValue, atPressureNodes);
  applyGauges(blocks, flow.gauges, volumes, p, atPressureNodes);
  const { surface } = conditions;
  const loads = loadsOf(obstaclesOf(setting, surface), surface, kinematics.slopes, p, values.viscosity);
  const { fields, error, quantities } = compare(setting, flow, p, volumes);
  const [low, high] = extent(p);
  return {
    fields: [
      { name: 'speed', label: 'Speed', values: kinematics.speed, derived: true },
      ...velocity.map((u, axis) => ({
        name: COMPONENTS[axis],
        label: COMPONENTS[axis],
        values: u.subarray(0, count),
        signed: true,
      })),
      { name: 'p', label: 'Pressure', values: p, signed: flow.gauges.length > 0 },
      ...kinematics.derived,
      ...fields,
    ],
    error,
    quantities: {
      ...kinematics.quantities,
      pressureRange: high - low,
      ...massQuantities(setting, flow, kinematics),
      ...loadQuantities(loads, dimension),
      pressureNodes: blocks.pressure.count,
      ...quantities,
    },
    report,
    operators: await stages.cached('solve', 'flow inspected', blocks, () => inspected(setting, flow)),
    ghosts: points.positions.subarray(3 * count),
    ruleOf: conditions.shared.ruleOf,
    steady: {
      layout: blocks.layout,
      assemble: () => blocks.viscous,
      note: 'This is the viscous block of one velocity component, without the pressure.',
    },
    system: async () => (await import('./whole-system')).wholeSystem(flow, count),
    details: new FlowDetails(blocks.pressure, loads),
  };
}
