import { defineKernel, falling, shapeOptions, type Radial } from './kernel';

/** The derivatives of sign · (1 + s²)^(power/2). */
function quadric(sign: number, power: number, n: number): Radial {
  const amplitude = sign * falling(power, n, 2);
  return { family: 'quadric', amplitude, power: power - 2 * n, atZero: amplitude };
}

export const multiquadric = defineKernel({
  id: 'multiquadric',
  label: 'Multiquadric',
  help: "Hardy's kernel: infinitely smooth and growing.",
  options: shapeOptions(0.2),
  radial: (_, n) => quadric(-1, 1, n),
  order: () => Infinity,
  tex: () => '\\sqrt{1 + (\\varepsilon r)^2}',
});

export const inverseMultiquadric = defineKernel({
  id: 'inverse-multiquadric',
  label: 'Inverse multiquadric',
  help: 'Infinitely smooth and slowly decaying.',
  options: shapeOptions(0.2),
  radial: (_, n) => quadric(1, -1, n),
  order: () => Infinity,
  tex: () => '1 / \\sqrt{1 + (\\varepsilon r)^2}',
});
