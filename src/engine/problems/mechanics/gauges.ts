import { extent } from '../../arrays';
import { InputError } from '../../errors';
import { vec3 } from '../../geometry/vector';
import { multiply, type SparseMatrix } from '../../linalg/sparse';
import { dot, maxAbs, norm } from '../../linalg/vectors';
import { samplerOn } from '../../methods/sampler';
import { nodeVolumes } from '../../nodes/node-set';
import { localSpacing } from '../../picture/canvas';
import { formatPoint } from '../../text';
import type { Observation } from '../../time/evolution';
import { boundaryQuadrature } from '../boundary/quadrature';
import { observeError } from '../measures';
import type { Setting } from '../problem';
import type { Body } from './body';
import type { MechanicsValues } from './definition';
import { fieldsOf } from './fields';
import { frontOf } from './front';
import type { BodyState } from './loading';
import type { Applied } from './loads';

/** The length of boundary that each node stands for. */
function lengthsOf(setting: Setting): Promise<Float64Array> {
  const { stages, domain, nodes } = setting;
  return stages.cached('solve', 'body lengths', [domain, nodes], async (job) => {
    const { node, weights } = await boundaryQuadrature(setting, job);
    const lengths = new Float64Array(nodes.count);
    node.forEach((i, k) => (lengths[i] += weights[k]));
    return lengths;
  });
}

function samplerOf(setting: Setting, gauge: number[]): Promise<SparseMatrix> {
  const { stages, domain, cloud } = setting;
  const point = vec3(gauge);
  const hair = localSpacing(setting)(point) / 10;
  if (!domain.contains(...point) && domain.distance(...point, 2 * hair) > hair) {
    throw new InputError(`The gauge at ${formatPoint(point, 2)} is outside the body.`, {
      path: 'problem.gauge',
      marks: [...point],
      remedy: { label: 'Remove the gauge', set: { 'problem.gauge': undefined } },
    });
  }
  return stages.cached('solve', 'body gauge', [cloud, gauge], (job) =>
    samplerOn(setting, { positions: Float64Array.from(point) }, 3, job),
  );
}

/** Weights for the total of a vector field along a load, and for its mean there, in which a node counts by its load. */
function directionsOf(load: Float64Array, measures: Float64Array): Record<'total' | 'mean', Float64Array> {
  const sizes = measures.map((_, i) => Math.hypot(load[2 * i], load[2 * i + 1]));
  const [least, sum] = [1e-9 * maxAbs(sizes), dot(sizes, measures)];
  const weighted = load.map((value, k) => (sizes[k >> 1] > least ? value * measures[k >> 1] : 0));
  return {
    total: weighted.map((value, k) => value && value / sizes[k >> 1]),
    mean: weighted.map((value) => value && value / sum),
  };
}

export interface Gauges {
  /**
   * The two ends of the load curve: the force along the load, and the mean travel of the loaded nodes. `stress` is
   * that force per length. `imbalance` is the net force on the body over half the sum of the sizes of all forces.
   */
  balanceOf(state: BodyState): { force: number; travel: number; stress?: number; imbalance?: number };
  observe(state: BodyState): Observation;
}

/** `peak` is the largest load of the run. */
export async function gaugesOf(
  setting: Setting,
  values: MechanicsValues,
  body: Body,
  peak: Applied,
): Promise<Gauges> {
  const { nodes, domain } = setting;
  const { material, gauge, nominalStress } = values;
  const { depth, readout } = body.discretisation.points;
  const [lengths, volumes] = [await lengthsOf(setting), nodeVolumes(nodes, domain.measure)];
  const sampler = gauge && (await samplerOf(setting, gauge));
  const exact = values.exact?.map((field) => field.over(nodes));
  const onBoundary = maxAbs(peak.boundary) > 0;
  const driven = onBoundary ? directionsOf(peak.boundary, lengths) : directionsOf(peak.body, volumes);

  const balanceOf: Gauges['balanceOf'] = (state) => {
    const { applied } = state;
    const traction = body
      .forces(state.stretch, state.stress)
      .map((force, k) => force - depth[k >> 1] * applied.body[k]);
    let [x, y, gross] = [0, 0, 0];
    for (const [forces, measures] of [
      [traction, lengths],
      [applied.body, volumes],
    ]) {
      measures.forEach((share, i) => {
        x += share * forces[2 * i];
        y += share * forces[2 * i + 1];
        gross += share * Math.hypot(forces[2 * i], forces[2 * i + 1]);
      });
    }
    const force = dot(driven.total, onBoundary ? traction : applied.body);
    const loaded = norm(state.b) > 0.1 * state.size;
    return {
      force,
      travel: dot(driven.mean, state.u),
      ...(onBoundary && { stress: dot(driven.mean, traction) }),
      ...(loaded && gross > 0 && { imbalance: (2 * Math.hypot(x, y)) / gross }),
    };
  };

  const observe = (state: BodyState): Observation => {
    const { applied } = state;
    const fields = fieldsOf(body, state, values);
    const named = Object.fromEntries(fields.map((field) => [field.name, field.values]));
    const { ux, uy } = named;
    const greatest = (name: string): number => extent(named[name])[1];
    const yielded = (): Float64Array => multiply(readout, state.accumulated.map(Math.sign));
    const quantities = {
      ...balanceOf(state),
      load: applied.factor,
      maxDisplacement: greatest('displacement'),
      maxVonMises: greatest('vonMises'),
      ...(material !== 'elastic' && {
        maxPlasticStrain: greatest('plasticStrain'),
        newtonIterations: state.iterations,
        mostIterations: state.mostIterations,
        halvings: state.halvings,
      }),
      ...(material === 'plastic' && { yieldedShare: dot(yielded(), volumes) / domain.measure }),
      ...(nominalStress !== undefined &&
        applied.factor > 0 && {
          stressConcentration: greatest('principalStress') / (nominalStress * applied.factor),
        }),
      ...(sampler && { gaugeX: multiply(sampler, ux)[0], gaugeY: multiply(sampler, uy)[0] }),
      ...frontOf(body, state, values),
    };
    // The exact solution is elastic, so it says nothing once the body has yielded.
    if (!exact || maxAbs(state.accumulated) > 0) return { fields, quantities, error: undefined };
    const [ex, ey] = exact.map((component) => component.map((value) => applied.factor * value));
    const miss = ux.map((x, i) => Math.hypot(x - ex[i], uy[i] - ey[i]));
    const [errors, size] = [observeError(miss, false), Math.hypot(norm(ex), norm(ey))];
    return {
      fields: [...fields, ...errors.fields],
      error: errors.error,
      quantities: {
        ...quantities,
        ...errors.quantities,
        ...(size > 0 && { relativeError: norm(miss) / size }),
      },
    };
  };
  return { balanceOf, observe };
}
