import { defineKernel, shapeOptions } from './kernel';

export const gaussian = defineKernel({
  id: 'gaussian',
  label: 'Gaussian',
  help: 'Infinitely smooth, and the first to suffer from round-off when flat.',
  options: shapeOptions(0.25),
  radial: (_, n) => ({ family: 'gaussian', amplitude: (-2) ** n, power: 0, atZero: (-2) ** n }),
  order: () => Infinity,
  tex: () => 'e^{-(\\varepsilon r)^2}',
});
