import { AXES, derivative, NORMAL_AXES, normalDerivative } from '../expression/calculus';
import { Field } from '../expression/field';
import { mul, sub, sum, variable, type Expr } from '../expression/tree';
import { onSurface } from '../surface/cloud';
import { shapeOperators } from '../surface/curvature';
import type { Setting } from './problem';

// Symbolic derivatives of an exact solution. On a surface they run along it, and so involve its normal and curvature.

/** The name of the derivative of the normal's component b along axis a. No parameter can have it. */
const bending = (a: number, b: number): string => `∂${a}n${b}`;

/** ∂u/∂x for axis 0, and so on; on a surface, that component of the surface gradient. */
export function partialIn({ nodes }: Pick<Setting, 'nodes'>, u: Expr, axis: number): Expr {
  const inSpace = derivative(u, AXES[axis]);
  if (!nodes.surface) return inSpace;
  return sum([
    sub(inSpace, mul(variable(NORMAL_AXES[axis]), normalDerivative(u, 3))),
    ...NORMAL_AXES.map((name, b) => mul(derivative(u, name), variable(bending(axis, b)))),
  ]);
}

/** The Laplacian; on a surface, the Laplace-Beltrami operator. */
export function laplacianIn(setting: Pick<Setting, 'nodes'>, u: Expr): Expr {
  const axes = [0, 1, 2].slice(0, setting.nodes.dimension);
  return sum(axes.map((axis) => partialIn(setting, partialIn(setting, u, axis), axis)));
}

/** The source that an exact solution needs, from those derivatives. It can be evaluated at the nodes. */
export function derivedSource({ cloud }: Pick<Setting, 'cloud'>, expr: Expr, exact: Field): Field {
  const entries = onSurface(cloud)
    ? shapeOperators(cloud).flatMap((row, a) => row.map((values, b) => [bending(a, b), values]))
    : [];
  return new Field(expr, exact.path, 'The source of the exact solution', Object.fromEntries(entries));
}
