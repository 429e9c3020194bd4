import { extent } from '../arrays';
import { dot, maxAbs } from '../linalg/vectors';
import type { NodalField } from './problem';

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
