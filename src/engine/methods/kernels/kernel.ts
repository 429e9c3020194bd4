import type { Options, Part, Values } from '../../options';

/** The families of radial functions that the WebAssembly kernels evaluate, in their order there. */
const FAMILIES = ['power', 'gaussian', 'quadric', 'bessel', 'compact'] as const;

/**
 * A function of s = εr: `amplitude` times
 * - power: s^power, times c₀ + c₁ ln s if there are coefficients
 * - gaussian: exp(−s²)
 * - quadric: (1 + s²)^(power/2)
 * - bessel: s^power K_power(s)
 * - compact: (1 − s)₊^power s^c₀ (c₁ + c₂ s + …), with c₀ ≤ 0
 */
export interface Radial {
  family: (typeof FAMILIES)[number];
  amplitude: number;
  power: number;
  /** The limit at s = 0, or 0 where there is none. */
  atZero: number;
  coefficients?: readonly number[];
}

export function radialRecord({ family, amplitude, power, atZero, coefficients = [] }: Radial): Float64Array {
  return Float64Array.of(
    FAMILIES.indexOf(family),
    amplitude,
    power,
    atZero,
    coefficients.length,
    ...coefficients,
  );
}

export interface Kernel<Os extends Options = Options> extends Part<Os> {
  /** (s⁻¹ d/ds)ⁿ φ, with the sign of φ that makes it (conditionally) positive definite. */
  radial(values: Values<Os>, n: number): Radial;
  /** The highest order of derivative that exists at r = 0. */
  order(values: Values<Os>): number;
  tex(values: Values<Os>): string;
}

export function defineKernel<const Os extends Options>(kernel: Kernel<Os>): Kernel {
  return kernel as unknown as Kernel;
}

/** Beyond this, powers of ε leave double precision. */
const SHAPE_RANGE = { positive: true, min: 1e-30, max: 1e30 } as const;

/** The two ways to give a shape parameter, and what to do when it is small. */
export function shapeOptions(shape: number, min = 0.01, max = 3): Options {
  return {
    shape: {
      kind: 'number',
      ...SHAPE_RANGE,
      default: shape,
      slider: { min, max, log: true },
      shown: (method) => method.epsilon === undefined,
      label: 'Shape εh',
      help: 'ε times the local spacing. Smaller is flatter: more accurate, until round-off takes over.',
    },
    epsilon: {
      kind: 'number',
      ...SHAPE_RANGE,
      level: 'advanced',
      label: 'Fixed ε',
      help: 'One ε for every stencil, in place of the shape εh.',
    },
    evaluation: {
      kind: 'choice',
      default: 'auto',
      choices: { auto: 'Automatic', direct: 'Direct', stable: 'Stable' },
      level: 'advanced',
      label: 'Evaluation',
      help: 'The direct solve is quick, but round-off ruins it for flat kernels. Automatic turns to the stable one where that happens.',
    },
  };
}

/** a (a − step) (a − 2 step) … with n factors. */
export function falling(a: number, n: number, step = 1): number {
  return n === 0 ? 1 : a * falling(a - step, n - 1, step);
}
