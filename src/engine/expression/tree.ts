/** An expression. Subtrees are shared, so derivatives grow linearly rather than exponentially. */
export type Expr =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'call'; readonly op: string; readonly args: readonly Expr[] };

export const number = (value: number): Expr => ({ kind: 'number', value });
export const variable = (name: string): Expr => ({ kind: 'name', name });
export const call = (op: string, ...args: Expr[]): Expr => ({ kind: 'call', op, args });

export const ZERO = number(0);
export const ONE = number(1);

export const valueOf = (expr: Expr): number | undefined => (expr.kind === 'number' ? expr.value : undefined);

/** Visits each distinct subtree once, children first. It keeps its own stack, since long sums are deep. */
export function fold<T>(root: Expr, visit: (expr: Expr, args: T[]) => T): T {
  const done = new Map<Expr, T>();
  const pending = [root];
  while (pending.length > 0) {
    const expr = pending[pending.length - 1];
    const args = expr.kind === 'call' ? expr.args : [];
    const waiting = args.filter((arg) => !done.has(arg));
    if (waiting.length > 0) {
      pending.push(...waiting);
      continue;
    }
    pending.pop();
    if (!done.has(expr))
      done.set(
        expr,
        visit(
          expr,
          args.map((arg) => done.get(arg) as T),
        ),
      );
  }
  return done.get(root) as T;
}

// The builders below fold constants and drop zeros and ones, which keeps derived expressions readable.

export function neg(a: Expr): Expr {
  if (a.kind === 'number') return number(0 - a.value);
  return a.kind === 'call' && a.op === 'neg' ? a.args[0] : call('neg', a);
}

function negated(a: Expr): Expr | undefined {
  const negative = (a.kind === 'call' && a.op === 'neg') || (a.kind === 'number' && a.value < 0);
  return negative ? neg(a) : undefined;
}

export function add(a: Expr, b: Expr): Expr {
  if (a.kind === 'number' && b.kind === 'number') return number(a.value + b.value);
  if (valueOf(a) === 0) return b;
  if (valueOf(b) === 0) return a;
  const positive = negated(b);
  return positive ? call('-', a, positive) : call('+', a, b);
}

export const sub = (a: Expr, b: Expr): Expr => add(a, neg(b));
export const sum = (terms: readonly Expr[]): Expr => terms.reduce(add, ZERO);

export function mul(a: Expr, b: Expr): Expr {
  if (a.kind === 'number' && b.kind === 'number') return number(a.value * b.value);
  if (b.kind === 'number') return mul(b, a);
  if (valueOf(a) === 0) return ZERO;
  if (valueOf(a) === 1) return b;
  const [positiveA, positiveB] = [negated(a), negated(b)];
  if (positiveA) return neg(mul(positiveA, b));
  if (positiveB) return neg(mul(a, positiveB));
  if (a.kind === 'number' && b.kind === 'call' && b.op === '*' && b.args[0].kind === 'number') {
    return mul(mul(a, b.args[0]), b.args[1]);
  }
  return call('*', a, b);
}

export function div(a: Expr, b: Expr): Expr {
  return valueOf(a) === 0 || valueOf(b) === 1 ? a : call('/', a, b);
}

export function pow(a: Expr, b: Expr): Expr {
  if (valueOf(b) === 0) return ONE;
  return valueOf(b) === 1 ? a : call('^', a, b);
}
