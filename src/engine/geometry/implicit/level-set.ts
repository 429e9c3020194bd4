import { gradient } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { call, fold, neg, sub, ZERO, type Expr } from '../../expression/tree';
import { crossing } from '../clip';
import type { SurfacePoint } from '../primitive';
import { distance, dot, mix, plus, unit, vec3, type Vec3 } from '../vector';

/** `a < b` stands for a − b, `and` for max, `or` for min and `not` for a change of sign. */
export function levelOf(expr: Expr): Expr {
  if (expr.kind !== 'call') return expr;
  const [a, b] = expr.args;
  if (expr.op === '<' || expr.op === '<=') return sub(a, b);
  if (expr.op === '>' || expr.op === '>=') return sub(b, a);
  if (expr.op === 'not') return neg(levelOf(a));
  if (expr.op !== 'and' && expr.op !== 'or') return expr;
  return call(expr.op === 'and' ? 'max' : 'min', levelOf(a), levelOf(b));
}

/** A function with its symbolic gradient. */
class Branch {
  readonly field: Field;
  private readonly slopes: Field[];

  constructor(expr: Expr, dimension: number) {
    this.field = new Field(expr);
    this.slopes = gradient(expr, dimension).map((slope) => new Field(slope));
  }

  /** Newton's method along the gradient. Undefined if it finds no zero within `reach`. */
  project(near: Vec3, reach: number): SurfacePoint | undefined {
    let point = near;
    const roundOff = 1e-13 * reach + 1e-15 * Math.max(...near.map(Math.abs));
    for (let round = 0; round < 30; round++) {
      const slope = vec3(this.slopes.map((field) => field.at(...point)));
      const next = plus(point, slope, -this.field.at(...point) / dot(slope, slope));
      if (!(distance(next, near) <= reach)) return undefined;
      if (distance(next, point) <= 100 * roundOff) return { point: next, normal: unit(slope) };
      point = next;
    }
    return undefined;
  }
}

/** More smooth branches than this are not told apart. */
const MOST_BRANCHES = 500;

/**
 * The surface f = 0. Where f is built from min, max and abs, each choice of their arguments is a smooth
 * branch of its own that continues past the sharp edges, so that points and normals are exact up to them.
 */
export class LevelSet {
  /** The first is f itself. */
  private readonly branches: Branch[];
  /** Each min, max and abs, and a function that is positive where it takes its first alternative. */
  private readonly switches = new Map<Expr, Field>();
  private readonly known = new Map<string, number>();

  /** Projections move no farther than `reach`. */
  constructor(
    private readonly expr: Expr,
    private readonly dimension: number,
    private readonly reach: number,
  ) {
    this.branches = [new Branch(expr, dimension)];
    fold(expr, (part) => {
      if (part.kind !== 'call' || this.switches.size > 200) return;
      const [a, b = ZERO] = part.args;
      if (['min', 'max', 'abs'].includes(part.op))
        this.switches.set(part, new Field(part.op === 'min' ? sub(b, a) : sub(a, b)));
    });
  }

  /** Where f is undefined the point is outside. */
  readonly level = (x: number, y: number, z: number): number => {
    const value = this.branches[0].field.at(x, y, z);
    return Number.isNaN(value) ? Infinity : value;
  };

  /** The number of the branch that holds at a point. */
  branchAt(point: Vec3): number {
    if (this.switches.size === 0) return 0;
    const first = new Map([...this.switches].map(([part, test]) => [part, test.at(...point) > 0]));
    const key = [...first.values()].map(Number).join('');
    let index = this.known.get(key);
    if (index !== undefined || this.branches.length > MOST_BRANCHES) return index ?? 0;
    const smooth = fold<Expr>(this.expr, (part, args) => {
      if (part.kind !== 'call') return part;
      if (!first.has(part)) return call(part.op, ...args);
      return first.get(part) ? args[0] : (args[1] ?? neg(args[0]));
    });
    const branch = new Branch(smooth, this.dimension);
    index = this.branches.findIndex(({ field }) => field.key === branch.field.key);
    if (index < 0) index = this.branches.push(branch) - 1;
    this.known.set(key, index);
    return index;
  }

  /** Undefined where the gradient vanishes or f jumps. */
  project(near: Vec3, branch = 0): SurfacePoint | undefined {
    return this.branches[branch].project(near, this.reach) ?? this.branches[0].project(near, this.reach);
  }

  /** Where the surface cuts the segment from a point inside to one outside. */
  between(inside: Vec3, outside: Vec3, steps: number): Vec3 {
    return mix(
      inside,
      outside,
      crossing(inside, outside, (point) => this.level(...point) < 0, steps),
    );
  }
}
