import type { Problem } from '../../engine/problems/problem';

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLORS = ['#d55e00', '#56b4e9', '#009e73', '#cc79a7', '#e69f00'];

export function conditionColor(problem: Problem, type: string | undefined): string {
  return COLORS[Math.max(0, Object.keys(problem.conditions).indexOf(type ?? '')) % COLORS.length];
}
