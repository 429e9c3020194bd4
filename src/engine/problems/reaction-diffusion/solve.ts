import { Field } from '../../expression/field';
import { mul, number, variable, ZERO } from '../../expression/tree';
import { vec3 } from '../../geometry/vector';
import { SOLVERS } from '../../linalg/solvers';
import { fastProduct, type LinearMap } from '../../linalg/sparse';
import { nodeVolumes, ownDimension } from '../../nodes/node-set';
import type { Values } from '../../options';
import { seededRandom } from '../../random';
import { searchOf } from '../../stencils/cloud';
import type { Evolution, Observation } from '../../time/evolution';
import { fluxDamping } from '../../time/flux-damping';
import { LinearSystem } from '../../time/linear-system';
import { frequencyOf, timed } from '../../time/timed';
import { conditionsOf } from '../boundary/conditions';
import { layoutOf, rightSide, type Layout } from '../boundary/layout';
import { statistics } from '../measures';
import type { Setting, Solution } from '../problem';
import { startingSolution } from '../transient';
import { keyOf, type OPTIONS, type SpeciesName } from './definition';
import { Diffuser } from './diffuser';
import type { PatternDetails } from './dispersion';
import { Kinetics } from './kinetics';
import { Stepper, type PatternState } from './stepper';

type Given = Values<typeof OPTIONS>;

const LEAST_STEPS = 400;

/** With these diffusivities, the default reactions make a pattern with a dozen nodes or so to the wavelength. */
function defaultDiffusivity({ nodes, domain }: Setting, index: number): number {
  const dimension = ownDimension(nodes);
  const spacing = (domain.measure / (dimension === 2 ? 4000 : 3000)) ** (1 / dimension);
  return (index === 0 ? 0.516 : 1) * 1.43 * spacing ** 2;
}

function initialValues({ nodes }: Setting, given: Given, name: SpeciesName, index: number): Float64Array {
  const field =
    given[keyOf('initial', name)] ?? new Field(index < 2 ? mul(number(0.5), variable('noise')) : ZERO);
  const random = seededRandom(given.seed, index);
  return field.over(nodes, { values: { noise: nodes.spacing.map(() => 2 * random() - 1) } });
}

/** The boundary values of one species, in the rows of their conditions. */
async function boundaryData(
  setting: Setting,
  layout: Layout,
  value: Field | undefined,
): Promise<LinearSystem['equation']['data']> {
  const rules = setting.rules.map((rule) =>
    value && rule.type !== 'neumann' ? { ...rule, value: [value] } : rule,
  );
  const { unsteady, values } = await conditionsOf({ ...setting, rules });
  const none = new Float64Array(layout.equations.length);
  return timed(unsteady, (t) => rightSide(layout, none, values(t)));
}

/** The root of the Rayleigh quotient of −Δ, for what is left of u without its mean. */
function wavenumberOf(
  u: Float64Array,
  laplacian: LinearMap,
  { equations }: Layout,
  volumes: Float64Array,
  mean: number,
): number {
  const bends = new Float64Array(volumes.length);
  laplacian(u, bends);
  let [energy, variance] = [0, 0];
  for (const i of equations) {
    energy -= volumes[i] * (u[i] - mean) * bends[i];
    variance += volumes[i] * (u[i] - mean) ** 2;
  }
  return variance > 1e-20 * mean ** 2 * volumes[0] * volumes.length
    ? Math.sqrt(Math.max(0, energy) / variance)
    : 0;
}

/** u_t = D_u Δu + f_u(u, v, …), and likewise for each other species. */
export async function solve(setting: Setting, given: Given): Promise<Solution> {
  const { stages, nodes, domain, solver } = setting;
  const kinetics = new Kinetics(given, setting.scope);
  const { names } = kinetics;
  const diffusivities = names.map(
    (name, k) => given[keyOf('diffusivity', name)] ?? defaultDiffusivity(setting, k),
  );
  const conditions = await conditionsOf(setting);
  const layout = await layoutOf(setting, conditions);
  const [operator] = await layout.operators(['laplacian']);

  const { endTime: end, timeStep, periodAt } = given;
  const diffusers: (Diffuser | undefined)[] = [];
  let frequency = 0;
  for (const [k, name] of names.entries()) {
    if (diffusivities[k] === 0) {
      diffusers.push(undefined);
      continue;
    }
    const value = given[keyOf('boundary', name)];
    const terms = [
      { operator, factor: diffusivities[k] },
      ...(await fluxDamping(setting, conditions.flux, diffusivities[k])),
    ];
    const data = await boundaryData(setting, layout, value);
    const system = await LinearSystem.create(setting, { layout, terms: timed(false, () => [terms]), data });
    const inputs = [terms, layout.condition, setting.rules, value, solver];
    diffusers.push(
      await stages.cached(
        'solve',
        `${name} diffusion`,
        inputs,
        async (job) => new Diffuser(system, await system.spectralRadius(0, job), solver.type === SOLVERS[0]),
      ),
    );
    frequency = Math.max(frequency, frequencyOf(data, end));
  }

  const initial = names.map((name, k) => initialValues(setting, given, name, k));
  kinetics.reactions.forEach((reaction, k) => {
    const forcing = timed(reaction.uses('t'), (t) => kinetics.rates(nodes, initial, t)[k]);
    frequency = Math.max(frequency, frequencyOf(forcing, end));
  });
  const watchAt = periodAt && searchOf(nodes).nearest(Float64Array.from(vec3(periodAt)), 1)[0];
  const longest = Math.min(end / LEAST_STEPS, 0.1 / frequency);
  const stepper = new Stepper({
    nodes,
    kinetics,
    diffusers,
    size: layout.points.count,
    end,
    timeStep,
    longest,
    watchAt,
  });

  const volumes = nodeVolumes(nodes, domain.measure);
  const laplacian = await stages.cached('solve', 'laplacian product', operator, () => fastProduct(operator));
  const observe = ({ y, watch, report }: PatternState): Observation => {
    const fields = names.map((name, k) => ({ name, label: name, values: y[k].subarray(0, nodes.count) }));
    const quantities: Record<string, number> = {};
    for (const { name, values } of fields) {
      const { min, max, mean } = statistics(values, volumes);
      Object.assign(quantities, {
        [keyOf('min', name)]: min,
        [keyOf('max', name)]: max,
        [keyOf('mean', name)]: mean,
      });
    }
    if (diffusers[0])
      quantities.wavenumber = wavenumberOf(y[0], laplacian, layout, volumes, quantities.meanU);
    if (watch?.period !== undefined) quantities.period = watch.period;
    return { fields, quantities, report };
  };
  const evolution: Evolution<PatternState> = {
    scheme: 'SBDF2',
    start: stepper.stateFrom(initial, {}),
    end,
    endPath: 'problem.endTime',
    origin: initial,
    stepSize: ({ dt }) => dt,
    step: (...input) => stepper.step(...input),
    observe,
    growth: (state) => stepper.growth(state),
    doubt: (state) => stepper.doubt(state),
    instability: () => stepper.instability(),
    resume: (state) => stepper.stateFrom(state.y, state),
    paintable: names,
    paint: (state, field, values) =>
      stepper.stateFrom(
        state.y.map((old, k) => (names[k] === field ? values : old)),
        state,
      ),
  };
  const details: PatternDetails = { kinetics, diffusivities, start: observe(evolution.start).quantities };
  return {
    ...startingSolution(setting, evolution, layout, conditions, [{ tex: '\\Delta', matrix: operator }]),
    details,
  };
}
