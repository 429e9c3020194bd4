import type { Stages } from '../pipeline/stages';

/** What it took to turn a problem's operators into matrices, those of its flux conditions included. */
export interface Effort {
  /** Of local matrices: one per stencil or patch. */
  factorisations: number;
  /** Of the operators' matrices. Operators that share a pattern count once. */
  nonzeros: number;
}

const ledgers = new WeakMap<Stages, Map<string, Effort>>();

/** Notes the effort behind one request of a run, whether its result was computed or found in the cache. */
export function recordEffort(stages: Stages, slot: string, effort: Effort): void {
  ledgers.set(stages, (ledgers.get(stages) ?? new Map<string, Effort>()).set(slot, effort));
}

export function effortOf(stages: Stages): Effort {
  const total = { factorisations: 0, nonzeros: 0 };
  for (const { factorisations, nonzeros } of ledgers.get(stages)?.values() ?? []) {
    total.factorisations += factorisations;
    total.nonzeros += nonzeros;
  }
  return total;
}
