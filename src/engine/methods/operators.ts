import { InputError } from '../errors';
import { quote, suggestion } from '../text';

/** `value`; `dx`, `dxy`, `dzz`, …; `laplacian`; or a power of it: `biharmonic`, `laplacian^3`, `laplacian^4`. */
export type OperatorName = 'value' | `d${string}` | 'laplacian' | 'biharmonic' | `laplacian^${number}`;

/** A partial derivative followed by a power of the Laplacian. */
export interface Operator {
  /** The number of derivatives in x, y and z. */
  partials: number[];
  laplacians: number;
  order: number;
}

/** coefficient · v^powers · r^(2 squares) · F_n, where v = x − centre of the kernel and F_n = (r⁻¹ d/dr)ⁿ φ. */
export interface KernelTerm {
  coefficient: number;
  powers: number[];
  squares: number;
  n: number;
}

export const GRADIENT = ['dx', 'dy', 'dz'] as const;
const EXAMPLES = ['value', 'dx', 'dy', 'dxx', 'dxy', 'laplacian', 'biharmonic', 'laplacian^3'];

export function readOperator(name: string, dimension: number): Operator {
  const match =
    /^(?:value|d(?<axes>[xyz]{1,4})|(?<single>laplacian)(?:\^?(?<power>[1-6]))?|(?<double>biharmonic))$/.exec(
      name,
    );
  if (!match?.groups) {
    throw new InputError(
      `There is no operator ${quote(name)}.${suggestion(name, EXAMPLES) || ` Use one such as ${EXAMPLES.join(', ')}.`}`,
    );
  }
  const { axes = '', single, power = '1', double } = match.groups as Partial<Record<string, string>>;
  const partials = [...'xyz'].map((axis) => axes.split(axis).length - 1);
  if (partials.slice(dimension).some(Boolean))
    throw new InputError(`The operator "${name}" needs more than ${dimension}D nodes.`);
  const laplacians = double ? 2 : single ? Number(power) : 0;
  return { partials, laplacians, order: axes.length + 2 * laplacians };
}

function collect(terms: KernelTerm[]): KernelTerm[] {
  const alike = new Map<string, KernelTerm>();
  for (const term of terms) {
    const key = `${term.powers} ${term.squares} ${term.n}`;
    alike.set(key, { ...term, coefficient: term.coefficient + (alike.get(key)?.coefficient ?? 0) });
  }
  return [...alike.values()].filter((term) => term.coefficient !== 0);
}

/** The operator applied to any radial function. */
export function kernelTerms({ partials, laplacians }: Operator, dimension: number): KernelTerm[] {
  let terms: KernelTerm[] = [{ coefficient: 1, powers: [0, 0, 0], squares: 0, n: 0 }];
  for (let k = 0; k < laplacians; k++) {
    // Δ(r²ʲ F_n) = 2j(2j + d − 2) r²ʲ⁻² F_n + (4j + d) r²ʲ F_n+1 + r²ʲ⁺² F_n+2
    terms = collect(
      terms.flatMap(({ coefficient, powers, squares: j, n }) =>
        [2 * j * (2 * j + dimension - 2), 4 * j + dimension, 1].map((factor, step) => ({
          coefficient: coefficient * factor,
          powers,
          squares: j - 1 + step,
          n: n + step,
        })),
      ),
    );
  }
  partials.forEach((times, axis) => {
    for (let k = 0; k < times; k++) {
      // ∂(vᵃ F_n) = a vᵃ⁻¹ F_n + vᵃ⁺¹ F_n+1. Names never mix partials with Laplacians, so there is no r² here.
      terms = collect(
        terms.flatMap((term) => [
          {
            ...term,
            coefficient: term.coefficient * term.powers[axis],
            powers: term.powers.with(axis, term.powers[axis] - 1),
          },
          { ...term, powers: term.powers.with(axis, term.powers[axis] + 1), n: term.n + 1 },
        ]),
      );
    }
  });
  return terms;
}

export const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

/** The operator applied to the monomial with these powers, at the origin. */
export function moment({ partials, laplacians }: Operator, powers: readonly number[]): number {
  const halves = powers.map((power, axis) => (power - partials[axis]) / 2);
  if (
    halves.some((half) => half < 0 || !Number.isInteger(half)) ||
    halves[0] + halves[1] + halves[2] !== laplacians
  )
    return 0;
  return halves.reduce(
    (value, half, axis) => (value * factorial(powers[axis])) / factorial(half),
    factorial(laplacians),
  );
}
