import { InputError } from '../../errors';
import { derivative } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { formatNumber } from '../../text';
import type { MechanicsValues } from './definition';
import { rootOf } from './root';

/** The growth Δγ of the accumulated strain in one increment, and its derivative by the trial stress. */
export interface Slip {
  amount: number;
  slope: number;
}

/** Writes the slip for a trial von Mises stress `q`, from the strain accumulated so far, over a time `dt`. */
export type FlowRule = (q: number, accumulated: number, dt: number, out: Slip) => void;

/** A point that has converged onto the yield surface is elastic until it is strained further. */
const ON_SURFACE = 1 + 1e-11;
const TOLERANCE = 1e-14;

function linearHardening(stiffness: number, { yieldStress, hardening }: MechanicsValues): FlowRule {
  return (q, accumulated, _, out) => {
    const limit = yieldStress + hardening * accumulated;
    out.slope = q > ON_SURFACE * limit ? 1 / (stiffness + hardening) : 0;
    out.amount = out.slope * (q - limit);
  };
}

function curvedHardening(
  stiffness: number,
  { yieldStress, hardening }: MechanicsValues,
  curve: Field,
): FlowRule {
  const rise = new Field(derivative(curve.expr, 'strain'));
  const limitAt = (strain: number): number =>
    yieldStress + hardening * strain + curve.set('strain', strain).at(0, 0, 0);
  return (q, accumulated, _, out) => {
    const excess = q - ON_SURFACE * limitAt(accumulated);
    out.amount = out.slope = 0;
    if (excess <= 0) return;
    const balance = (amount: number): [number, number] => {
      const strain = accumulated + amount;
      const [limit, modulus] = [limitAt(strain), hardening + rise.set('strain', strain).at(0, 0, 0)];
      if (!(limit > 0 && modulus >= 0)) {
        throw new InputError(
          `The yield stress must be positive and must not fall, but it does not do so at a plastic strain of ${formatNumber(strain)}. A softening body has no unique solution.`,
          { path: curve.path },
        );
      }
      out.slope = 1 / (stiffness + modulus);
      return [stiffness * amount + limit - q, stiffness + modulus];
    };
    out.amount = rootOf(balance, excess / stiffness || 0, TOLERANCE * q, 0, q / stiffness);
  };
}

/** Backward Euler for the rate (σ/μ)^β. Newton starts above the root of a convex function, so it needs no safeguard. */
function nortonHoff(stiffness: number, { creepExponent: beta, creepModulus: mu }: MechanicsValues): FlowRule {
  return (q, _, dt, out) => {
    let stress = Math.min(q, mu * (q / (stiffness * dt)) ** (1 / beta));
    for (let k = 0; k < 100; k++) {
      const fluidity = dt && (dt / mu) * (stress / mu) ** (beta - 1);
      const excess = stress * (1 + stiffness * fluidity) - q;
      const rise = 1 + stiffness * beta * fluidity;
      out.amount = fluidity * stress;
      out.slope = (beta * fluidity) / rise;
      if (!(excess > TOLERANCE * q)) return;
      stress -= excess / rise;
    }
  };
}

/** Undefined for an elastic body. */
export function flowRuleOf(values: MechanicsValues, shearModulus: number): FlowRule | undefined {
  const stiffness = 3 * shearModulus;
  if (values.material === 'elastic') return undefined;
  if (values.material === 'creep') return nortonHoff(stiffness, values);
  return values.hardeningCurve
    ? curvedHardening(stiffness, values, values.hardeningCurve)
    : linearHardening(stiffness, values);
}
