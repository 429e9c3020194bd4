import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { norm } from '../linalg/vectors';
import { StencilKernel, stencilWorkspace, type LocalSystem } from '../wasm/stencil-kernel';
import { NodePolynomials, unitStencil } from './node-polynomials';
import type { OwnStencil } from './single-stencil';
import { extendedSystem, type ExtendedSystem } from './stable/extended';

/** The matrix behind a stencil's weights, on the stencil scaled to radius 1. */
export interface LocalMatrix {
  /** [K P; Pᵀ 0], or P alone where there is no kernel. */
  rows: number[][];
  /** Decreasing, in double precision. */
  singularValues: number[];
  /** The rank of P. */
  rank: number;
  /** In the 2-norm, ignoring polynomials that vanish on the nodes. */
  condition: number;
}

/** Beyond this condition number, doubles cannot find the least singular value. */
const RESOLVED = 1e14;
/** The most nodes for which extended precision is quick. */
export const MOST_EXTENDED_NODES = 150;

export function blockMatrix({ kernel, polynomials }: LocalSystem): number[][] {
  return [
    ...kernel.map((row, i) => [...row, ...polynomials.map((column) => column[i])]),
    ...polynomials.map((column) => [...column, ...polynomials.map(() => 0)]),
  ];
}

export function singularValuesOf(rows: readonly ArrayLike<number>[]): number[] {
  if (rows.length === 0 || rows[0].length === 0) return [];
  // The iteration would never end on an entry that is not a number.
  if (rows.some((row) => !Array.from(row).every(Number.isFinite))) return [NaN];
  return new SingularValueDecomposition(new Matrix(rows), {
    computeLeftSingularVectors: false,
    computeRightSingularVectors: false,
    autoTranspose: true,
  }).diagonal;
}

/** The 2-norm of the inverse, by the power method. */
function inverseNorm({ real, lu }: ExtendedSystem, size: number): number {
  let x = new Float64Array(size).map((_, i) => Math.sin(1 + i * i));
  let growth = 0;
  for (let step = 0; step < 16 && growth < Infinity; step++) {
    const length = norm(x);
    const y = lu.solve(Array.from(x, (value) => real.from(value / length)));
    const next = Float64Array.from(y, (value) => real.toNumber(value));
    growth = Math.hypot(...next);
    x = next.map((value) => value / growth);
  }
  return growth;
}

/** Making a WebAssembly instance costs more than assembling one system. */
let workspace: ReturnType<typeof stencilWorkspace> | undefined;

export function systemOf({ basis, name, offsets, epsilon }: OwnStencil): LocalSystem {
  return new StencilKernel(basis, [name], offsets.length / 3, (workspace ??= stencilWorkspace())).assemble(
    offsets,
    epsilon,
  );
}

export function localMatrix(own: OwnStencil): LocalMatrix {
  const { basis, offsets, epsilon, formula } = own;
  const system = systemOf(own);
  const { points, radius } = unitStencil(offsets);
  const { powers, count } = new NodePolynomials(points, basis.dimension, []).raiseTo(basis.degree);
  const rank = powers.length;
  const rows = formula
    ? system.kernel.map((_, i) => system.polynomials.map((column) => column[i]))
    : blockMatrix(system);
  const singularValues = singularValuesOf(rows);
  const size = rank + (formula ? 0 : count);
  let condition = singularValues[0] / singularValues[size - 1];
  if (!formula && condition > RESOLVED && count <= MOST_EXTENDED_NODES) {
    const exact = extendedSystem({ basis, offsets, radius, epsilon: epsilon * radius, powers });
    if (exact) condition = singularValues[0] * inverseNorm(exact, size);
  }
  return {
    rows,
    singularValues,
    rank,
    condition: condition < Number.MAX_VALUE ? condition : Number.MAX_VALUE,
  };
}
