import type { Effort } from '../methods/effort';
import type { Result } from './run';
import type { Seconds } from './stages';

/** A run's numbers, as `meshless-lab solve --json` prints them. */
export interface Summary {
  nodes: number;
  dimension: number;
  iterations: number;
  /** Null when no exact solution is known. */
  error: { max: number; rms: number } | null;
  quantities: Record<string, number>;
  effort: Effort;
  seconds: Seconds;
  warnings: string[];
}

export function summarize({ nodes, solution, effort, seconds, warnings }: Result): Summary {
  return {
    nodes: nodes.count,
    dimension: nodes.dimension,
    iterations: solution.report?.iterations ?? 0,
    error: solution.error ?? null,
    quantities: solution.quantities,
    effort,
    seconds,
    warnings: warnings.map(({ message }) => message),
  };
}
