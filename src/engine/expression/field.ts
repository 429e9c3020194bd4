import { InputError } from '../errors';
import { formatNumber, formatPoint } from '../text';
import { AXES, NORMAL_AXES, substitute } from './calculus';
import { parse } from './parse';
import { Program, type Input } from './program';
import { number, valueOf, type Expr } from './tree';

/** The scene's parameters and their values. */
export type Scope = ReadonlyMap<string, number>;

/** A number, or an expression for one. */
export type Quantity = number | string;

export const SPACE_TIME: readonly string[] = [...AXES, 't'];
export const ON_BOUNDARY: readonly string[] = [...SPACE_TIME, ...NORMAL_AXES];

/** Points at which fields are evaluated, as x, y, z triples. */
export interface Sites {
  dimension: number;
  positions: Float64Array;
  normals?: Float64Array;
}

export interface Sampling {
  /** Evaluate at these sites only. The result has one entry per row. */
  rows?: ArrayLike<number>;
  /** Other variables, such as `t`: a number, or one value per site. Those left out are 0. */
  values?: Readonly<Record<string, number | Float64Array>>;
}

/** A function of position, with the parameters already substituted. */
export class Field {
  /** The value, if it is the same everywhere. */
  readonly constant: number | undefined;
  private readonly program: Program;
  private readonly axes: number[];

  /**
   * `path` is the scene key that the field came from, and `label` what messages call it. `bound` holds further
   * variables, with one value for each of the sites that it will be evaluated over.
   */
  constructor(
    readonly expr: Expr,
    readonly path = '',
    readonly label = 'The expression',
    private readonly bound: Readonly<Record<string, Float64Array>> = {},
  ) {
    this.constant = valueOf(expr);
    this.program = new Program(expr);
    this.axes = AXES.map((axis) => this.program.names.get(axis) ?? -1);
  }

  /** Equal for equal fields; the pipeline caches on it. */
  get key(): string {
    return this.program.key;
  }

  uses(name: string): boolean {
    return this.program.names.has(name);
  }

  /** Sets a variable other than x, y and z for later calls of `at`. */
  set(name: string, value: number): this {
    const register = this.program.names.get(name);
    if (register !== undefined) this.program.registers[register] = value;
    return this;
  }

  /** The value at one point. It may be NaN. */
  at(x: number, y: number, z: number): number {
    const { axes, program } = this;
    if (axes[0] >= 0) program.registers[axes[0]] = x;
    if (axes[1] >= 0) program.registers[axes[1]] = y;
    if (axes[2] >= 0) program.registers[axes[2]] = z;
    return program.evaluate();
  }

  /** The values at many points. One that is not finite is refused, naming its point. */
  over({ dimension, positions, normals }: Sites, { rows, values = {} }: Sampling = {}): Float64Array {
    const input = (name: string): Input => {
      const axis = AXES.findIndex((known) => known === name);
      if (axis >= 0) return { values: positions, offset: axis, stride: 3 };
      const normalAxis = NORMAL_AXES.findIndex((known) => known === name);
      if (normalAxis >= 0 && normals) return { values: normals, offset: normalAxis, stride: 3 };
      const given = Object.hasOwn(values, name)
        ? values[name]
        : Object.hasOwn(this.bound, name)
          ? this.bound[name]
          : 0;
      return typeof given === 'number' ? given : { values: given, offset: 0, stride: 1 };
    };
    const out = this.program.evaluateAll(rows ? rows.length : positions.length / 3, input, rows);
    for (let i = 0; i < out.length; i++) {
      if (Number.isFinite(out[i])) continue;
      const site = rows ? rows[i] : i;
      const point = positions.subarray(3 * site, 3 * site + 3);
      throw new InputError(
        `${this.label} is ${formatNumber(out[i])} at ${formatPoint(point, dimension)}. It must be finite there.`,
        { path: this.path, marks: [...point] },
      );
    }
    return out;
  }
}

/** Parses a quantity of the scene. Faults carry the key's path. */
export function readExpression(
  text: Quantity,
  scope: Scope,
  variables: readonly string[],
  path: string,
): Expr {
  if (typeof text === 'number') return number(text);
  try {
    return substitute(parse(text, [...variables, ...scope.keys()]), scope);
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { ...error.details, path }) : error;
  }
}

/** The value of a number or of an expression in the parameters. */
export function readNumber(text: Quantity, scope: Scope, path: string): number {
  const value = valueOf(readExpression(text, scope, [], path)) ?? NaN;
  if (Number.isFinite(value)) return value;
  throw new InputError(`The value is ${formatNumber(value)}. It must be a finite number.`, { path });
}
