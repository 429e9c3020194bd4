import { InputError } from '../../errors';
import { AXES, derivative } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { add, mul, sum } from '../../expression/tree';
import type { Values } from '../../options';
import { forceOf, type ExactFlow } from '../flow/exact';
import type { OPTIONS } from './definition';

export type FlowValues = Values<typeof OPTIONS>;

/** The coefficients of the equations, for a density and a reference speed of 1. */
export interface Fluid {
  viscosity: number;
  /** Of heat. */
  diffusivity: number;
  /** The upward acceleration per unit of temperature. */
  buoyancy: number;
}

const DEFAULT_REYNOLDS = 100;

/** Without a Reynolds number, a buoyant flow is measured in its free-fall speed (Zamolo 2019, eq. 5.5 to 5.7). */
export function fluidOf({ reynolds, rayleigh = 0, prandtl, length, heat }: FlowValues): Fluid {
  if (rayleigh > 0 && !heat) {
    throw new InputError('A Rayleigh number needs a temperature. Give "heat" a list of boundary rules.', {
      path: 'problem.rayleigh',
      remedy: { label: 'Clear the Rayleigh number', set: { 'problem.rayleigh': undefined } },
    });
  }
  const re = reynolds ?? (rayleigh > 0 ? Math.sqrt(rayleigh / prandtl) : DEFAULT_REYNOLDS);
  return {
    viscosity: length / re,
    diffusivity: length / (re * prandtl),
    buoyancy: rayleigh / (prandtl * re * re * length),
  };
}

/** The given force; failing that, the one that the exact solution needs; failing that, zero. */
export function bodyForce(
  { force }: FlowValues,
  { viscosity }: Fluid,
  exact: ExactFlow | undefined,
  dimension: number,
): Field[] {
  const creeping = forceOf({ force, viscosity }, exact, dimension);
  if (force || !exact) return creeping;
  return creeping.map(({ expr, path, label }, axis) => {
    const u = exact.velocity[axis].expr;
    const carried = sum(exact.velocity.map((along, k) => mul(along.expr, derivative(u, AXES[k]))));
    return new Field(add(expr, add(derivative(u, 't'), carried)), path, label);
  });
}
