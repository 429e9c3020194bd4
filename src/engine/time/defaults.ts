import type { Section } from '../options';

/** Stencils for waves and advection: a smooth kernel, which keeps the phase speed right down to short wavelengths. */
export const wavelikeDefaults = (dimension: number): Section =>
  dimension === 2 ? { power: 7, degree: 4, stencilSize: 37 } : { power: 7, degree: 3, stencilSize: 50 };
