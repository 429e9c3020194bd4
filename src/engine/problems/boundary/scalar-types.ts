import type { ConditionType } from '../problem';

/** The conditions on one scalar field. */
export const SCALAR_CONDITIONS: Readonly<Record<string, ConditionType>> = {
  dirichlet: { label: 'Dirichlet', tex: 'u', keys: ['value'] },
  neumann: { label: 'Neumann', tex: '\\partial u / \\partial n', keys: ['value'] },
  robin: { label: 'Robin', tex: 'a\\,u + b\\,\\partial u / \\partial n', keys: ['a', 'b', 'value'] },
};
