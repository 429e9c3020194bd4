import { InputError } from '../../errors';
import { defineKernel, shapeOptions } from './kernel';

/** Wendland's φ₃,ₖ = (1 − s)₊^power times a polynomial, by smoothness 2k (Wendland 1995). */
const FUNCTIONS = new Map([
  [0, { power: 2, polynomial: [1] }],
  [2, { power: 4, polynomial: [1, 4] }],
  [4, { power: 6, polynomial: [3, 18, 35] }],
  [6, { power: 8, polynomial: [1, 8, 25, 32] }],
  [8, { power: 10, polynomial: [5, 50, 210, 450, 429] }],
  [10, { power: 12, polynomial: [9, 108, 566, 1644, 2697, 2048] }],
  [12, { power: 14, polynomial: [77, 1078, 6755, 24500, 54915, 73206, 46189] }],
]);

function functionOf(smoothness: number): { power: number; polynomial: number[] } {
  const found = FUNCTIONS.get(smoothness);
  if (found) return found;
  throw new InputError(`Wendland kernels have an even smoothness from 0 to 12, not ${smoothness}.`, {
    path: 'method.smoothness',
    remedy: { label: 'Use smoothness 4', set: { 'method.smoothness': undefined } },
  });
}

export const wendland = defineKernel({
  id: 'wendland',
  label: 'Wendland',
  help: 'A polynomial that is zero beyond r = 1/ε.',
  options: {
    smoothness: {
      kind: 'number',
      default: 4,
      label: 'Smoothness',
      help: 'The number of continuous derivatives: an even number up to 12.',
    },
    ...shapeOptions(0.08, 0.005, 0.5),
  },
  radial({ smoothness }, n) {
    let { power, polynomial } = functionOf(smoothness);
    let lowest = 0;
    for (let k = 0; k < n; k++, power--) {
      // s⁻¹ d/ds of (1 − s)^p c sᵉ is (1 − s)^(p−1) c (e sᵉ⁻² − (e + p) sᵉ⁻¹). Integers cancel exactly.
      const next = new Array<number>(polynomial.length + 1).fill(0);
      polynomial.forEach((c, i) => {
        next[i] += c * (lowest + i);
        next[i + 1] -= c * (lowest + i + power);
      });
      for (lowest -= 2; lowest < 0 && next[0] === 0; lowest++) next.shift();
      polynomial = next;
    }
    return {
      family: 'compact',
      amplitude: 1,
      power,
      atZero: lowest === 0 ? polynomial[0] : 0,
      coefficients: [lowest, ...polynomial],
    };
  },
  order: ({ smoothness }) => functionOf(smoothness).power - 2,
  tex({ smoothness }) {
    const { power, polynomial } = functionOf(smoothness);
    const terms = polynomial.map((c, i) => `${c}${i > 0 ? 's' : ''}${i > 1 ? `^${i}` : ''}`);
    return `(1 - s)_+^{${power}}(${terms.reverse().join(' + ')}),\\ s = \\varepsilon r`;
  },
});
