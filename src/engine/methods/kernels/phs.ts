import { defineKernel, falling } from './kernel';

export const phs = defineKernel({
  id: 'phs',
  label: 'Polyharmonic spline',
  help: 'A power of r. It has no shape parameter; the polynomials set the order of accuracy.',
  options: {
    power: {
      kind: 'number',
      integer: true,
      min: 1,
      max: 15,
      default: 3,
      slider: { min: 3, max: 11 },
      label: 'Power',
      help: 'Even powers carry a factor log r.',
    },
  },
  radial({ power }, n) {
    const sign = (-1) ** (Math.floor(power / 2) + 1);
    const radial = { family: 'power', power: power - 2 * n, atZero: 0 } as const;
    if (power % 2 === 1) return { ...radial, amplitude: sign * falling(power, n, 2) };
    let [plain, logarithmic] = [0, 1];
    for (let q = power; q > power - 2 * n; q -= 2)
      [plain, logarithmic] = [q * plain + logarithmic, q * logarithmic];
    return { ...radial, amplitude: sign, coefficients: [plain, logarithmic] };
  },
  order: ({ power }) => power - 1,
  tex: ({ power }) => `r^{${power}}${power % 2 === 0 ? '\\log r' : ''}`,
});
