import { distance, plus, pointAt, squaredGap, type Vec3 } from '../../geometry/vector';
import type { Pattern, SparseMatrix } from '../../linalg/sparse';
import { INTERIOR } from '../../nodes/node-set';
import { searchOf } from '../../stencils/cloud';
import type { Setting } from '../problem';
import type { MechanicsValues } from './definition';
import type { Scheme } from './scheme-options';

export type SchemeSettings = Pick<MechanicsValues, 'shift' | 'offset' | 'balanceShift' | 'fourthOrder'> & {
  scheme: Scheme;
};

/** Maps stresses to one force per node: Σ (x σ e_x + y σ e_y) over the stress points in the node's row. */
export interface ForceWeights extends Pattern {
  x: Float64Array;
  y: Float64Array;
}

/** Where the material is asked for its stress. Each point has a history of its own. */
export interface StressPoints {
  count: number;
  positions: Float64Array;
  /** The node whose stencil gives the strain. Point i belongs to node i, and is the shifted point on the boundary. */
  owner: Int32Array;
  /** Points from here on lie on the boundary nodes. They are there to be shown, and enter no equation. */
  active: number;
  /** The forces that a node's own points give: the traction on the boundary, and −depth·∇·σ inside. */
  differences: ForceWeights;
  /** The thickness of the material that each node's equation balances, and the middle of that material. */
  depth: Float64Array;
  middles: Float64Array;
  /** From the stress points to the values shown at the nodes. */
  readout: SparseMatrix;
}

/** Central differences, as pairs of a step and its weight. */
const SECOND_ORDER = [[1, 1 / 2]];
const FOURTH_ORDER = [
  [1, 2 / 3],
  [2, -1 / 12],
];
const DIRECTIONS: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
];

type Entry = readonly [point: number, x: number, y: number];

export function forceWeights(rows: readonly (readonly Entry[])[]): ForceWeights {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.length));
  const entries = rows.flat();
  return {
    starts,
    indices: Int32Array.from(entries, ([point]) => point),
    x: Float64Array.from(entries, ([, x]) => x),
    y: Float64Array.from(entries, ([, , y]) => y),
  };
}

/** Shifted points that come closer together than this many gaps are drawn back. */
const ROOM = 0.5;

/** How far each boundary node's point moves in: less than asked where it would leave the body or meet another, as in a corner. */
function insetsOf(
  { domain, nodes }: Pick<Setting, 'domain' | 'nodes'>,
  gaps: Float64Array,
  shift: number,
): Float64Array {
  const { boundary } = nodes;
  const insets = gaps.map((gap) => shift * gap);
  for (let pass = 0; pass < 6 && shift > 0; pass++) {
    const points = Array.from(boundary, (i) =>
      plus(pointAt(nodes.positions, i), pointAt(nodes.normals, i), -insets[i]),
    );
    const positions = Float64Array.from(points.flat());
    const nearest = searchOf({ positions }).nearest(positions, 2);
    const cramped = boundary.filter(
      (i, k) =>
        distance(points[k], points[nearest[2 * k + 1]]) < ROOM * gaps[i] || !domain.contains(...points[k]),
    );
    if (cramped.length === 0) break;
    for (const i of cramped) insets[i] *= 0.75;
  }
  return insets;
}

/** The points of Vuga, Mavrič and Šarler (2024, section 3.4 and eq. A.6, A.8). Distances are in units of each node's nearest gap. */
export function placeStressPoints(
  { domain, nodes, cloud }: Pick<Setting, 'domain' | 'nodes' | 'cloud'>,
  { scheme, shift, offset, balanceShift, fourthOrder }: SchemeSettings,
): StressPoints {
  const { count } = nodes;
  const nearest = searchOf(cloud).nearest(nodes.positions, 2);
  const gaps = nodes.spacing.map((_, i) =>
    Math.sqrt(squaredGap(nodes.positions, i, nodes.positions, nearest[2 * i + 1])),
  );
  const insets = insetsOf({ domain, nodes }, gaps, shift);
  const positions = [...nodes.positions];
  const owner = Array.from({ length: count }, (_, i) => i);
  const [depth, middles] = [new Float64Array(count), nodes.positions.slice()];
  const rule = fourthOrder ? FOURTH_ORDER : SECOND_ORDER;

  const rows = owner.slice().map((i): Entry[] => {
    const node = pointAt(nodes.positions, i);
    const gap = gaps[i];
    let taken = false;
    const add = (point: Vec3): number => {
      if (taken) return (positions.push(...point), owner.push(i) - 1);
      taken = true;
      point.forEach((value, axis) => (positions[3 * i + axis] = value));
      return i;
    };
    /** −depth·∂σ/∂d·d at the middle, for a direction d. */
    const difference = (d: Vec3, step: number, weights: number[][]): Entry[] =>
      weights.flatMap(([multiple, weight]) =>
        [1, -1].map((sign): Entry => {
          const factor = (-sign * depth[i] * weight) / step;
          return [add(plus(pointAt(middles, i), d, sign * multiple * step)), factor * d[0], factor * d[1]];
        }),
      );

    if (nodes.part[i] === INTERIOR) {
      depth[i] = gap;
      if (scheme !== 'hybrid') return [];
      const step = domain.distance(...node, rule.length * offset * gap) / rule.length;
      return DIRECTIONS.flatMap((d) => difference(d, Math.max(step, 0.01 * gap), rule));
    }
    const normal = pointAt(nodes.normals, i);
    const inset = insets[i];
    const traction: Entry = [add(plus(node, normal, -inset)), normal[0], normal[1]];
    if (!balanceShift || inset === 0) return [traction];
    depth[i] = inset;
    middles.set(plus(node, normal, -inset / 2), 3 * i);
    if (scheme !== 'hybrid') return [traction];
    return [traction, ...difference([-normal[1], normal[0], 0], offset * gap, SECOND_ORDER)];
  });

  const active = owner.length;
  const shown = rows.map((row, i): Entry[] => {
    if (nodes.part[i] !== INTERIOR) {
      positions.push(...pointAt(nodes.positions, i));
      return [[owner.push(i) - 1, 1, 0]];
    }
    return row.length === 0 ? [[i, 1, 0]] : row.map(([point]) => [point, 1 / row.length, 0]);
  });
  const { starts, indices, x: values } = forceWeights(shown);
  return {
    count: owner.length,
    positions: Float64Array.from(positions),
    owner: Int32Array.from(owner),
    active,
    differences: forceWeights(rows),
    depth,
    middles,
    readout: { rows: count, columns: owner.length, starts, indices, values },
  };
}
