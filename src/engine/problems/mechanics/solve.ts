import { InputError, type Notice } from '../../errors';
import { vec3 } from '../../geometry/vector';
import { maxAbs, norm } from '../../linalg/vectors';
import { AUTOMATIC_STEP, fewerNodes } from '../../remedies';
import { formatCount, formatNumber } from '../../text';
import type { Evolution, Observation } from '../../time/evolution';
import type { Setting, Solution } from '../problem';
import { Body } from './body';
import type { MechanicsValues } from './definition';
import { BodyDetails } from './details';
import { discretise } from './discretise';
import { elasticOf } from './elastic';
import { doubtOf } from './failure';
import { gaugesOf } from './gauges';
import { Loading, type BodyState } from './loading';
import { loadsOf, type Applied, type Loads } from './loads';
import { Material } from './material';
import { Newton } from './newton';
import { schemeOf } from './scheme-options';
import { checkSupports } from './supports';

const DEFAULT_STEPS = 25;
const MOST_STEPS = 100_000;
/** Every tangent is factored, and beyond this the factors do not fit. */
const MOST_NODES = 60_000;

function checkInput({ nodes }: Setting, { endTime, timeStep = endTime }: MechanicsValues): void {
  if (nodes.dimension !== 2)
    throw new InputError('Solid mechanics is for plane bodies. Draw a 2D shape.', { path: 'problem.type' });
  if (nodes.count > MOST_NODES) {
    throw new InputError(
      `A solid body may have ${formatCount(MOST_NODES)} nodes, not ${formatCount(nodes.count)}.`,
      fewerNodes(20_000),
    );
  }
  if (endTime / timeStep > MOST_STEPS) {
    throw new InputError(
      `That makes ${formatCount(endTime / timeStep)} increments. The limit is ${formatCount(MOST_STEPS)}.`,
      AUTOMATIC_STEP,
    );
  }
}

/** The largest load among evenly spaced times. */
function peakOf(body: Body, loads: Loads, endTime: number): Applied {
  const samples = loads.varies ? 2 * DEFAULT_STEPS : 0;
  let [peak, size] = [loads.at(0), 0];
  for (let k = 0; k <= samples; k++) {
    const applied = loads.at((endTime * k) / (samples || 1));
    const next = norm(body.rightSide(applied));
    if (next > size) [peak, size] = [applied, next];
  }
  return peak;
}

/** ∇·σ + f = 0. */
export async function solve(setting: Setting, values: MechanicsValues): Promise<Solution> {
  const { stages, nodes, cloud, rules } = setting;
  const { shift, offset, balanceShift, fourthOrder, stabilisation, endTime, timeStep, unload, center } =
    values;
  checkInput(setting, values);
  const scheme = { scheme: schemeOf(values), shift, offset, balanceShift, fourthOrder };
  const discretisation = await discretise(setting, scheme, stabilisation > 0);
  const hooke = new Material({ ...values, material: 'elastic' });
  const loads = await loadsOf(setting, values, hooke, discretisation.points);
  const open = rules.every(({ path, parts, where }) => !path || parts || where);
  checkSupports(nodes, discretisation, loads.held, open ? rules.length - 1 : undefined);
  const body = new Body(nodes, discretisation, new Material(values), loads.held, stabilisation);
  const elastic = await elasticOf(setting, new Body(nodes, discretisation, hooke, loads.held, stabilisation));

  const peak = peakOf(body, loads, endTime);
  const { state: atPeak, report } = await elastic.stateUnder(peak, 0, stages.enter('solve'));
  if (atPeak.size === 0) {
    stages.warnings.push({
      message: 'Nothing loads the body. Click an edge and give it a traction or a pressure.',
      path: 'boundary',
      remedy: { label: 'Let its weight act', set: { 'problem.force': [0, -1] } },
    });
  }
  const gauges = await gaugesOf(setting, values, body, peak);
  const observe = (state: BodyState): Observation => ({ ...gauges.observe(state), report });
  const doubt = (state: BodyState): Notice | undefined =>
    doubtOf(gauges.balanceOf(state).imbalance, nodes.count);
  const describe = (state: BodyState): string => {
    const { stress } = gauges.balanceOf(state);
    const [name, size] = stress === undefined ? ['load factor', state.applied.factor] : ['mean load', stress];
    return `a ${name} of ${formatNumber(size)} (t = ${formatNumber(state.time)})`;
  };
  const loading = new Loading(
    body,
    loads,
    new Newton(body, elastic, values),
    elastic.solver,
    values,
    describe,
  );
  const shared = {
    operators: discretisation.slopes.map((matrix, axis) => ({
      tex: `\\partial_${'xy'[axis]} \\text{ at a stress point}`,
      matrix,
      sources: cloud,
    })),
    ruleOf: loads.ruleOf,
    system: () => ({
      matrix: elastic.matrix,
      right: atPeak.b,
      positions: elastic.jacobian.positions,
      notes: ['The elastic body under its largest load. The unknowns are ux and uy at each node in turn.'],
    }),
    details: new BodyDetails(
      body,
      loads,
      elastic.matrix,
      peak,
      maxAbs(atPeak.u),
      loading.failures,
      center && vec3(center),
    ),
  };
  const linear = values.material === 'elastic';
  if (linear && !loads.varies) {
    const warning = doubt(atPeak);
    if (warning) stages.warnings.push(warning);
    return { ...observe(atPeak), ...shared };
  }

  const job = stages.enter('solve');
  const start = linear ? (await elastic.stateUnder(loads.at(0), 0, job)).state : await loading.start(job);
  // A whole number of increments lands on the end time, where unloading begins.
  const increment = endTime / Math.max(1, Math.ceil(timeStep ? endTime / timeStep - 1e-6 : DEFAULT_STEPS));
  const evolution: Evolution<BodyState> = {
    scheme: linear ? 'Elastic' : 'Newton',
    start,
    end: unload ? 2 * endTime : endTime,
    endPath: values.material === 'creep' && !unload ? 'problem.endTime' : undefined,
    stepSize: () => increment,
    step: async (state, dt, stepping) =>
      linear
        ? (await elastic.stateUnder(loads.at(state.time + dt), state.time + dt, stepping)).state
        : loading.step(state, dt, stepping),
    observe,
    doubt,
    // Every state is an equilibrium, and creep has no bound, so only overflow counts as a blow-up.
    growth: ({ u }) => 0 * norm(u),
    instability: () => ({ message: 'The displacements have overflowed. Check the units of the material.' }),
    // The state depends on the whole history of loading, so a run carries on only if that is merely extended.
    origin: [{ ...values, unload: false, endTime: 0 }, rules, discretisation],
    resume: (state) => state,
  };
  return { ...observe(start), ...shared, evolution };
}
