import { InputError } from '../../errors';
import { AXES, derivative, laplacian } from '../../expression/calculus';
import { Field } from '../../expression/field';
import { mul, number, sub, ZERO } from '../../expression/tree';
import type { Values } from '../../options';
import { checkComponents } from '../components';
import { FLOW_OPTIONS } from './options';

type FlowTerms = Pick<Values<typeof FLOW_OPTIONS>, 'exact' | 'exactPressure' | 'force'>;

export interface ExactFlow {
  velocity: Field[];
  pressure: Field;
  /** False when the pressure was left out although a force was given, so that it is unknown. */
  knowsPressure: boolean;
}

/** The pressure may follow the velocity in `exact`, or be given as `exactPressure`. */
export function exactFlow(
  { exact, exactPressure, force }: FlowTerms,
  dimension: number,
): ExactFlow | undefined {
  if (!exact && !exactPressure) return undefined;
  const velocity = exact ?? new Array<Field>(dimension).fill(new Field(ZERO));
  if (velocity.length < dimension || velocity.length > dimension + (exactPressure ? 0 : 1)) {
    throw new InputError(
      `The exact solution must list the ${dimension} components of the velocity${exactPressure ? '' : ', and then the pressure if you wish'}.`,
      {
        path: 'problem.exact',
        remedy: { label: 'Clear the exact solution', set: { 'problem.exact': undefined } },
      },
    );
  }
  const pressure = exactPressure ?? velocity.at(dimension);
  return {
    velocity: velocity.slice(0, dimension),
    pressure: pressure ?? new Field(ZERO),
    knowsPressure: pressure !== undefined || !force,
  };
}

/** The given force; failing that, −μΔu + ∇p of the exact solution; failing that, zero. */
export function forceOf(
  { force, viscosity }: Pick<FlowTerms, 'force'> & { viscosity: number },
  exact: ExactFlow | undefined,
  dimension: number,
): Field[] {
  checkComponents(force, dimension, 'force', 'body force');
  if (force || !exact) return force ?? new Array<Field>(dimension).fill(new Field(ZERO));
  return exact.velocity.map(
    ({ expr, path }, axis) =>
      new Field(
        sub(derivative(exact.pressure.expr, AXES[axis]), mul(number(viscosity), laplacian(expr, dimension))),
        path,
        'The force of the exact solution',
      ),
  );
}
