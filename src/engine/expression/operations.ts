import { add, call, div, mul, neg, number, ONE, pow, sub, valueOf, ZERO, type Expr } from './tree';

export interface Operation {
  arity: number;
  apply: (a: number, b: number, c: number) => number;
  /** The derivative, given the arguments and their derivatives. */
  slope: (args: readonly Expr[], slopes: readonly Expr[]) => Expr;
}

const TWO = number(2);
const square = (a: Expr): Expr => pow(a, TWO);
const inverse = (a: Expr): Expr => div(ONE, a);

function unary(apply: (a: number) => number, outer: (a: Expr) => Expr): Operation {
  return { arity: 1, apply, slope: ([a], [da]) => mul(da, outer(a)) };
}

function piecewiseConstant(arity: number, apply: Operation['apply']): Operation {
  return { arity, apply, slope: () => ZERO };
}

function powerSlope([a, b]: readonly Expr[], [da, db]: readonly Expr[]): Expr {
  const inBase = mul(mul(b, da), pow(a, sub(b, ONE)));
  return valueOf(db) === 0 ? inBase : add(inBase, mul(mul(db, call('log', a)), pow(a, b)));
}

/** Bessel's integral for integer order. The trapezoidal rule converges geometrically on it. */
function besselJ(order: number, x: number): number {
  const steps = 20 + Math.ceil(Math.abs(x) + Math.abs(order));
  if (!Number.isInteger(order) || !(steps < 1e4)) return NaN;
  let total = 0;
  for (let k = 0; k < steps; k++) {
    const angle = (Math.PI * (k + 0.5)) / steps;
    total += Math.cos(order * angle - x * Math.sin(angle));
  }
  return total / steps;
}

const OPERATORS: Record<string, Operation> = {
  '+': { arity: 2, apply: (a, b) => a + b, slope: (_, [da, db]) => add(da, db) },
  '-': { arity: 2, apply: (a, b) => a - b, slope: (_, [da, db]) => sub(da, db) },
  '*': { arity: 2, apply: (a, b) => a * b, slope: ([a, b], [da, db]) => add(mul(da, b), mul(a, db)) },
  '/': {
    arity: 2,
    apply: (a, b) => a / b,
    slope: ([a, b], [da, db]) => sub(div(da, b), div(mul(a, db), square(b))),
  },
  '^': { arity: 2, apply: (a, b) => (b === 2 ? a * a : a ** b), slope: powerSlope },
  neg: { arity: 1, apply: (a) => 0 - a, slope: (_, [da]) => neg(da) },
  '<': piecewiseConstant(2, (a, b) => +(a < b)),
  '<=': piecewiseConstant(2, (a, b) => +(a <= b)),
  '>': piecewiseConstant(2, (a, b) => +(a > b)),
  '>=': piecewiseConstant(2, (a, b) => +(a >= b)),
  '==': piecewiseConstant(2, (a, b) => +(a === b)),
  '!=': piecewiseConstant(2, (a, b) => +(a !== b)),
  and: piecewiseConstant(2, (a, b) => +(a !== 0 && b !== 0)),
  or: piecewiseConstant(2, (a, b) => +(a !== 0 || b !== 0)),
  not: piecewiseConstant(1, (a) => +(a === 0)),
};

const FUNCTIONS: Record<string, Operation> = {
  sin: unary(Math.sin, (a) => call('cos', a)),
  cos: unary(Math.cos, (a) => neg(call('sin', a))),
  tan: unary(Math.tan, (a) => inverse(square(call('cos', a)))),
  asin: unary(Math.asin, (a) => inverse(call('sqrt', sub(ONE, square(a))))),
  acos: unary(Math.acos, (a) => neg(inverse(call('sqrt', sub(ONE, square(a)))))),
  atan: unary(Math.atan, (a) => inverse(add(ONE, square(a)))),
  sinh: unary(Math.sinh, (a) => call('cosh', a)),
  cosh: unary(Math.cosh, (a) => call('sinh', a)),
  tanh: unary(Math.tanh, (a) => sub(ONE, square(call('tanh', a)))),
  exp: unary(Math.exp, (a) => call('exp', a)),
  log: unary(Math.log, inverse),
  log10: unary(Math.log10, (a) => div(number(Math.LOG10E), a)),
  log2: unary(Math.log2, (a) => div(number(Math.LOG2E), a)),
  sqrt: unary(Math.sqrt, (a) => inverse(mul(TWO, call('sqrt', a)))),
  cbrt: unary(Math.cbrt, (a) => inverse(mul(number(3), square(call('cbrt', a))))),
  abs: unary(Math.abs, (a) => call('sign', a)),
  sign: piecewiseConstant(1, Math.sign),
  floor: piecewiseConstant(1, Math.floor),
  ceil: piecewiseConstant(1, Math.ceil),
  round: piecewiseConstant(1, Math.round),
  step: piecewiseConstant(1, (a) => +(a >= 0)),
  atan2: {
    arity: 2,
    apply: Math.atan2,
    slope: ([a, b], [da, db]) => div(sub(mul(b, da), mul(a, db)), add(square(a), square(b))),
  },
  hypot: {
    arity: 2,
    apply: (a, b) => Math.sqrt(a * a + b * b),
    slope: ([a, b], [da, db]) => div(add(mul(a, da), mul(b, db)), call('hypot', a, b)),
  },
  mod: {
    arity: 2,
    apply: (a, b) => a - b * Math.floor(a / b),
    slope: ([a, b], [da, db]) => sub(da, mul(db, call('floor', div(a, b)))),
  },
  min: { arity: 2, apply: (a, b) => Math.min(a, b), slope: ([a, b], d) => call('if', call('<', a, b), ...d) },
  max: { arity: 2, apply: (a, b) => Math.max(a, b), slope: ([a, b], d) => call('if', call('>', a, b), ...d) },
  if: { arity: 3, apply: (a, b, c) => (a ? b : c), slope: ([a], [, db, dc]) => call('if', a, db, dc) },
  besselj: {
    arity: 2,
    apply: besselJ,
    slope: ([n, x], [, dx]) =>
      mul(dx, div(sub(call('besselj', sub(n, ONE), x), call('besselj', add(n, ONE), x)), TWO)),
  },
};

const OPERATIONS = new Map(Object.entries({ ...OPERATORS, ...FUNCTIONS }));

/** The operation behind each function name that a user may type. */
export const FUNCTION_NAMES: ReadonlyMap<string, string> = new Map([
  ...Object.keys(FUNCTIONS).map((name): [string, string] => [name, name]),
  ...Object.entries({ ln: 'log', pow: '^', arcsin: 'asin', arccos: 'acos', arctan: 'atan' }),
]);

export function operation(op: string): Operation {
  const found = OPERATIONS.get(op);
  if (!found) throw new Error(`Unknown operation ${op}`);
  return found;
}
