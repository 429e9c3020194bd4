import type { QueryContext } from '../../src/engine/session/session';
import { analysisOf } from '../../src/engine/uncertainty/on-screen';
import { surrogateOf, type Surrogate } from '../../src/engine/uncertainty/pictures';

/** A field at one value of each ξ, from the polynomial and without a solve. */
export default function surrogate(
  { display, job }: QueryContext,
  { field, xi }: { field: string; xi: readonly number[] },
): Promise<Surrogate> {
  return surrogateOf(analysisOf(display()), field, xi, job);
}
