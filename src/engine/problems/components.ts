import { InputError } from '../errors';
import { Field } from '../expression/field';

/** Refuses a vector under a key of `problem` unless it has one component per axis. `noun` is what it is called. */
export function checkComponents(
  given: readonly Field[] | undefined,
  dimension: number,
  key: string,
  noun: string,
): void {
  if (!given || given.length === dimension) return;
  const path = `problem.${key}`;
  throw new InputError(`The ${noun} has ${given.length} components, but the domain is ${dimension}D.`, {
    path,
    remedy: { label: `Clear the ${noun}`, set: { [path]: undefined } },
  });
}
