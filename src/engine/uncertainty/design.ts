import { InputError } from '../errors';
import { seededRandom, type Random } from '../random';
import { formatCount, plural } from '../text';
import type { Uncertainty } from './inputs';
import { MOST_SOLVES } from './options';

/** The degrees of the expansion, then those that Monte Carlo is compared with: each lower one, and one higher. */
export function degreesOf({ variables, monteCarlo }: Uncertainty): number[][] {
  const own = variables.map(({ degree }) => degree);
  if (monteCarlo === 0) return [own];
  const lower = Array.from({ length: Math.max(...own) - 1 }, (_, k) => own.map((q) => Math.min(q, k + 1)));
  return [own, ...lower, own.map((degree) => degree + 1)];
}

const sizeOf = (degrees: readonly number[]): number =>
  degrees.reduce((size, degree) => size * (degree + 1), 1);

/** How many solves the expansion takes, and how many more its comparison with Monte Carlo. */
export function solveCounts(uncertainty: Uncertainty): { expansion: number; comparison: number } {
  const [expansion, ...others] = degreesOf(uncertainty).map(sizeOf);
  return { expansion, comparison: others.reduce((sum, size) => sum + size, uncertainty.monteCarlo) };
}

/** Such as "4 × 4 = 16 solves". */
export function describeSolves(uncertainty: Uncertainty): string {
  const { expansion, comparison } = solveCounts(uncertainty);
  const sizes = uncertainty.variables.map(({ degree }) => degree + 1);
  const more = comparison > 0 ? `, and ${formatCount(comparison)} to compare with Monte Carlo` : '';
  return `${sizes.length > 1 ? `${sizes.join(' × ')} = ` : ''}${plural(expansion, 'solve')}${more}`;
}

export function checkSolveCount(uncertainty: Uncertainty): void {
  const { expansion, comparison } = solveCounts(uncertainty);
  if (expansion + comparison <= MOST_SOLVES) return;
  throw new InputError(
    `The uncertain inputs need ${describeSolves(uncertainty)}. The limit is ${formatCount(MOST_SOLVES)} in all.`,
    { path: expansion > MOST_SOLVES ? 'uncertainty.degree' : 'uncertainty.monteCarlo' },
  );
}

/** A standard normal number, by the method of Box and Muller. */
export const normal = (random: Random): number =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

/** Apart from the streams that make the nodes. */
const MONTE_CARLO_STREAM = 707;

/** Monte Carlo's values of ξ. More draws begin with the same ones. */
export function drawsOf({ variables, monteCarlo }: Uncertainty, seed: number): number[][] {
  const random = seededRandom(seed, MONTE_CARLO_STREAM);
  return Array.from({ length: monteCarlo }, () => variables.map(() => normal(random)));
}
