import { minus, unit, vec3 } from '../geometry/vector';
import { PivotedQr } from '../linalg/dense';
import { dot } from '../linalg/vectors';
import { solveCarefully } from '../methods/careful';
import { singularValuesOf } from '../methods/local-matrix';
import { RANK_TOLERANCE } from '../methods/node-polynomials';
import { readOperator } from '../methods/operators';
import { readStencil } from '../methods/single-stencil';
import { ELLIPSE_HEIGHT, gridPoints, onEllipse } from './classical';
import { Interpolation } from './interpolant';
import type { Specimen } from './specimen';
import { applied, readTest, valuesAt } from './test-function';

// The two experiments of Davydov (2020), Approximation with conditionally positive definite kernels on
// deficient sets.

export interface GridRow {
  dimension: number;
  /** The stencil holds the integer points whose squared norm is at most this. */
  most: number;
  count: number;
  /** The dimension of the polynomials that vanish on it, and that of the weights that annihilate all polynomials. */
  vanishing: number;
  freedom: number;
  /** The power function and Σ|w|, on the unit grid. */
  error: number;
  weightNorm: number;
  /** Of [MᵀK; Pᵀ], where the columns of M span the null space of Pᵀ. */
  condition: number;
}

const [POWER, DEGREE] = [7, 3];

/** The Laplacian by r⁷ and cubics. It writes out its own system, so that it can go beyond three dimensions. */
export function gridRow(dimension: number, most: number): GridRow {
  const grid = gridPoints(dimension, most);
  const radius = Math.hypot(...grid[grid.length - 1]);
  const points = grid.map((point) => point.map((x) => x / radius));
  const total = (powers: number[]): number => powers.reduce((sum, power) => sum + power);
  const list = gridPoints(dimension, DEGREE ** 2).filter(
    (powers) => Math.min(...powers) >= 0 && total(powers) <= DEGREE,
  );
  const kernel = points.map((p) =>
    Float64Array.from(points, (q) => Math.hypot(...p.map((x, axis) => x - q[axis])) ** POWER),
  );
  const polynomials = list.map((powers) =>
    Float64Array.from(points, (point) => point.reduce((value, x, axis) => value * x ** powers[axis], 1)),
  );
  const a = Float64Array.from(
    points,
    (point) => POWER * (POWER + dimension - 2) * Math.hypot(...point) ** (POWER - 2),
  );
  const b = Float64Array.from(list, (powers) => (total(powers) === 2 && powers.includes(2) ? 2 : 0));
  const [w] = solveCarefully({ kernel, polynomials, sides: [{ a, b, order: 2 }], radius: 1 }).weights;

  const qr = new PivotedQr(polynomials, RANK_TOLERANCE);
  const stacked = kernel.map((column, j) => [
    ...qr.applyTransposed(column.slice()).subarray(qr.rank),
    ...polynomials.map((values) => values[j]),
  ]);
  const singular = singularValuesOf(stacked);
  const square =
    dot(
      w,
      Float64Array.from(kernel, (row) => dot(row, w)),
    ) -
    2 * dot(w, a);
  return {
    dimension,
    most,
    count: points.length,
    vanishing: list.length - qr.rank,
    freedom: points.length - qr.rank,
    error: Math.sqrt(square * radius ** (POWER - 4)),
    weightNorm: w.reduce((sum, value) => sum + Math.abs(value), 0) / radius ** 2,
    condition: singular[0] / singular[points.length - 1],
  };
}

/** The largest errors of the interpolant and of its derivative along the ellipse, at 20 points per node. */
export function ellipseErrors(specimen: Specimen): { value: number; slope: number } {
  const own = readStencil(specimen);
  const test = readTest(specimen);
  const [dx, dy] = ['dx', 'dy'].map((name) => applied(readOperator(name, 2), test, 2));
  const interpolation = new Interpolation(own);
  const coefficients = interpolation.coefficients(valuesAt(test, own, own.offsets));
  const samples = 20 * specimen.nodes.length;
  let [value, slope] = [0, 0];
  for (let k = 0; k < samples; k++) {
    const t = (2 * Math.PI * k) / samples;
    const point = vec3(onEllipse(t));
    const offset = minus(point, own.center);
    const tangent = unit([-Math.sin(t), ELLIPSE_HEIGHT * Math.cos(t), 0]);
    const exactSlope = tangent[0] * dx.at(...point) + tangent[1] * dy.at(...point);
    value = Math.max(
      value,
      Math.abs(dot(coefficients, interpolation.functionsAt(offset)) - test.at(...point)),
    );
    slope = Math.max(
      slope,
      Math.abs(dot(coefficients, interpolation.slopesAt(offset, tangent)) - exactSlope),
    );
  }
  return { value, slope };
}
