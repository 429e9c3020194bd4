import { operation } from './operations';
import { CONSTANTS } from './parse';
import { call, fold, mul, number, ONE, sum, valueOf, variable, ZERO, type Expr } from './tree';

export const AXES = ['x', 'y', 'z'] as const;
export const NORMAL_AXES = ['nx', 'ny', 'nz'] as const;

/** Replaces names by numbers or expressions, and evaluates every part that is then constant. */
export function substitute(root: Expr, values: ReadonlyMap<string, number | Expr>): Expr {
  return fold<Expr>(root, (expr, args) => {
    if (expr.kind === 'number') return expr;
    if (expr.kind === 'name') {
      const value = values.get(expr.name) ?? CONSTANTS.get(expr.name) ?? expr;
      return typeof value === 'number' ? number(value) : value;
    }
    if (!args.every((arg) => arg.kind === 'number')) return call(expr.op, ...args);
    const [a = 0, b = 0, c = 0] = args.map(valueOf);
    return number(operation(expr.op).apply(a, b, c));
  });
}

export function derivative(root: Expr, name: string): Expr {
  return fold<Expr>(root, (expr, slopes) => {
    if (expr.kind !== 'call') return expr.kind === 'name' && expr.name === name ? ONE : ZERO;
    return slopes.every((slope) => valueOf(slope) === 0) ? ZERO : operation(expr.op).slope(expr.args, slopes);
  });
}

export function gradient(u: Expr, dimension: number): Expr[] {
  return AXES.slice(0, dimension).map((axis) => derivative(u, axis));
}

export function laplacian(u: Expr, dimension: number): Expr {
  return sum(gradient(u, dimension).map((slope, axis) => derivative(slope, AXES[axis])));
}

/** ∂u/∂n, in terms of nx, ny and nz. */
export function normalDerivative(u: Expr, dimension: number): Expr {
  return sum(gradient(u, dimension).map((slope, axis) => mul(variable(NORMAL_AXES[axis]), slope)));
}
