import type { Summary } from '../engine/pipeline/summary';

/** Every number of a run that a check or a lesson can name: its quantities, and what it took. */
export function figuresOf({ nodes, iterations, effort, warnings, quantities }: Summary): Map<string, number> {
  return new Map(Object.entries({ nodes, iterations, ...effort, warnings: warnings.length, ...quantities }));
}
