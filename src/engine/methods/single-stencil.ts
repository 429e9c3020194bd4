import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { ComputationError, InputError } from '../errors';
import { distance, minus, vec3, type Vec3 } from '../geometry/vector';
import type { Section } from '../options';
import { formatNumber } from '../text';
import { StencilKernel, type LocalSystem } from '../wasm/stencil-kernel';
import { checkSmoothness, epsilonAt } from './basis';
import { Status } from './careful';
import { localWeights } from './local-weights';
import { monomialCount } from './polynomials';
import { readMethodSettings } from './settings';
import { DOUBTFUL_CONDITION } from './stencil-health';

/** A stencil of the user's own, in 1D to 3D. */
export interface StencilProblem {
  nodes: readonly (readonly number[])[];
  /** By default, the first node. */
  center?: readonly number[];
  operator: string;
  method?: Section;
}

export interface StencilAnswer {
  weights: number[];
  /** Of the block matrix on the stencil scaled to radius 1, in the 2-norm, ignoring vanishing polynomials. */
  condition: number;
  warning?: string;
}

export function blockMatrix({ kernel, polynomials }: LocalSystem): number[][] {
  return [
    ...kernel.map((row, i) => [...row, ...polynomials.map((column) => column[i])]),
    ...polynomials.map((column) => [...column, ...polynomials.map(() => 0)]),
  ];
}

function conditionOf(system: LocalSystem): number {
  const singularValues = (rows: number[][]): number[] =>
    new SingularValueDecomposition(new Matrix(rows), {
      computeLeftSingularVectors: false,
      computeRightSingularVectors: false,
      autoTranspose: true,
    }).diagonal;
  const polynomial =
    system.polynomials.length > 0 ? singularValues(system.polynomials.map((column) => [...column])) : [];
  const rank = polynomial.filter((value) => value > 1e-11 * polynomial[0]).length;
  const all = singularValues(blockMatrix(system));
  return Math.min(Number.MAX_VALUE, all[0] / all[system.kernel.length + rank - 1]);
}

/** The mean distance from a node to its nearest neighbour, which `shape` refers to. */
function spacingOf(points: Vec3[]): number {
  const gaps = points.map((point, i) =>
    Math.min(...points.map((other, j) => (i === j ? Infinity : distance(point, other)))),
  );
  const twin = gaps.indexOf(0);
  if (twin >= 0) throw new InputError(`Node ${twin + 1} is listed twice.`);
  return points.length > 1 ? gaps.reduce((a, b) => a + b) / gaps.length : 1;
}

/** The highest degree, up to 4, that has at most about half as many polynomials as there are nodes. */
function defaultDegree(dimension: number, size: number): number {
  return (
    [4, 3].find((degree) => 2 * monomialCount(dimension, degree) <= size) ??
    [2, 1].find((degree) => monomialCount(dimension, degree) <= size) ??
    0
  );
}

export function solveStencil({ nodes, center = nodes[0], operator, method }: StencilProblem): StencilAnswer {
  const dimension = center.length;
  const odd = nodes.findIndex((node) => node.length !== dimension);
  if (odd >= 0)
    throw new InputError(
      `Node ${odd + 1} has ${nodes[odd].length} coordinates, but the centre has ${dimension}.`,
    );
  const { basis } = readMethodSettings(method, dimension, new Map(), {
    degree: defaultDegree(dimension, nodes.length),
  });
  const points = nodes.map((node) => minus(vec3(node), vec3(center)));
  // Away from the nodes, every kernel has every derivative.
  if (points.some((point) => point.every((value) => value === 0))) checkSmoothness(basis, [operator]);
  const offsets = Float64Array.from(points.flat());
  const epsilon = epsilonAt(basis, spacingOf(points));
  const { weights, status } = localWeights({
    basis,
    operators: [operator],
    offsets,
    starts: Int32Array.of(0, nodes.length),
    epsilons: Float64Array.of(epsilon),
  });
  if (status[0] === Status.inconsistent) {
    throw new ComputationError(
      `No weights on these nodes make "${operator}" exact for polynomials of degree ${basis.degree}. Add nodes or lower the degree.`,
    );
  }
  if (status[0] === Status.singular)
    throw new ComputationError('The local system is singular in double precision.');
  const condition = conditionOf(
    new StencilKernel(basis, [operator], nodes.length).assemble(offsets, epsilon),
  );
  const warning = `Round-off may spoil these weights: the condition number is ${formatNumber(condition, 1)}.`;
  return { weights: [...weights], condition, ...(condition > DOUBTFUL_CONDITION / 100 && { warning }) };
}
