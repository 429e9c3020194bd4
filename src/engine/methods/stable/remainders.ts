import type { Radial } from '../kernels/kernel';

/** Whether the function is a power series in s². */
export const isAnalytic = ({ family }: Radial): boolean => family === 'gaussian' || family === 'quadric';

/** A function less the first k terms of its series in s², for each k from 0. */
export interface Remainders {
  values: Float64Array[];
  /** The root mean square of the largest numbers that went into each, which sets its round-off. */
  noise: Float64Array;
}

const MOST_TERMS = 250;

/** At the given values of s². Each comes from the series' tail or by subtraction, whichever cancels less. */
export function remaindersOf(radial: Radial, squares: Float64Array, highest: number): Remainders {
  const { family, amplitude, power } = radial;
  const gaussian = family === 'gaussian';
  const ratios = new Float64Array(highest + MOST_TERMS);
  for (let k = 0; k < ratios.length; k++) ratios[k] = (gaussian ? -1 : power / 2 - k) / (k + 1);
  const values = Array.from({ length: highest + 1 }, () => new Float64Array(squares.length));
  const [noise, terms, sizes] = [0, 1, 2].map(() => new Float64Array(highest + 1));
  const scales = new Float64Array(highest + 1);
  const largest = squares.reduce((most, t) => Math.max(most, t), 0);
  // Squares of the noise are summed relative to these, lest they underflow.
  for (let k = 0; k <= highest; k++) scales[k] = Math.min(1, largest) ** k || 1;

  for (let i = 0; i < squares.length; i++) {
    const t = squares[i];
    let term = amplitude;
    let rest = amplitude * (gaussian ? Math.exp(-t) : Math.sqrt(1 + t) ** power);
    let size = Math.abs(rest);
    for (let k = 0; k <= highest; k++) {
      values[k][i] = rest;
      sizes[k] = size;
      terms[k] = term;
      rest -= term;
      size = Math.max(size, Math.abs(term));
      term *= ratios[k] * t;
    }
    if (t < (gaussian ? highest + 1 : 0.8)) {
      rest = size = 0;
      for (let k = highest + 1; k < ratios.length && Math.abs(term) > 1e-17 * size; k++) {
        rest += term;
        size = Math.max(size, Math.abs(term));
        term *= ratios[k] * t;
      }
      for (let k = highest; k > 0; k--) {
        rest += terms[k];
        size = Math.max(size, Math.abs(terms[k]));
        if (size > sizes[k]) break;
        values[k][i] = rest;
        sizes[k] = size;
      }
    }
    for (let k = 0; k <= highest; k++) noise[k] += (sizes[k] / scales[k]) ** 2;
  }
  return { values, noise: noise.map((sum, k) => 1e-280 + scales[k] * Math.sqrt(sum / squares.length)) };
}
