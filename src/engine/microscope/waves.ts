import { dot, pointAt, type Vec3 } from '../geometry/vector';
import { readStencil, weightsOf } from '../methods/single-stencil';
import type { Specimen } from './specimen';

/** What the operator and the stencil multiply exp(ik·x) by, over i^order and with the spacing as unit. */
export interface Wave {
  /** |k| times the spacing. */
  wavenumber: number;
  exact: number;
  response: number;
  /** The part that is a quarter period out of phase. A symmetric stencil has none. */
  spurious: number;
}

const STEPS = 64;

/** Up to the shortest wave that the spacing resolves. `direction` is a unit vector. */
export function wavesOf(specimen: Specimen, direction: Vec3): Wave[] {
  const own = readStencil(specimen);
  const { offsets, spacing, operator } = own;
  const { partials, order } = operator;
  const weights = weightsOf(own).map((w) => w * spacing ** order);
  const slant = partials.reduce((product, times, axis) => product * direction[axis] ** times, 1);
  return Array.from({ length: STEPS + 1 }, (_, step) => {
    const wavenumber = (Math.PI * step) / STEPS;
    let [response, spurious] = [0, 0];
    weights.forEach((w, j) => {
      const phase = (wavenumber * dot(direction, pointAt(offsets, j))) / spacing - (order * Math.PI) / 2;
      response += w * Math.cos(phase);
      spurious += w * Math.sin(phase);
    });
    return { wavenumber, exact: slant * wavenumber ** order, response, spurious };
  });
}
