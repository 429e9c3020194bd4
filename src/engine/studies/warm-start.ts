import { Field } from '../expression/field';
import type { Result } from '../pipeline/run';
import type { Evolution, State } from '../time/evolution';

/** A state that no longer changes, with what its run began from. It can cross to another thread. */
export interface SteadyState {
  state: State;
  origin: string;
}

const originOf = ({ origin }: Evolution): string =>
  JSON.stringify([origin], (_, value: unknown) => (value instanceof Field ? value.key : value));

export function steadyStateOf({ solution: { evolution }, state }: Result): SteadyState | undefined {
  return state && evolution?.settled?.(state) ? { state, origin: originOf(evolution) } : undefined;
}

/** A started run that sets out from the steady state of a like one, node for node, unless it has another beginning. */
export function warmStarted(result: Result, steady: SteadyState | undefined): Result {
  const { evolution } = result.solution;
  if (!steady || !evolution?.resume || originOf(evolution) !== steady.origin) return result;
  const start = evolution.resume(steady.state);
  const end = evolution.end + start.time - evolution.start.time;
  return { ...result, solution: { ...result.solution, evolution: { ...evolution, start, end } } };
}
