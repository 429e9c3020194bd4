import { InputError } from '../errors';
import { length, plus, times, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { dot, maxAbs } from '../linalg/vectors';
import { Status } from '../methods/careful';
import { localMatrix } from '../methods/local-matrix';
import { localWeights } from '../methods/local-weights';
import { unitStencil } from '../methods/node-polynomials';
import { monomials } from '../methods/polynomials';
import { readStencil, type OwnStencil } from '../methods/single-stencil';
import { extremalPolynomial } from './growth';
import { Interpolation, monomialsAt } from './interpolant';
import type { Specimen, Window } from './specimen';
import { readTest, valuesAt } from './test-function';

/** A function to draw behind a stencil. */
export type Backdrop =
  | { type: 'lebesgue' }
  | { type: 'cardinal'; node: number }
  /** The interpolant less the test function, plus a multiple of a polynomial that vanishes on the nodes. */
  | { type: 'error'; multiple: number }
  | { type: 'extremal'; order: number };

export interface Samples {
  columns: number;
  rows: number;
  /** Row after row from the top, edges included. NaN where the function does not exist. */
  values: Float32Array;
  /** The largest size that it reaches among the nodes, away from the stencil's rim. */
  peak: number;
}

/** One factorisation serves all points up to this condition number. Beyond it each point is solved stably. */
const SOUND_CONDITION = 1e13;
const SIDE = { quick: 65, slow: 27, line: 241 };

interface Sampler {
  at(offset: Vec3): number;
  slow?: boolean;
}

/** The weights of the value at any point, by the path that a solve takes. */
function cardinalsAt({ basis, formula, offsets, epsilon }: OwnStencil, offset: Vec3): Float64Array {
  const { weights, status } = localWeights({
    basis,
    formula,
    operators: ['value'],
    offsets: offsets.map((x, k) => x - offset[k % 3]),
    starts: Int32Array.of(0, offsets.length / 3),
    epsilons: Float64Array.of(epsilon),
  });
  return status[0] > Status.deficient ? weights.fill(NaN) : weights;
}

function samplerOf(specimen: Specimen, own: OwnStencil, backdrop: Backdrop): Sampler {
  if (backdrop.type === 'extremal') {
    const coefficients = extremalPolynomial(own, backdrop.order);
    if (!coefficients) throw new InputError(`No weights on these nodes reach order ${backdrop.order}.`);
    const list = monomials(own.basis.dimension, backdrop.order - 1);
    const { radius } = unitStencil(own.offsets);
    const unit = radius ** backdrop.order;
    return { at: (offset) => unit * dot(coefficients, monomialsAt(list, times(offset, 1 / radius))) };
  }
  const stable = own.epsilon > 0 && own.basis.values.evaluation !== 'direct';
  const slow = own.formula !== undefined || (stable && localMatrix(own).condition > SOUND_CONDITION);
  const interpolation = slow ? undefined : new Interpolation(own);
  const cardinals = (offset: Vec3): Float64Array =>
    interpolation?.cardinalsAt(offset) ?? cardinalsAt(own, offset);
  const combination = (data: Float64Array): Sampler['at'] => {
    if (!interpolation) return (offset) => dot(data, cardinals(offset));
    const coefficients = interpolation.coefficients(data);
    return (offset) => dot(coefficients, interpolation.functionsAt(offset));
  };
  if (backdrop.type === 'lebesgue')
    return { slow, at: (offset) => cardinals(offset).reduce((sum, value) => sum + Math.abs(value), 0) };
  if (backdrop.type === 'cardinal')
    return { slow, at: combination(Float64Array.from(specimen.nodes, (_, j) => +(j === backdrop.node))) };
  const test = readTest(specimen);
  const interpolant = combination(valuesAt(test, own, own.offsets));
  const vanishing =
    backdrop.multiple !== 0 && interpolation?.repeated.length ? interpolation.vanishing() : () => 0;
  return {
    slow,
    at: (offset) =>
      interpolant(offset) + backdrop.multiple * vanishing(offset) - test.at(...plus(own.center, offset)),
  };
}

export async function sampleBackdrop(
  specimen: Specimen,
  backdrop: Backdrop,
  { middle, across, up }: Window,
  job: Job,
): Promise<Samples> {
  const own = readStencil(specimen);
  const { at, slow } = samplerOf(specimen, own, backdrop);
  const line = own.basis.dimension === 1;
  const columns = line ? SIDE.line : slow ? SIDE.slow : SIDE.quick;
  const rows = line ? 1 : columns;
  const values = new Float32Array(columns * rows);
  const inner: number[] = [];
  const reach = innerReach(own);
  for (let row = 0; row < rows; row++) {
    await job.tick();
    const start = plus(middle, up, line ? 0 : 1 - (2 * row) / (rows - 1));
    for (let column = 0; column < columns; column++) {
      if (slow) await job.tick();
      const offset = plus(start, across, (2 * column) / (columns - 1) - 1);
      const value = (values[row * columns + column] = at(offset));
      if (Number.isFinite(value) && length(plus(offset, reach.middle, -1)) <= reach.radius) inner.push(value);
    }
  }
  return { columns, rows, values, peak: maxAbs(Float64Array.from(inner)) };
}

/** The ball about the nodes' mean whose radius is their root-mean-square distance from it. */
function innerReach({ offsets }: OwnStencil): { middle: Vec3; radius: number } {
  const count = offsets.length / 3;
  const middle: [number, number, number] = [0, 0, 0];
  offsets.forEach((x, k) => (middle[k % 3] += x / count));
  return {
    middle,
    radius: Math.sqrt(offsets.reduce((sum, x, k) => sum + (x - middle[k % 3]) ** 2, 0) / count),
  };
}
