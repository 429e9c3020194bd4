import { squaredGap } from '../../geometry/vector';
import { kernelOf, type Basis } from '../basis';
import { Status, type CarefulResult } from '../careful';
import { exactPolynomials, unitStencil } from '../node-polynomials';
import type { Operator } from '../operators';
import { monomialCount } from '../polynomials';
import { extendedSystem } from './extended';
import { solveFlat } from './flat';
import { isAnalytic } from './remainders';

function hasTwins(offsets: Float64Array): boolean {
  for (let i = 0; i < offsets.length / 3; i++)
    for (let j = 0; j < i; j++) if (squaredGap(offsets, i, offsets, j) === 0) return true;
  return false;
}

/**
 * Weights for a kernel of any flatness: by a change of basis if that amplifies round-off by at most
 * `mostLoss`, and otherwise in extended precision.
 */
export function solveStably(
  basis: Basis,
  operators: readonly Operator[],
  offsets: Float64Array,
  epsilon: number,
  mostLoss: number,
): CarefulResult {
  const { dimension, degree } = basis;
  const stencil = unitStencil(offsets);
  const { radius } = stencil;
  const polynomials = exactPolynomials(stencil, dimension, operators, degree);
  if (!polynomials) return { status: Status.inconsistent, weights: [], condition: Infinity };
  const powers = [...polynomials.powers];
  const solved = (weights: Float64Array[]): CarefulResult => ({
    status: powers.length < monomialCount(dimension, degree) ? Status.deficient : Status.regular,
    weights: weights.map((unit, k) => unit.map((w) => w / radius ** operators[k].order)),
    condition: 1,
  });

  if (isAnalytic(kernelOf(basis).radial(basis.values, 0))) {
    const { weights, loss } = solveFlat(basis, operators, stencil, polynomials, epsilon * radius);
    if (loss <= mostLoss) return solved(weights);
  }
  const system = hasTwins(offsets)
    ? undefined
    : extendedSystem({ basis, offsets, radius, epsilon: epsilon * radius, powers });
  if (!system) return { status: Status.singular, weights: [], condition: Infinity };
  return solved(
    operators.map((operator) => Float64Array.from(system.weights(operator), (w) => system.real.toNumber(w))),
  );
}
