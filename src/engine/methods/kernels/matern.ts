import { defineKernel, shapeOptions } from './kernel';

/** Γ(x) for x > 0, by Stirling's series once x is shifted far enough for it to be exact in doubles. */
function gamma(x: number): number {
  if (x < 20) return gamma(x + 1) / x;
  const y = 1 / (x * x);
  const series = (1 / 12 - y * (1 / 360 - y * (1 / 1260 - y * (1 / 1680 - y / 1188)))) / x;
  return Math.sqrt((2 * Math.PI) / x) * (x / Math.E) ** x * Math.exp(series);
}

/** The limit of s^μ K_μ(s) at 0, for μ > 0. */
const limitAtZero = (order: number): number => 2 ** (order - 1) * gamma(order);

export const matern = defineKernel({
  id: 'matern',
  label: 'Matérn',
  help: 'The kernel of a Sobolev space, with finite smoothness.',
  options: {
    smoothness: {
      kind: 'number',
      min: 0.5,
      max: 12,
      default: 2.5,
      label: 'Smoothness ν',
      help: 'Derivatives of order below 2ν exist. Half-integers such as 2.5 are quickest.',
    },
    ...shapeOptions(0.3),
  },
  radial({ smoothness }, n) {
    const amplitude = (-1) ** n / limitAtZero(smoothness);
    const power = smoothness - n;
    return { family: 'bessel', amplitude, power, atZero: power > 0 ? amplitude * limitAtZero(power) : 0 };
  },
  order: ({ smoothness }) => Math.ceil(2 * smoothness) - 1,
  tex: ({ smoothness }) => `(\\varepsilon r)^{${smoothness}} K_{${smoothness}}(\\varepsilon r)`,
});
