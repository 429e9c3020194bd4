import { extent, gather, Groups, indicesWhere } from '../../arrays';
import { InputError, type Remedy } from '../../errors';
import { boundsOf, centerOf, diagonalOf, pointAt } from '../../geometry/vector';
import type { NodeSet } from '../../nodes/node-set';
import { marksAt } from '../../remedies';
import { formatPoint } from '../../text';
import type { Discretisation } from './discretise';

/** A rigid motion that the supports resist by less than this share is free. */
const SLACK = 1e-8;

/** How a body can move without straining its supports, if it can. */
function freedomOf(nodes: NodeSet, members: Int32Array, held: Float64Array): string | undefined {
  const bounds = boundsOf(gather(nodes.positions, members, 3));
  const [[cx, cy], size] = [centerOf(bounds), diagonalOf(bounds)];
  // The Gram matrix of the two translations and the rotation, in the held directions.
  let [xx, xy, yy, xr, yr, rr] = [0, 0, 0, 0, 0, 0];
  for (const i of members) {
    const [a, b, c] = pointAt(held, i);
    const [rx, ry] = [(cy - nodes.positions[3 * i + 1]) / size, (nodes.positions[3 * i] - cx) / size];
    xx += a;
    xy += b;
    yy += c;
    xr += a * rx + b * ry;
    yr += b * rx + c * ry;
    rr += a * rx * rx + 2 * b * rx * ry + c * ry * ry;
  }
  const [trace, determinant] = [xx + yy, xx * yy - xy * xy];
  if (trace === 0) return 'has no support, so nothing keeps it from drifting away';
  const tidy = (value: number, unit: number): number => (Math.abs(value) < 1e-6 * unit ? 0 : value);
  if (determinant < SLACK * trace ** 2) {
    const [dx, dy] = [Math.sqrt(yy / trace), (xy > SLACK * trace ? -1 : 1) * Math.sqrt(xx / trace)];
    return `is not fully supported: it can slide freely along ${formatPoint([tidy(dx, 1), tidy(dy, 1)], 2)}`;
  }
  const [tx, ty] = [(xy * yr - yy * xr) / determinant, (xy * xr - xx * yr) / determinant];
  if (rr + tx * xr + ty * yr > 1e-4 * SLACK * trace) return undefined;
  const pivot = [tidy(cx - size * ty, size), tidy(cy + size * tx, size)];
  return `is not fully supported: it can turn freely about ${formatPoint(pivot, 2)}`;
}

/** Fixes the leftmost tenth of the body, by a rule after the others. */
function clamp(nodes: NodeSet, rules: number): Remedy {
  const [left, right] = extent(Array.from(nodes.boundary, (i) => nodes.positions[3 * i]));
  const digits = Math.min(20, Math.max(0, 2 - Math.floor(Math.log10(right - left))));
  const where = `x < ${Number((left + (right - left) / 10).toFixed(digits))}`;
  const rule = { where, type: 'fixed' };
  return {
    label: 'Fix its left end',
    set: rules === 0 ? { boundary: [rule] } : { [`boundary.${rules}`]: rule },
  };
}

/** Refuses a body that can move as a whole. `rules` counts the scene's rules; it is undefined if no later rule could apply. */
export function checkSupports(
  nodes: NodeSet,
  { slopes: [{ starts, indices }] }: Discretisation,
  held: Float64Array,
  rules?: number,
): void {
  const groups = new Groups(nodes.count);
  for (let i = 0; i < nodes.count; i++)
    for (let k = starts[i]; k < starts[i + 1]; k++) groups.join(i, indices[k]);
  const { label, count } = groups.labels();
  for (let body = 0; body < count; body++) {
    const members = indicesWhere(nodes.count, (i) => label[i] === body);
    const freedom = freedomOf(nodes, members, held);
    if (!freedom) continue;
    const rim = nodes.boundary.filter((i) => label[i] === body);
    const subject =
      count > 1 ? `The part at ${formatPoint(pointAt(nodes.positions, members[0]), 2)}` : 'The body';
    throw new InputError(
      `${subject} ${freedom}. Make a piece of its boundary fixed, or let two sides slip.`,
      {
        path: 'boundary',
        marks: count > 1 ? marksAt(nodes.positions, rim) : undefined,
        remedy: count === 1 && rules !== undefined ? clamp(nodes, rules) : undefined,
      },
    );
  }
}
