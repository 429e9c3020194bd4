import { indicesWhere, range } from '../../arrays';
import { InputError } from '../../errors';
import { AXES, derivative, NORMAL_AXES } from '../../expression/calculus';
import { Field, type Sites } from '../../expression/field';
import { add, mul, neg, number, ONE, variable, ZERO, type Expr } from '../../expression/tree';
import { formatNumber } from '../../text';
import { cornerWarning } from '../boundary/corners';
import type { Rule } from '../boundary/rules';
import { assignRules } from '../boundary/sides';
import type { Setting } from '../problem';
import type { MechanicsValues } from './definition';
import type { Material } from './material';
import type { StressPoints } from './stress-points';

/** What acts at one time. Vectors have x and y for each node. */
export interface Applied {
  factor: number;
  /** The displacement where it is held, and the traction where it is not. */
  boundary: Float64Array;
  body: Float64Array;
}

export const scaled = ({ factor, boundary, body }: Applied, share: number): Applied => ({
  factor: share * factor,
  boundary: boundary.map((value) => share * value),
  body: body.map((value) => share * value),
});

export interface Loads {
  ruleOf: Int32Array;
  /** The projector onto the directions in which each node is held, as xx, xy, yy. */
  held: Float64Array;
  /** Whether anything changes with time. */
  varies: boolean;
  at(time: number): Applied;
}

const NORMAL = NORMAL_AXES.slice(0, 2).map(variable);
const contract = (a: readonly Expr[], b: readonly Expr[]): Expr => add(mul(a[0], b[0]), mul(a[1], b[1]));

/** Hooke's stress of a displacement, by rows. */
function stressOf(u: readonly Field[], { shear, lame }: Material): Expr[][] {
  const slope = (i: number, j: number): Expr => derivative(u[i].expr, AXES[j]);
  const swelling = mul(number(lame), add(slope(0, 0), slope(1, 1)));
  return [0, 1].map((i) =>
    [0, 1].map((j) => add(mul(number(shear), add(slope(i, j), slope(j, i))), i === j ? swelling : ZERO)),
  );
}

/** The vector that a rule prescribes. */
function dataOf({ type, value, path }: Rule, exact: Field[] | undefined, material: Material): Field[] {
  const fields = (exprs: Expr[]): Field[] =>
    exprs.map((expr) => new Field(expr, value ? `${path}.value` : 'problem.exact', 'The boundary value'));
  const alongNormal = (size: Expr): Field[] => fields(NORMAL.map((n) => mul(size, n)));
  const displacement = exact?.map(({ expr }) => expr) ?? [ZERO, ZERO];
  if (type === 'pressure') return alongNormal(neg(value?.[0].expr ?? ONE));
  if (type === 'slip') return alongNormal(value?.[0].expr ?? contract(displacement, NORMAL));
  if (value) return value;
  if (type === 'free' || !exact) return fields([ZERO, ZERO]);
  return fields(
    type === 'fixed' ? displacement : stressOf(exact, material).map((row) => contract(row, NORMAL)),
  );
}

function bodyForceOf({ force, exact }: MechanicsValues, material: Material): Field[] {
  if (force || !exact) return force ?? [];
  return stressOf(exact, material).map(
    (row) =>
      new Field(
        neg(add(derivative(row[0], 'x'), derivative(row[1], 'y'))),
        'problem.exact',
        'The body force',
      ),
  );
}

/** A vector on some nodes. One that does not use t is evaluated once, and follows the load factor. */
class Source {
  readonly timed: boolean;
  private readonly steady: Float64Array[];

  constructor(
    private readonly fields: Field[],
    private readonly sites: Sites,
    private readonly rows: Int32Array,
  ) {
    this.timed = rows.length > 0 && fields.some((field) => field.uses('t'));
    this.steady = this.timed ? [] : fields.map((field) => field.over(sites, { rows }));
  }

  write(t: number, factor: number, share: number, out: Float64Array): void {
    const { sites, rows, timed } = this;
    this.fields.forEach((field, axis) => {
      const values = timed ? field.over(sites, { rows, values: { t } }) : this.steady[axis];
      const scale = timed ? share : share * factor;
      for (let k = 0; k < rows.length; k++) out[2 * rows[k] + axis] = scale * values[k];
    });
  }
}

export async function loadsOf(
  setting: Setting,
  values: MechanicsValues,
  material: Material,
  { middles }: StressPoints,
): Promise<Loads> {
  const { nodes } = setting;
  const { count, normals } = nodes;
  const { exact, endTime, unload } = values;
  const rules = setting.rules.map((rule) => (exact && !rule.path ? { ...rule, type: 'fixed' } : rule));
  const { sides, ruleOfSide } = await assignRules(setting);
  const ruleOf = new Int32Array(count).fill(-1);
  sides.node.forEach((i, side) => {
    if (ruleOf[i] < 0 || ruleOfSide[side] < ruleOf[i]) ruleOf[i] = ruleOfSide[side];
  });
  const corners = exact
    ? undefined
    : cornerWarning(
        setting,
        sides,
        nodes.boundary.filter((i) => rules[ruleOf[i]].type !== 'fixed'),
      );
  if (corners) {
    setting.stages.warnings.push({
      ...corners,
      message:
        'The stress is infinite at a sharp inner corner, so its peak there depends on the nodes, and the whole result may be several per cent off.',
    });
  }
  const held = new Float64Array(3 * count);
  for (const i of nodes.boundary) {
    const [{ type }, nx, ny] = [rules[ruleOf[i]], normals[3 * i], normals[3 * i + 1]];
    if (type === 'fixed') held.set([1, 0, 1], 3 * i);
    if (type === 'slip') held.set([nx * nx, nx * ny, ny * ny], 3 * i);
  }

  const onBoundary = rules.map(
    (rule, index) =>
      new Source(
        dataOf(rule, exact, material),
        nodes,
        indicesWhere(count, (i) => ruleOf[i] === index),
      ),
  );
  const inBody = new Source(
    bodyForceOf(values, material),
    { dimension: 2, positions: middles },
    range(count),
  );
  const load = values.load ?? new Field(values.material === 'plastic' ? variable('t') : ONE);
  return {
    ruleOf,
    held,
    varies: unload || load.uses('t') || [inBody, ...onBoundary].some(({ timed }) => timed),
    at(time) {
      const t = Math.min(time, endTime);
      const rest = unload ? Math.min(1, 2 - time / endTime) : 1;
      const share = rest < 1e-9 ? 0 : rest;
      const factor = load.set('t', t).at(0, 0, 0);
      if (!Number.isFinite(factor)) {
        throw new InputError(
          `The load factor is ${formatNumber(factor)} at t = ${formatNumber(t)}. It must be finite.`,
          {
            path: load.path,
          },
        );
      }
      const [boundary, body] = [new Float64Array(2 * count), new Float64Array(2 * count)];
      for (const source of onBoundary) source.write(t, factor, share, boundary);
      inBody.write(t, factor, share, body);
      return { factor: share * factor, boundary, body };
    },
  };
}
