import { ComputationError } from '../errors';
import { DenseLu } from '../linalg/dense';
import { maxAbs } from '../linalg/vectors';
import { localMatrix, systemOf } from '../methods/local-matrix';
import { functionalOf, NodePolynomials, unitStencil } from '../methods/node-polynomials';
import { moment } from '../methods/operators';
import { monomialCount, monomials } from '../methods/polynomials';
import { readStencil, roundOffWarning, weightsOf, type OwnStencil } from '../methods/single-stencil';
import { monomialsAt } from './interpolant';
import type { Specimen } from './specimen';

export interface Examination {
  /** Absent when there are none, and `fault` then says why. */
  weights?: Float64Array;
  fault?: string;
  warning?: string;
  /** Whether the polynomials are determined by their values on the nodes, and if not, whether weights exist. */
  verdict: 'determining' | 'deficient' | 'inconsistent';
  rank: number;
  terms: number;
  /** The highest degree for which the weights are exact. */
  exactDegree: number;
  /** Σ|w|, with the spacing as the unit of length. */
  weightNorm: number;
  /** The centre's weight over the sum of the others, in size. Absent if the centre is not a node. */
  dominance?: number;
  /** 0 where there is none. */
  epsilon: number;
  condition: number;
  singularValues: number[];
  matrix: { rows: number; columns: number; values: Float32Array };
  /** How far plain LU on the block matrix is from the weights, relative to the largest. */
  plainGap?: number;
}

const MOST_DEGREE = 9;

export function exactDegreeOf({ basis, operator, offsets }: OwnStencil, weights: Float64Array): number {
  const { points, radius } = unitStencil(offsets);
  const list = monomials(basis.dimension, MOST_DEGREE);
  const sums = list.map(({ powers }) => -moment(operator, powers) / radius ** operator.order);
  weights.forEach((w, j) =>
    monomialsAt(list, points.subarray(3 * j, 3 * j + 3)).forEach((value, i) => (sums[i] += w * value)),
  );
  const allowed = 1e-11 * weights.reduce((sum, w) => sum + Math.abs(w), 0);
  const missed = list[sums.findIndex((sum) => Math.abs(sum) > allowed)];
  return missed ? missed.powers.reduce((sum, power) => sum + power) - 1 : MOST_DEGREE;
}

/** The weights, or why there are none. */
export function weightsIfAny(own: OwnStencil): Float64Array | ComputationError {
  try {
    return weightsOf(own);
  } catch (error) {
    if (error instanceof ComputationError) return error;
    throw error;
  }
}

function plainGapOf(own: OwnStencil, rows: number[][], weights: Float64Array): number {
  const { sides, radius } = systemOf(own);
  const [{ a, b, order }] = sides;
  const plain = new DenseLu(rows.map((row) => Float64Array.from(row))).solve([...a, ...b]);
  return maxAbs(weights.map((w, j) => plain[j] / radius ** order - w)) / (maxAbs(weights) || 1);
}

/** Everything about a stencil that is quick enough to follow a drag. */
export function examine(specimen: Specimen): Examination {
  const own = readStencil(specimen);
  const { basis, operator, offsets, spacing, formula } = own;
  const { dimension, degree } = basis;
  const { points, distances } = unitStencil(offsets);
  const { rows, singularValues, rank, condition } = localMatrix(own);
  const terms = monomialCount(dimension, degree);
  const [reached] = new NodePolynomials(points, dimension, [functionalOf(operator)]).raiseTo(degree).exactTo;
  const found = {
    verdict: reached < degree ? 'inconsistent' : rank < terms ? 'deficient' : 'determining',
    rank,
    terms,
    epsilon: formula ? 0 : own.epsilon,
    condition,
    singularValues,
    matrix: { rows: rows.length, columns: rows[0].length, values: Float32Array.from(rows.flat()) },
  } as const;
  const weights = weightsIfAny(own);
  if (weights instanceof Error) return { ...found, fault: weights.message, exactDegree: -1, weightNorm: NaN };
  const total = weights.reduce((sum, w) => sum + Math.abs(w), 0);
  const central = Math.abs(weights[distances.indexOf(0)]);
  return {
    ...found,
    weights,
    warning: roundOffWarning(own, condition),
    exactDegree: exactDegreeOf(own, weights),
    weightNorm: total * spacing ** operator.order,
    dominance: distances.includes(0) ? central / (total - central) : undefined,
    plainGap: formula ? undefined : plainGapOf(own, rows, weights),
  };
}
