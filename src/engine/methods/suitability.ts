import { InputError } from '../errors';
import type { Experiment } from '../experiment';
import { methodRefusal } from '../surface/refusals';
import type { Method } from './method';
import { METHODS } from '.';

/** What a problem says about methods. */
export interface MethodNeeds {
  id: string;
  /**
   * Why a method cannot solve this scene; `true` if it can although it does not list the problem; or nothing,
   * which leaves it to the method.
   */
  suits?(method: string, experiment: Experiment): string | true | undefined;
}

/** Why a method cannot solve a scene's problem, if it cannot. The page and the command line both say this. */
export function refusalOf(method: Method, problem: MethodNeeds, experiment: Experiment): string | undefined {
  if (experiment.surface) return methodRefusal(method.id);
  const verdict = problem.suits?.(method.id, experiment);
  if (verdict !== undefined) return verdict === true ? undefined : verdict;
  return method.refuses?.(problem.id, experiment);
}

/** Refuses a scene whose method does not suit its problem, and offers the first method that does. */
export function checkSuitability(method: Method, problem: MethodNeeds, experiment: Experiment): void {
  const reason = refusalOf(method, problem, experiment);
  if (reason === undefined) return;
  const other = METHODS.find((candidate) => refusalOf(candidate, problem, experiment) === undefined);
  throw new InputError(reason, {
    path: 'method.type',
    remedy: other && { label: `Use ${other.label}`, set: { 'method.type': other.id } },
  });
}
