import type { NodeSet } from '../../nodes/node-set';
import type { Discretisation } from './discretise';
import type { Applied } from './loads';
import type { Material, Memory, Response } from './material';

/**
 * The equations of equilibrium, two at each node and all in units of stress. With Π the projector onto the
 * held directions, F the force of the stresses and κ a stiffness, they are (I − Π) F + κ Π u = b.
 */
export class Body {
  /** κ at each node. */
  readonly stiffness: Float64Array;

  constructor(
    readonly nodes: NodeSet,
    readonly discretisation: Discretisation,
    readonly material: Material,
    readonly held: Float64Array,
    readonly stabilisation: number,
  ) {
    this.stiffness = nodes.spacing.map((spacing) => material.shear / spacing);
  }

  /** Strains every stress point by the displacement u, a time `dt` after the converged state `before`. */
  respond(u: Float64Array, dt: number, before: Memory, out: Response): void {
    const { material } = this;
    const [{ rows, starts, indices, values: dx }, { values: dy }] = this.discretisation.slopes;
    for (let p = 0; p < rows; p++) {
      let xx = 0;
      let yy = 0;
      let shear = 0;
      for (let k = starts[p], end = starts[p + 1]; k < end; k++) {
        const ux = u[2 * indices[k]];
        const uy = u[2 * indices[k] + 1];
        xx += dx[k] * ux;
        yy += dy[k] * uy;
        shear += dy[k] * ux + dx[k] * uy;
      }
      material.respond(p, xx, yy, shear / 2, dt, before, out);
    }
  }

  /** F at every node. The stabilisation resists the wiggles of `stretch`, the displacement that has not crept away. */
  forces(stretch: Float64Array, stress: Float64Array): Float64Array {
    const { starts, indices, x, y } = this.discretisation.forces;
    const out = new Float64Array(2 * this.nodes.count);
    for (let i = 0; i < this.nodes.count; i++) {
      for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
        const at = 4 * indices[k];
        out[2 * i] += x[k] * stress[at] + y[k] * stress[at + 3];
        out[2 * i + 1] += x[k] * stress[at + 3] + y[k] * stress[at + 1];
      }
    }
    const { roughness } = this.discretisation;
    for (let i = 0; roughness && i < roughness.rows; i++) {
      for (let k = roughness.starts[i], end = roughness.starts[i + 1]; k < end; k++) {
        const weight = this.stabilisation * this.stiffness[i] * roughness.values[k];
        out[2 * i] += weight * stretch[2 * roughness.indices[k]];
        out[2 * i + 1] += weight * stretch[2 * roughness.indices[k] + 1];
      }
    }
    return out;
  }

  /** Turns F into (I − Π) F + κ Π u, in place. */
  private constrain(force: Float64Array, u: Float64Array): Float64Array {
    const { held, stiffness } = this;
    for (const i of this.nodes.boundary) {
      const x = stiffness[i] * u[2 * i] - force[2 * i];
      const y = stiffness[i] * u[2 * i + 1] - force[2 * i + 1];
      force[2 * i] += held[3 * i] * x + held[3 * i + 1] * y;
      force[2 * i + 1] += held[3 * i + 1] * x + held[3 * i + 2] * y;
    }
    return force;
  }

  leftSide(u: Float64Array, stretch: Float64Array, stress: Float64Array): Float64Array {
    return this.constrain(this.forces(stretch, stress), u);
  }

  rightSide({ boundary, body }: Applied): Float64Array {
    const { depth } = this.discretisation.points;
    return this.constrain(
      boundary.map((value, k) => value + depth[k >> 1] * body[k]),
      boundary,
    );
  }
}
