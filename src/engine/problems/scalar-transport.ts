import type { Notice } from '../errors';
import type { Field } from '../expression/field';
import type { Term } from '../linalg/system-builder';
import { maxAbs } from '../linalg/vectors';
import { nodeVolumes } from '../nodes/node-set';
import type { Values } from '../options';
import { linearEvolution } from '../time/linear-evolution';
import { LinearSystem } from '../time/linear-system';
import type { TIME_OPTIONS } from '../time/options';
import { chooseStepping, type Scales } from '../time/stepping';
import { frequencyOf, timed, type Timed } from '../time/timed';
import type { Conditions } from './boundary/conditions';
import { collocate, rightSide, type Layout } from './boundary/layout';
import { observeScalar } from './measures';
import type { InspectedOperator, NodalField, Setting, Solution } from './problem';
import { solveSteady } from './steady';
import { sampled, startingSolution, thicknessOf } from './transient';

/** u_t = Σ terms + source, for a quantity that is carried and spread, and so obeys a maximum principle. */
export interface Transport {
  conditions: Conditions;
  layout: Layout;
  terms: Timed<Term[]>;
  source: Field;
  /** Adds to the source, given one value per node, and returns the largest value of u that this stands for. */
  feed?(t: number, source: Float64Array): number;
  initial: Field;
  exact?: Field;
  /** The greatest diffusivity. */
  diffusivity: number;
  scales: Scales;
  inspected: Omit<InspectedOperator, 'sources'>[];
  moreFields?: NodalField[];
  instability: Notice;
}

/** What the boundary values can do to u: the level that they impose, and how fast their fluxes can raise its mean. */
export function boundaryForcing(
  setting: Setting,
  { fixed, flux, a }: Conditions,
  values: Float64Array,
): { level: number; gradient: number } {
  const thickness = thicknessOf(setting);
  let [level, gradient] = [0, 0];
  for (const i of fixed) level = Math.max(level, Math.abs(values[i] / a[i]));
  for (const i of flux) {
    if (a[i] * thickness > 1) level = Math.max(level, Math.abs(values[i] / a[i]));
    else gradient = Math.max(gradient, Math.abs(values[i]));
  }
  return { level: level + gradient * thickness, gradient };
}

/** A warning that the kernel is too flat, which then explains a blow-up better than anything else. */
const roundOffIn = ({ stages }: Setting): Notice | undefined =>
  stages.warnings.find(({ path = '' }) => /^method\.(shape|epsilon|evaluation)$/.test(path));

export async function solveTransport(
  setting: Setting,
  problem: Transport,
  time: Pick<Values<typeof TIME_OPTIONS>, 'scheme' | 'timeStep'>,
): Promise<Solution> {
  const { nodes, domain } = setting;
  const { conditions, layout, terms, exact, initial, scales, moreFields = [] } = problem;
  const boundary = timed(conditions.unsteady, conditions.values);
  const source = sampled(setting, problem.source, layout.equations);
  const given = timed(source.varies || boundary.varies || problem.feed !== undefined, (t) => {
    const data = rightSide(layout, source.at(t), boundary.at(t));
    const fed = problem.feed?.(t, data) ?? 0;
    const { level, gradient } = boundaryForcing(setting, conditions, boundary.at(t));
    // A condition that feeds on u itself (a and b of opposite signs) lets it grow without bound.
    const feedsBack = conditions.flux.some((i) => conditions.a[i] < 0);
    const inflow = (problem.diffusivity * gradient * nodes.dimension) / thicknessOf(setting);
    return { data, level: feedsBack ? 1e150 : Math.max(level, fed), rate: maxAbs(source.at(t)) + inflow };
  });
  const system = await LinearSystem.create(setting, {
    layout,
    terms: timed(terms.varies, (t) => [terms.at(t)]),
    data: { varies: given.varies, at: (t) => given.at(t).data },
  });
  const { end } = scales;
  const frequency = Math.max(scales.frequency, frequencyOf(source, end), frequencyOf(boundary, end));
  const volumes = nodeVolumes(nodes, domain.measure);
  const evolution = linearEvolution(setting, {
    system,
    stepping: await chooseStepping(setting, system, time, { ...scales, frequency }),
    end,
    initial: [sampled(setting, initial).at(0)],
    origin: [initial, exact],
    forcing: given.at,
    observe([u], { time: t, last }) {
      const seen = observeScalar(u, volumes, exact?.over(nodes, { values: { t } }));
      if (problem.diffusivity > 0 && last?.decayRate !== undefined)
        seen.quantities.decayRate = last.decayRate;
      return { ...seen, fields: [...seen.fields, ...moreFields] };
    },
    instability: roundOffIn(setting) ?? problem.instability,
  });
  return startingSolution(setting, evolution, layout, conditions, problem.inspected);
}

/** The state in which u_t = 0. */
export async function solveSteadyTransport(setting: Setting, problem: Transport): Promise<Solution> {
  const { conditions, layout, source, exact, inspected, moreFields = [] } = problem;
  const terms = problem.terms.at(0).map(({ factor = 1, ...term }) => ({
    ...term,
    factor: typeof factor === 'number' ? -factor : factor.map((value) => -value),
  }));
  const solution = await solveSteady(setting, {
    conditions,
    layout,
    inputs: terms,
    assemble: () => collocate(layout, terms),
    source,
    exact,
    inspected,
  });
  return { ...solution, fields: [...solution.fields, ...moreFields] };
}
