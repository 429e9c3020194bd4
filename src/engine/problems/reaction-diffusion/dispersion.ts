import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { InputError } from '../../errors';
import type { Field } from '../../expression/field';
import { radiusOf } from '../../geometry/surface/surface-domain';
import type { Result } from '../../pipeline/run';
import { keyOf } from './definition';
import type { Kinetics } from './kinetics';

/** What the chart of growth rates needs of a run. */
export interface PatternDetails {
  kinetics: Kinetics;
  diffusivities: number[];
  /** The quantities at the start. */
  start: Record<string, number>;
}

/** How small waves on a uniform steady state grow, by linear theory. */
export interface Dispersion {
  /** The value of each species in that state. */
  state: Record<string, number>;
  /** Pairs of a wavenumber and the greatest real part of an eigenvalue there. */
  curve: [number, number][];
  /** The fastest wave. */
  peak: { wavenumber: number; rate: number; oscillates: boolean };
  /** On a surface: the same for each degree l of the sphere with its area, where k² = l(l + 1) / radius². */
  degrees?: [number, number][];
}

const MOST_DEGREES = 200;

function valueAt(field: Field, { names }: Kinetics, state: readonly number[]): number {
  names.forEach((name, k) => field.set(name, state[k]));
  return field.at(0, 0, 0);
}

const jacobianAt = (kinetics: Kinetics, state: readonly number[]): Matrix =>
  new Matrix(kinetics.jacobian.map((row) => row.map((entry) => valueAt(entry, kinetics, state))));

/** A uniform state at which the reactions vanish, by Newton's method. */
function steadyState(kinetics: Kinetics, guess: number[]): number[] | undefined {
  let state = guess;
  for (let round = 0; round < 60; round++) {
    const rates = kinetics.reactions.map((reaction) => valueAt(reaction, kinetics, state));
    const jacobian = jacobianAt(kinetics, state);
    if (![...rates, jacobian.sum()].every(Number.isFinite)) return undefined;
    const size = Math.hypot(...state, ...guess);
    if (Math.hypot(...rates) <= 1e-12 * jacobian.norm() * size)
      return state.map((value) => (Math.abs(value) < 1e-9 * size ? 0 : value));
    // Least squares, since a conserved total makes the Jacobian singular.
    const step = solve(jacobian, Matrix.columnVector(rates), true).to1DArray();
    state = state.map((value, k) => value - step[k]);
  }
  return undefined;
}

/** The eigenvalues of J − k²D, about the steady state that Newton's method finds from the initial means. */
export function dispersionOf(
  { solution, domain }: Pick<Result, 'solution' | 'domain'>,
  samples: number,
): Dispersion {
  const { kinetics, diffusivities, start } = (solution.details ?? {}) as Partial<PatternDetails>;
  if (!kinetics || !diffusivities || !start)
    throw new InputError('Growth rates belong to a reaction-diffusion scene.');
  const { names, reactions } = kinetics;
  if (reactions.some((reaction) => [...'xyzt'].some((name) => reaction.uses(name))))
    throw new InputError('The reactions vary in space or time, so there is no uniform state to disturb.');
  const state = steadyState(
    kinetics,
    names.map((name) => start[keyOf('mean', name)]),
  );
  if (!state)
    throw new InputError('The reactions have no uniform steady state near the mean of the initial values.');

  const jacobian = jacobianAt(kinetics, state);
  const waveAt = (wavenumber: number): Dispersion['peak'] => {
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(
      Matrix.sub(jacobian, Matrix.diag(diffusivities).mul(wavenumber ** 2)),
    );
    const rate = Math.max(...realEigenvalues);
    return { wavenumber, rate, oscillates: imaginaryEigenvalues[realEigenvalues.indexOf(rate)] !== 0 };
  };
  // Beyond this, diffusion outweighs what any species does to itself.
  const cutoffs = diffusivities.flatMap((d, k) => (d > 0 ? Math.abs(jacobian.get(k, k)) / d : []));
  const reach = 1.1 * Math.sqrt(Math.max(0, ...cutoffs)) || 20 / domain.measure ** (1 / domain.dimension);
  const waves = Array.from({ length: samples + 1 }, (_, k) => waveAt((reach * k) / samples));
  const radius = radiusOf(domain);
  const degree = (l: number): [number, number] => [l, waveAt(Math.sqrt(l * (l + 1)) / radius).rate];
  const degrees = Math.ceil(reach * radius) + 1;
  return {
    state: Object.fromEntries(names.map((name, k) => [name, state[k]])),
    curve: waves.map(({ wavenumber, rate }) => [wavenumber, rate]),
    peak: waves.reduce((a, b) => (b.rate > a.rate ? b : a)),
    degrees:
      domain.surface && degrees <= MOST_DEGREES
        ? Array.from({ length: degrees }, (_, l) => degree(l))
        : undefined,
  };
}
