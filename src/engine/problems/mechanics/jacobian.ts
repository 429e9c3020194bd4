import type { SparseMatrix } from '../../linalg/sparse';
import { INTERIOR } from '../../nodes/node-set';
import type { Body } from './body';
import { TANGENT_SIZE } from './material';

/** Takes one term of a node's force: weights (x, y) on the tangent of a point, times the gradient in a row of dx and dy. */
type Visit = (x: number, y: number, point: number, dx: SparseMatrix, dy: SparseMatrix, row: number) => void;

/** Assembles the derivative of a body's equations. Unknowns are x and y at each node in turn, with the diagonal first in each row. */
export class Jacobian {
  private readonly starts: Int32Array;
  private readonly indices: Int32Array;
  /** The place of each unknown. */
  readonly positions: Float64Array;

  constructor(private readonly body: Body) {
    const { count, positions } = body.nodes;
    const { roughness } = body.discretisation;
    const indices: number[] = [];
    const seenIn = new Int32Array(count).fill(-1);
    this.starts = new Int32Array(2 * count + 1);
    for (let i = 0; i < count; i++) {
      const reached = [(seenIn[i] = i)];
      const fixed = this.isFixed(i);
      const reach: Visit = (_x, _y, _point, dx, _dy, row) => {
        for (let k = dx.starts[row]; k < dx.starts[row + 1]; k++) {
          if (seenIn[dx.indices[k]] !== i) reached.push(dx.indices[k]);
          seenIn[dx.indices[k]] = i;
        }
      };
      if (!fixed) this.terms(i, reach);
      if (!fixed && roughness) reach(0, 0, i, roughness, roughness, i);
      for (const axis of [0, 1]) {
        if (fixed) indices.push(2 * i + axis);
        else for (const j of reached) indices.push(2 * j + axis, 2 * j + 1 - axis);
        this.starts[2 * i + axis + 1] = indices.length;
      }
    }
    this.indices = Int32Array.from(indices);
    this.positions = new Float64Array(6 * count).map((_, k) => positions[3 * Math.floor(k / 6) + (k % 3)]);
  }

  private isFixed(i: number): boolean {
    return this.body.held[3 * i] + this.body.held[3 * i + 2] > 1.5;
  }

  private terms(i: number, visit: Visit): void {
    const { forces, slopes, curvatures, points } = this.body.discretisation;
    const direct = this.body.nodes.part[i] === INTERIOR ? curvatures : undefined;
    for (let k = forces.starts[i]; k < forces.starts[i + 1]; k++) {
      const point = forces.indices[k];
      visit(forces.x[k], forces.y[k], point, slopes[0], slopes[1], direct ? i : point);
    }
    if (!direct) return;
    // The direct scheme expands ∇·(D ε) into (∇·D) ε, above, and D ∇ε.
    visit(-points.depth[i], 0, i, direct[0], direct[1], i);
    visit(0, -points.depth[i], i, direct[1], direct[2], i);
  }

  /** `kept` is the derivative of the stabilisation's stretch by the displacement. */
  assemble(tangent: Float64Array, kept = 1): SparseMatrix {
    const { starts, indices } = this;
    const { nodes, held, stiffness, stabilisation } = this.body;
    const { roughness } = this.body.discretisation;
    const values = new Float64Array(indices.length);
    const slot = new Int32Array(nodes.count);
    let first = 0;
    let second = 0;
    const add: Visit = (x, y, point, dx, { values: dy }, row) => {
      const t = TANGENT_SIZE * point;
      // Each component of the force, by ε_xx, ε_yy and 2ε_xy.
      const a0 = x * tangent[t] + y * tangent[t + 2];
      const a1 = x * tangent[t + 1] + y * tangent[t + 4];
      const a2 = x * tangent[t + 2] + y * tangent[t + 5];
      const b0 = x * tangent[t + 2] + y * tangent[t + 1];
      const b1 = x * tangent[t + 4] + y * tangent[t + 3];
      const b2 = x * tangent[t + 5] + y * tangent[t + 4];
      for (let k = dx.starts[row], end = dx.starts[row + 1]; k < end; k++) {
        const at = slot[dx.indices[k]];
        const wx = dx.values[k];
        const wy = dy[k];
        values[first + at] += a0 * wx + a2 * wy;
        values[first + at + 1] += a1 * wy + a2 * wx;
        values[second + at] += b1 * wy + b2 * wx;
        values[second + at + 1] += b0 * wx + b2 * wy;
      }
    };
    for (let i = 0; i < nodes.count; i++) {
      first = starts[2 * i];
      second = starts[2 * i + 1];
      if (this.isFixed(i)) {
        values[first] = values[second] = stiffness[i];
        continue;
      }
      for (let k = first; k < second; k += 2) slot[indices[k] >> 1] = k - first;
      this.terms(i, add);
      if (roughness) {
        for (let k = roughness.starts[i], end = roughness.starts[i + 1]; k < end; k++) {
          const at = slot[roughness.indices[k]];
          const entry = kept * stabilisation * stiffness[i] * roughness.values[k];
          values[first + at] += entry;
          values[second + at] += entry;
        }
      }
      if (held[3 * i] + held[3 * i + 2] === 0) continue;
      const [xx, xy, yy] = held.subarray(3 * i, 3 * i + 3);
      for (let k = 0; k < second - first; k++) {
        const x = (k === 0 ? stiffness[i] : 0) - values[first + k];
        const y = (k === 1 ? stiffness[i] : 0) - values[second + (k ^ 1)];
        values[first + k] += xx * x + xy * y;
        values[second + (k ^ 1)] += xy * x + yy * y;
      }
    }
    return { rows: 2 * nodes.count, columns: 2 * nodes.count, starts, indices, values };
  }
}
