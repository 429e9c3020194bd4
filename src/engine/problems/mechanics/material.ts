import type { MechanicsValues } from './definition';
import { flowRuleOf, type FlowRule } from './flow-rules';
import { rootOf } from './root';

/** What the stress points remember. Tensors are stored as xx, yy, zz, xy. */
export interface Memory {
  stress: Float64Array;
  plastic: Float64Array;
  /** The accumulated plastic strain, which is the sum of all slips. */
  accumulated: Float64Array;
}

/** The upper triangle, by rows, of the derivative of (σ_xx, σ_yy, σ_xy) by (ε_xx, ε_yy, 2ε_xy). */
export const TANGENT_SIZE = 6;

export interface Response extends Memory {
  tangent: Float64Array;
}

export function blankResponse(points: number): Response {
  return {
    stress: new Float64Array(4 * points),
    plastic: new Float64Array(4 * points),
    accumulated: new Float64Array(points),
    tangent: new Float64Array(TANGENT_SIZE * points),
  };
}

export function vonMises(xx: number, yy: number, zz: number, xy: number): number {
  return Math.sqrt(((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2 + 3 * xy * xy);
}

/** An isotropic material at small strain, with the radial return and its consistent tangent. */
export class Material {
  readonly shear: number;
  readonly bulk: number;
  /** Lamé's λ as it acts in the plane. */
  readonly lame: number;
  private readonly thin: boolean;
  private readonly rule: FlowRule | undefined;
  private readonly slip = { amount: 0, slope: 0 };
  /** The derivatives of σ_zz by ε_xx, ε_yy, 2ε_xy and ε_zz, at the latest point. */
  private readonly across = new Float64Array(4);

  constructor(values: MechanicsValues) {
    const { youngsModulus, poissonRatio: nu } = values;
    this.thin = values.plane === 'stress';
    this.shear = youngsModulus / (2 * (1 + nu));
    this.bulk = youngsModulus / (3 * (1 - 2 * nu));
    this.lame = (2 * this.shear * nu) / (this.thin ? 1 - nu : 1 - 2 * nu);
    this.rule = flowRuleOf(values, this.shear);
  }

  /** Writes the response of point `p` to a total strain, a time `dt` after the converged state `before`. */
  respond(p: number, xx: number, yy: number, xy: number, dt: number, before: Memory, out: Response): void {
    if (!this.thin) return this.returnMap(p, xx, yy, 0, xy, dt, before, out);
    // A thin sheet takes the strain across it that leaves no stress there.
    const { across, shear, bulk } = this;
    const { plastic } = before;
    const elastic = plastic[4 * p + 2] - (this.lame / (2 * shear)) * (xx + yy + plastic[4 * p + 2]);
    const size = (bulk + shear) * (Math.abs(xx) + Math.abs(yy) + Math.abs(xy) + Math.abs(elastic));
    const stressAcross = (zz: number): [number, number] => {
      this.returnMap(p, xx, yy, zz, xy, dt, before, out);
      return [out.stress[4 * p + 2], across[3]];
    };
    rootOf(stressAcross, elastic, 1e-14 * size);
    out.stress[4 * p + 2] = 0;
    for (let i = 0, at = TANGENT_SIZE * p; i < 3; i++)
      for (let j = i; j < 3; j++) out.tangent[at++] -= (across[i] * across[j]) / across[3];
  }

  /** Vuga, Mavrič and Šarler (2024, eq. 8 to 11 and 28). */
  private returnMap(
    p: number,
    xx: number,
    yy: number,
    zz: number,
    xy: number,
    dt: number,
    before: Memory,
    { stress, plastic, accumulated, tangent }: Response,
  ): void {
    const { shear, bulk, slip, across } = this;
    const old = before.plastic;
    const at = 4 * p;
    const mean = (xx + yy + zz) / 3;
    const sx = 2 * shear * (xx - mean - old[at]);
    const sy = 2 * shear * (yy - mean - old[at + 1]);
    const sz = 2 * shear * (zz - mean - old[at + 2]);
    const sxy = 2 * shear * (xy - old[at + 3]);
    const q = vonMises(sx, sy, sz, sxy);
    slip.amount = slip.slope = 0;
    if (q > 0) this.rule?.(q, before.accumulated[p], dt, slip);

    const flow = slip.amount === 0 ? 0 : (1.5 * slip.amount) / q;
    const kept = 1 - 2 * shear * flow;
    stress[at] = kept * sx + 3 * bulk * mean;
    stress[at + 1] = kept * sy + 3 * bulk * mean;
    stress[at + 2] = kept * sz + 3 * bulk * mean;
    stress[at + 3] = kept * sxy;
    plastic[at] = old[at] + flow * sx;
    plastic[at + 1] = old[at + 1] + flow * sy;
    plastic[at + 2] = old[at + 2] + flow * sz;
    plastic[at + 3] = old[at + 3] + flow * sxy;
    accumulated[p] = before.accumulated[p] + slip.amount;

    // D = K e eᵀ + 2G·kept·I_dev + radial·s sᵀ
    const radial = flow === 0 ? 0 : 9 * (shear / q) ** 2 * (slip.amount / q - slip.slope);
    const along = bulk + (4 / 3) * shear * kept;
    const between = bulk - (2 / 3) * shear * kept;
    const t = TANGENT_SIZE * p;
    tangent[t] = along + radial * sx * sx;
    tangent[t + 1] = between + radial * sx * sy;
    tangent[t + 2] = radial * sx * sxy;
    tangent[t + 3] = along + radial * sy * sy;
    tangent[t + 4] = radial * sy * sxy;
    tangent[t + 5] = shear * kept + radial * sxy * sxy;
    across[0] = between + radial * sz * sx;
    across[1] = between + radial * sz * sy;
    across[2] = radial * sz * sxy;
    across[3] = along + radial * sz * sz;
  }
}
