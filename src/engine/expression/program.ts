import { operation, type Operation } from './operations';
import { fold, type Expr } from './tree';

/** A number, or one value per point found at `values[offset + stride * index]`. */
export type Input = number | { values: ArrayLike<number>; offset: number; stride: number };

interface Step {
  op: string;
  apply: Operation['apply'];
  out: number;
  a: number;
  b: number;
  c: number;
}

/** An expression as a list of steps on registers, with repeated subexpressions computed once. */
export class Program {
  /** The register of each name that the expression uses. */
  readonly names = new Map<string, number>();
  /** Equal for equal expressions. */
  readonly key: string;
  /** The registers of `evaluate`. Constants are already in place. */
  readonly registers: Float64Array;
  private readonly steps: Step[] = [];
  private readonly result: number;

  constructor(root: Expr) {
    const known = new Map<string, number>();
    const initial: number[] = [];
    this.result = fold<number>(root, (expr, args) => {
      const key =
        expr.kind === 'call'
          ? `${expr.op}(${args})`
          : expr.kind === 'name'
            ? `$${expr.name}`
            : `${expr.value}`;
      const found = known.get(key);
      if (found !== undefined) return found;
      const out = initial.push(expr.kind === 'number' ? expr.value : 0) - 1;
      known.set(key, out);
      if (expr.kind === 'name') this.names.set(expr.name, out);
      if (expr.kind === 'call') {
        const [a, b = a, c = a] = args;
        this.steps.push({ op: expr.op, apply: operation(expr.op).apply, out, a, b, c });
      }
      return out;
    });
    this.key = [...known.keys()].join(' ');
    this.registers = Float64Array.from(initial);
  }

  /** The value at one point, whose coordinates the caller has written to the registers. */
  evaluate(): number {
    const r = this.registers;
    for (const { op, apply, out, a, b, c } of this.steps) {
      if (op === '*') r[out] = r[a] * r[b];
      else if (op === '+') r[out] = r[a] + r[b];
      else if (op === '-') r[out] = r[a] - r[b];
      else r[out] = apply(r[a], r[b], r[c]);
    }
    return r[this.result];
  }

  /** The values at `count` points, or at those of them that `rows` lists, a cache-sized block at a time. */
  evaluateAll(count: number, input: (name: string) => Input, rows?: ArrayLike<number>): Float64Array {
    const block = Math.max(1, Math.min(count, 256, Math.floor(2 ** 20 / this.registers.length)));
    const r = new Float64Array(block * this.registers.length);
    this.registers.forEach((value, register) => r.fill(value, register * block, (register + 1) * block));
    const inputs = [...this.names].map(([name, register]) => ({ from: input(name), to: register * block }));
    const out = new Float64Array(count);
    for (let start = 0; start < count; start += block) {
      const size = Math.min(block, count - start);
      for (const { from, to } of inputs) {
        if (typeof from === 'number') r.fill(from, to, to + size);
        else {
          const { values, offset, stride } = from;
          for (let i = 0; i < size; i++)
            r[to + i] = values[offset + stride * (rows ? rows[start + i] : start + i)];
        }
      }
      for (const step of this.steps) runStep(step, r, block, size);
      out.set(r.subarray(this.result * block, this.result * block + size), start);
    }
    return out;
  }
}

function runStep(step: Step, r: Float64Array, block: number, size: number): void {
  const { op, apply } = step;
  const out = step.out * block;
  const a = step.a * block;
  const b = step.b * block;
  const c = step.c * block;
  if (op === '*') for (let i = 0; i < size; i++) r[out + i] = r[a + i] * r[b + i];
  else if (op === '+') for (let i = 0; i < size; i++) r[out + i] = r[a + i] + r[b + i];
  else if (op === '-') for (let i = 0; i < size; i++) r[out + i] = r[a + i] - r[b + i];
  else if (op === '/') for (let i = 0; i < size; i++) r[out + i] = r[a + i] / r[b + i];
  else for (let i = 0; i < size; i++) r[out + i] = apply(r[a + i], r[b + i], r[c + i]);
}
