import { extent, indicesWhere } from '../arrays';
import type { Field } from '../expression/field';
import { pointAt, type Vec3 } from '../geometry/vector';
import type { Job } from '../job';
import { DenseLu } from '../linalg/dense';
import { multiply, type SparseMatrix } from '../linalg/sparse';
import { dot, norm } from '../linalg/vectors';
import { epsilonAt } from '../methods/basis';
import { Status } from '../methods/careful';
import { blockMatrix, singularValuesOf } from '../methods/local-matrix';
import { localOperators } from '../methods/local-operators';
import { NodePolynomials, unitStencil } from '../methods/node-polynomials';
import { readOperator } from '../methods/operators';
import { monomials } from '../methods/polynomials';
import { stencilWeights } from '../methods/stencil-weights';
import type { Result } from '../pipeline/run';
import type { Stages } from '../pipeline/stages';
import type { NodalField } from '../problems/problem';
import { searchOf } from '../stencils/cloud';
import type { StencilRequest } from '../stencils/nearest';
import { offsetsAt } from '../stencils/select';
import { StencilKernel } from '../wasm/stencil-kernel';
import { requestOf, solvedLaplacian } from './from-node';
import { MAP_KINDS, type MapKind } from './map-kinds';
import { applied } from './test-function';

export interface StencilMap {
  /** One per node. A node without a stencil takes the value of a neighbour. */
  values: Float64Array;
  median: number;
  worst: { index: number; point: Vec3; value: number };
}

interface Survey {
  result: Result;
  request: StencilRequest;
  matrix: SparseMatrix;
  test: () => Field;
  job: Job;
}

type Measure = (row: number) => number;

const weightsIn = ({ starts, values }: SparseMatrix, row: number): Float64Array =>
  values.subarray(starts[row], starts[row + 1]);
const sizeSum = (weights: Float64Array): number => weights.reduce((sum, w) => sum + Math.abs(w), 0);

/** The 2-norm of a symmetric map, to a few per cent, by the power method. */
function normOf(size: number, map: (x: Float64Array) => Float64Array): number {
  let x: Float64Array = new Float64Array(size).map((_, i) => 1 + 2 * Math.sin(1 + i * i));
  for (let step = 0; step < 8; step++) {
    const length = norm(x);
    x = map(x.map((value) => value / length));
  }
  return norm(x);
}

const MEASURES: Record<MapKind, (survey: Survey) => Measure | Promise<Measure>> = {
  condition({ result: { method, nodes }, request, matrix }) {
    const { basis, formula } = method;
    const capacity = matrix.starts.reduce(
      (most, start, row) => Math.max(most, start - (matrix.starts[row - 1] ?? 0)),
      1,
    );
    const kernel = new StencilKernel(basis, ['value'], capacity);
    const list = monomials(basis.dimension, basis.degree).map(({ powers }) => String(powers));
    return (row) => {
      const offsets = offsetsAt(request, matrix, row);
      const system = kernel.assemble(offsets, epsilonAt(basis, nodes.spacing[row]));
      const { powers } = new NodePolynomials(unitStencil(offsets).points, basis.dimension, []).raiseTo(
        basis.degree,
      );
      if (formula) {
        const singular = singularValuesOf(system.polynomials);
        return singular[0] / singular[powers.length - 1];
      }
      const polynomials = powers.map((kept) => system.polynomials[list.indexOf(String(kept))]);
      const rows = blockMatrix({ ...system, polynomials }).map((entries) => Float64Array.from(entries));
      const lu = new DenseLu(rows);
      return (
        normOf(rows.length, (x) => x.map((_, i) => dot(rows[i], x))) * normOf(rows.length, (x) => lu.solve(x))
      );
    };
  },
  weightNorm:
    ({ result, matrix }) =>
    (row) =>
      sizeSum(weightsIn(matrix, row)) * result.nodes.spacing[row] ** 2,
  dominance:
    ({ matrix }) =>
    (row) => {
      const weights = weightsIn(matrix, row);
      const central = Math.abs(
        weights[matrix.indices.subarray(matrix.starts[row], matrix.starts[row + 1]).indexOf(row)] ?? 0,
      );
      return central / (sizeSum(weights) - central);
    },
  async growth({ result: { method, nodes }, request, matrix, job }) {
    const degree = Math.max(2, method.basis.degree);
    const { matrices, status } = await stencilWeights(
      {
        ...request,
        stencils: matrix,
        basis: { ...method.basis, degree },
        formula: { id: 'l1' },
        operators: ['laplacian'],
        size: method.stencilSize,
        leastDegree: degree,
      },
      job,
    );
    return (row) => {
      if (status[row] === Status.inconsistent) return Infinity;
      const { distances, radius } = unitStencil(offsetsAt(request, matrix, row));
      const h = nodes.spacing[row];
      return (
        h *
        h *
        sizeSum(weightsIn(matrices[0], row).map((w, j) => w * ((distances[j] * radius) / h) ** (degree + 1)))
      );
    };
  },
  truncation({ result: { nodes }, request, matrix, test }) {
    const field = test();
    const approximate = multiply(matrix, field.over(request.sources));
    const exact = applied(readOperator('laplacian', nodes.dimension), field, nodes.dimension);
    return (row) => Math.abs(approximate[row] - exact.over(nodes, { rows: [row] })[0]);
  },
};

/** One measure of every stencil on which the equation is imposed. */
export async function mapStencils(
  result: Result,
  kind: MapKind,
  test: () => Field,
  stages: Stages,
): Promise<StencilMap> {
  const { nodes, cloud, method } = result;
  const solved = solvedLaplacian(result);
  const starts = solved?.matrix.starts;
  const used = starts ? indicesWhere(nodes.count, (i) => starts[i + 1] > starts[i] + 1) : [];
  const rows =
    used.length > 0 ? Int32Array.from(used) : nodes.interior.length > 0 ? nodes.interior : nodes.boundary;
  const request = { ...requestOf(result), rows };
  const [matrix] = solved
    ? [solved.matrix]
    : await localOperators({ ...request, slot: 'map', operators: ['laplacian'] }, method, stages);
  const job = stages.enter('weights');
  const measure = await MEASURES[kind]({ result, request, matrix, test, job });

  const values = new Float64Array(nodes.count).fill(NaN);
  for (const [k, row] of rows.entries()) {
    const value = measure(row);
    values[row] = Number.isNaN(value) ? Infinity : value;
    if (k % 16 === 0) await job.tick(k / rows.length);
  }
  const sorted = Float64Array.from(rows, (row) => values[row]).sort();
  const median = sorted[sorted.length >> 1];
  const value = sorted[kind === 'dominance' ? 0 : sorted.length - 1];
  const index = values.indexOf(value);
  const filled = values.map((own, i) => {
    if (!Number.isNaN(own)) return own;
    const around = searchOf(cloud).nearest(
      nodes.positions.subarray(3 * i, 3 * i + 3),
      Math.min(16, nodes.count),
    );
    return values[around.find((j) => !Number.isNaN(values[j])) ?? -1] ?? median;
  });
  return { values: filled, median, worst: { index, point: pointAt(nodes.positions, index), value } };
}

/** The values as they are coloured: by their logarithm where they span decades, and with ∞ at the top of the scale. */
export function drawnValues(kind: MapKind, values: Float64Array): NodalField {
  const { label } = MAP_KINDS[kind];
  const [least, most] = extent(values.filter(Number.isFinite));
  const logarithmic = kind !== 'dominance' && most > 30 * least;
  const drawn = logarithmic ? values.map(Math.log10) : values;
  const [low, high] = extent(drawn.filter(Number.isFinite));
  // An error that happens to vanish would stretch the scale for nothing.
  const floor = kind === 'truncation' ? Math.max(low, high - 4) : low;
  return {
    name: kind,
    label: logarithmic ? `log₁₀ ${label.toLowerCase()}` : label,
    values: drawn.map((value) => (low > high ? 0 : Math.min(high, Math.max(floor, value)))),
  };
}
