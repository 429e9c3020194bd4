import { extent } from '../arrays';
import { dot, maxAbs } from '../linalg/vectors';
import type { NodalField, Solution } from './problem';

export function errorNorms(error: Float64Array): { max: number; rms: number } {
  const max = maxAbs(error);
  let squares = 0;
  for (let i = 0; i < error.length; i++) squares += (error[i] / max) ** 2;
  return { max, rms: max && max * Math.sqrt(squares / error.length) };
}

export const errorField = (values: Float64Array): NodalField => ({
  name: 'error',
  label: 'Error',
  values,
  signed: true,
  derived: true,
});

/** The least, greatest and mean value, and the integral. `volumes` are the nodes' shares of the domain. */
export function statistics(
  values: Float64Array,
  volumes: Float64Array,
): Record<'min' | 'max' | 'mean' | 'integral', number> {
  const [min, max] = extent(values);
  const integral = dot(values, volumes);
  let measure = 0;
  for (let i = 0; i < volumes.length; i++) measure += volumes[i];
  return { min, max, mean: integral / measure, integral };
}

/** The length of a vector at each point. */
export function magnitudes(components: readonly Float64Array[]): Float64Array {
  const [x, y] = components;
  const z = components.at(2);
  return x.map((value, i) => (z ? Math.hypot(value, y[i], z[i]) : Math.hypot(value, y[i])));
}

/** What an error at the nodes adds to a solution. The length of a vector's error is not `signed`. */
export function observeError(
  difference: Float64Array | undefined,
  signed = true,
): Pick<Solution, 'fields' | 'error' | 'quantities'> {
  if (!difference) return { fields: [], error: undefined, quantities: {} };
  const error = errorNorms(difference);
  return {
    fields: [{ ...errorField(difference), signed }],
    error,
    quantities: { maxError: error.max, rmsError: error.rms },
  };
}

/** The field `u` with its statistics, and its error if the exact values are known. */
export function observeScalar(
  u: Float64Array,
  volumes: Float64Array,
  exact: Float64Array | undefined,
): Pick<Solution, 'fields' | 'error' | 'quantities'> {
  const { fields, error, quantities } = observeError(exact && u.map((value, i) => value - exact[i]));
  return {
    fields: [{ name: 'u', label: 'u', values: u }, ...fields],
    error,
    quantities: { ...statistics(u, volumes), ...quantities },
  };
}
