import { ComputationError, InputError } from '../errors';
import { distance, minus, vec3, type Vec3 } from '../geometry/vector';
import type { Section } from '../options';
import { formatNumber } from '../text';
import { checkDegree, checkSmoothness, epsilonAt, type Basis } from './basis';
import { Status } from './careful';
import type { Formula } from './formulas';
import { localMatrix, MOST_EXTENDED_NODES } from './local-matrix';
import { localWeights } from './local-weights';
import { readOperator, type Operator } from './operators';
import { monomialCount } from './polynomials';
import { readMethodSettings } from './settings';
import { DOUBTFUL_CONDITION } from './stencil-health';

/** Squares of lengths must stay within double precision. */
const MOST_SCALE = 1e100;

/** A stencil of the user's own, in 1D to 3D. */
export interface StencilProblem {
  nodes: readonly (readonly number[])[];
  /** By default, the first node. */
  center?: readonly number[];
  operator: string;
  method?: Section;
  /** What `shape` refers to. By default, the mean distance from a node to its nearest neighbour. */
  spacing?: number;
}

/** The same, checked and ready for arithmetic. */
export interface OwnStencil {
  basis: Basis;
  formula?: Formula;
  name: string;
  operator: Operator;
  center: Vec3;
  /** From the centre, as x, y, z triples. */
  offsets: Float64Array;
  spacing: number;
  epsilon: number;
}

export interface StencilAnswer {
  weights: number[];
  /** Of the block matrix on the stencil scaled to radius 1, in the 2-norm, ignoring vanishing polynomials. */
  condition: number;
  warning?: string;
}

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

export function readStencil(problem: StencilProblem): OwnStencil {
  const { nodes, center = nodes[0], operator: name, method } = problem;
  const dimension = center.length;
  const odd = nodes.findIndex((node) => node.length !== dimension);
  if (odd >= 0)
    throw new InputError(
      `Node ${odd + 1} has ${nodes[odd].length} coordinates, but the centre has ${dimension}.`,
    );
  const { basis, formula } = readMethodSettings(method, dimension, new Map(), {
    degree: defaultDegree(dimension, nodes.length),
  });
  const points = nodes.map((node) => minus(vec3(node), vec3(center)));
  const reach = Math.max(...points.flat().map(Math.abs));
  if (reach > 0 && !(reach > 1 / MOST_SCALE && reach < MOST_SCALE))
    throw new InputError(
      `The stencil reaches ${formatNumber(reach)} from its centre. That must be between ${formatNumber(1 / MOST_SCALE)} and ${formatNumber(MOST_SCALE)}.`,
    );
  if (formula) checkDegree(basis, [name]);
  // Away from the nodes, every kernel has every derivative.
  else if (points.some((point) => point.every((value) => value === 0))) checkSmoothness(basis, [name]);
  const measured = spacingOf(points);
  const { spacing = measured } = problem;
  return {
    basis,
    formula,
    name,
    operator: readOperator(name, dimension),
    center: vec3(center),
    offsets: Float64Array.from(points.flat()),
    spacing,
    epsilon: epsilonAt(basis, spacing),
  };
}

/** Throws if there are none. */
export function weightsOf({ basis, formula, name, offsets, epsilon }: OwnStencil): Float64Array {
  const count = offsets.length / 3;
  const { weights, status } = localWeights({
    basis,
    formula,
    operators: [name],
    offsets,
    starts: Int32Array.of(0, count),
    epsilons: Float64Array.of(epsilon),
    strict: count <= MOST_EXTENDED_NODES,
  });
  if (status[0] === Status.inconsistent) {
    throw new ComputationError(
      `No weights on these nodes make "${name}" exact for polynomials of degree ${basis.degree}. Add nodes or lower the degree.`,
    );
  }
  if (status[0] === Status.singular) throw new ComputationError('The local system is singular.');
  if (!weights.every(Number.isFinite))
    throw new ComputationError('The weights are too large for double precision. Rescale the nodes.');
  return weights;
}

/** What to tell the user about weights from a matrix with this condition number. */
export function roundOffWarning({ basis, formula }: OwnStencil, condition: number): string | undefined {
  const { evaluation = 'direct' } = basis.values;
  if (condition <= DOUBTFUL_CONDITION || (evaluation !== 'direct' && !formula)) return undefined;
  return `Round-off may spoil these weights: the condition number is ${formatNumber(condition, 1)}.`;
}

export function solveStencil(problem: StencilProblem): StencilAnswer {
  const own = readStencil(problem);
  const weights = [...weightsOf(own)];
  const { condition } = localMatrix(own);
  const warning = roundOffWarning(own, condition);
  return { weights, condition, ...(warning && { warning }) };
}
