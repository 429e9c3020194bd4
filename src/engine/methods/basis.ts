import { InputError } from '../errors';
import { findPart, type Options, type Values } from '../options';
import { KERNELS } from './kernels';
import type { Kernel } from './kernels/kernel';
import { readOperator } from './operators';

/** The functions that a stencil reproduces. It is plain data, so that it can go to the pool. */
export interface Basis {
  dimension: number;
  kernel: string;
  /** The kernel's own options. */
  values: Values<Options>;
  degree: number;
}

export const kernelOf = (basis: Pick<Basis, 'kernel'>): Kernel =>
  findPart(KERNELS, basis.kernel, 'method.kernel');

/** ε at a given spacing, or 0 for a kernel without a shape parameter. */
export function epsilonAt({ values }: Basis, spacing: number): number {
  const { epsilon, shape } = values as { epsilon?: number; shape?: number };
  return epsilon ?? (shape ?? 0) / spacing;
}

/** Refuses operators that the kernel cannot take at r = 0. */
export function checkSmoothness(basis: Basis, operators: readonly string[]): void {
  const kernel = kernelOf(basis);
  for (const name of operators) {
    const { order } = readOperator(name, basis.dimension);
    if (order <= kernel.order(basis.values)) continue;
    const key = 'power' in kernel.options ? 'power' : 'smoothness';
    throw new InputError(
      `The kernel is not smooth enough for "${name}", a derivative of order ${order}. Raise its ${key}.`,
      { path: `method.${key}` },
    );
  }
}

/** Refuses operators of which the polynomials, without a kernel, know nothing. */
export function checkDegree({ dimension, degree }: Basis, operators: readonly string[]): void {
  for (const name of operators) {
    const { order } = readOperator(name, dimension);
    if (order <= degree) continue;
    throw new InputError(
      `Without a kernel, "${name}" needs polynomials of degree ${order} or more, not ${degree}.`,
      {
        path: 'method.degree',
        remedy: { label: `Use degree ${order}`, set: { 'method.degree': order } },
      },
    );
  }
}
