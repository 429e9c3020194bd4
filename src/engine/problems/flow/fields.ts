import { magnitudes } from '../measures';
import type { NodalField } from '../problem';

const COMPONENTS = ['u', 'v', 'w'];

/** The components of a velocity, as they are shown and exported. */
export const velocityFields = (velocity: readonly Float64Array[]): NodalField[] =>
  velocity.map((values, axis) => ({ name: COMPONENTS[axis], label: COMPONENTS[axis], values, signed: true }));

export const speedField = (values: Float64Array): NodalField => ({
  name: 'speed',
  label: 'Speed',
  values,
  derived: true,
});

/** The curl of a plane flow, or the length of the curl in a solid. `slopes[k][j]` is ∂u_k/∂x_j. */
export function vorticityOf(slopes: readonly Float64Array[][]): Float64Array {
  const curl = (j: number, k: number): Float64Array =>
    slopes[k][j].map((slope, i) => slope - slopes[j][k][i]);
  return slopes.length === 2 ? curl(0, 1) : magnitudes([curl(0, 1), curl(1, 2), curl(2, 0)]);
}
